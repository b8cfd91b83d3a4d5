package io.segmenta.core.value;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.definition.Availability;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.core.value.history.DatedMessage;
import io.segmenta.core.value.payload.Payload;
import io.segmenta.core.value.payload.PickedValue;
import io.segmenta.core.value.payload.Selection;
import io.segmenta.core.value.payload.StepLog;
import io.segmenta.core.value.payload.Timetable;
import io.segmenta.core.value.reading.Age;
import io.segmenta.support.text.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The part of a value that follows a topic: its last good sample, and when messages last came. */
final class Binding {
  /** What one message has for this value: a sample, or the reason why not. */
  record Offer(
      @Nullable Sample sample,
      @Nullable RefusedException refusal,
      String topic,
      long since,
      boolean news) {
    Offer with(Sample other) {
      return new Offer(other, refusal, topic, since, news);
    }
  }

  /** It keeps a stamp centuries ahead from overflowing a deadline. */
  private static final Duration LONGEST_WAIT = Duration.ofDays(365);

  final Selection selection;
  final String identity;
  final String device;
  private final StepLog log;
  private final boolean perConnection;
  private final List<Offer> offers = new ArrayList<>(1);
  private @Nullable Sample sample;
  private @Nullable Age lastMessage;
  private @Nullable Age lastValue;
  private boolean sawOthers;

  /**
   * @param perConnection whether its sample ends with the connection, so that any replay renews it
   */
  Binding(Selection selection, boolean perConnection, StepLog log) {
    this.selection = selection;
    this.identity = selection.identity();
    this.device = selection.device();
    this.perConnection = perConnection;
    this.log = log;
  }

  /**
   * Reads a message, and tells whether it is a newer one of this device. Offer the newest first.
   */
  boolean offer(DatedMessage message, Payload payload) {
    Sample held = sample;
    if (held != null
        && !(perConnection && held.connection().isLost())
        && !message.supersedes(held.topic(), held.arrival())) {
      if (message.receipt().isRetained() && message.fingerprint() == held.fingerprint()) {
        sample = held.retained();
      }
      return false;
    }
    long since = message.age().since();
    try {
      Optional<PickedValue> picked =
          perConnection ? Availability.statusIn(payload, selection) : selection.pick(payload, log);
      if (picked.isEmpty()) {
        sawOthers = true;
        return false;
      }
      boolean news = message.novelty() == DatedMessage.Novelty.NEW;
      offers.add(new Offer(Sample.of(picked.get(), message), null, message.topic(), since, news));
    } catch (RefusedException e) {
      log.step("refused", Words.cause(e));
      offers.add(new Offer(null, e, message.topic(), since, false));
    }
    noteMessage(message.age());
    return true;
  }

  /** Offers what an earlier binding had, in its place among the other offers. */
  void inherit(Sample earlier) {
    offers.add(new Offer(earlier, null, earlier.topic(), earlier.arrival().since(), false));
    offers.sort(Comparator.comparingLong(Offer::since).reversed());
    noteMessage(earlier.arrival());
  }

  Optional<Sample> lastOffered() {
    return offers.isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(offers.get(offers.size() - 1).sample());
  }

  /**
   * Returns the offers, newest first, and forgets them. Each has the member of its timetable that
   * counts now, and the held sample is offered as news once another of its members has come to
   * count.
   */
  List<Offer> takeOffers(Moment now) {
    List<Offer> taken = new ArrayList<>(offers);
    offers.clear();
    if (selection.pickByTime().isPresent()) {
      taken.replaceAll(
          offer -> offer.sample() == null ? offer : offer.with(due(offer.sample(), now)));
      Sample held = sample;
      if (held != null && !due(held, now).equals(held)) {
        taken.add(new Offer(due(held, now), null, held.topic(), held.arrival().since(), true));
      }
    }
    return taken;
  }

  /** Returns when another member of the held timetable comes to count. */
  long nextMove(Moment now) {
    if (selection.pickByTime().isEmpty()) {
      return Time.NEVER;
    }
    return sample()
        .flatMap(held -> Timetable.nextMove(held.picked().timetable(), now.wall()))
        .map(time -> Duration.between(now.wall(), time))
        .map(
            wait ->
                now.nanos() + (wait.compareTo(LONGEST_WAIT) < 0 ? wait : LONGEST_WAIT).toNanos())
        .orElse(Time.NEVER);
  }

  /** Returns a warning if several members of the held sample match. */
  Optional<String> warning() {
    return sample()
        .map(held -> held.picked().matches())
        .filter(matches -> matches > 1 && selection.pick().isEmpty())
        .map(
            matches ->
                matches + " members match, and the first counts; say which with 'pick' or 'where'");
  }

  void hold(Sample good, Moment now) {
    sample = good;
    if (good.picked().value().kind() != Value.Kind.NONE) {
      lastValue = good.age(now);
    }
  }

  Optional<Sample> sample() {
    return Optional.ofNullable(sample);
  }

  Optional<Age> lastMessage() {
    return Optional.ofNullable(lastMessage);
  }

  Optional<Age> lastValue() {
    return Optional.ofNullable(lastValue);
  }

  /** Says why there is no sample yet. */
  Absence waiting(Optional<String> problem) {
    String topic = Words.quote(selection.filter());
    String cause =
        problem.orElseGet(
            () ->
                sawOthers ? "no match yet for 'where' on " + topic : "no message yet on " + topic);
    return Absence.waiting(cause);
  }

  private Sample due(Sample listed, Moment now) {
    List<PickedValue> timetable = listed.picked().timetable();
    return timetable.isEmpty()
        ? listed
        : listed.with(Timetable.due(timetable, selection.pickByTime().orElseThrow(), now.wall()));
  }

  private void noteMessage(Age age) {
    if (lastMessage == null || age.since() > lastMessage.since()) {
      lastMessage = age;
    }
  }
}

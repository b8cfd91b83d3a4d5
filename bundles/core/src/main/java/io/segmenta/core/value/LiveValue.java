package io.segmenta.core.value;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.core.value.payload.Selection;
import io.segmenta.core.value.payload.StepLog;
import io.segmenta.support.text.Words;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** One value at run time: it keeps its last good result, and knows when that stops counting. */
final class LiveValue {
  // The disk hears of a reading just before it goes stale, so that no crash falls between the two.
  private static final Duration SAVING_LEAD = Duration.ofMillis(500);
  private static final Reading NOTHING = Reading.of(Value.NONE, Optional.empty());

  final ValueGroup group;
  final String target;
  final Declaration declaration;
  final Definition definition;
  final int rank;
  final @Nullable Binding binding;

  /** The device's word on whether it is available. */
  final @Nullable LiveValue word;

  /** For such a word, the value that depends on it. */
  final @Nullable LiveValue speaksFor;

  final Refusals refusals = new Refusals();

  private final StepLog log;
  private final long createdAt;
  private @Nullable Reading result;
  private @Nullable Expiry expiry;
  private Reading reading = NOTHING;
  private boolean news;

  /** Makes one that is worked out after all those of a lower rank, which must be odd. */
  LiveValue(
      ValueGroup group, String target, Declaration declaration, int rank, StepLog log, long now) {
    this(group, target, declaration, rank, log, now, null);
  }

  private LiveValue(
      ValueGroup group,
      String target,
      Declaration declaration,
      int rank,
      StepLog log,
      long now,
      @Nullable LiveValue speaksFor) {
    this.group = group;
    this.target = target;
    this.declaration = declaration;
    this.definition = declaration.definition();
    this.rank = rank;
    this.log = log;
    this.createdAt = now;
    this.speaksFor = speaksFor;
    binding =
        definition.selection().map(it -> new Binding(it, speaksFor != null, log)).orElse(null);
    word =
        definition
            .available()
            .map(
                it ->
                    new LiveValue(
                        group,
                        target + ".available",
                        Declaration.of(it.word()),
                        rank - 1,
                        StepLog.NONE,
                        now,
                        this))
            .orElse(null);
  }

  Reading reading() {
    return reading;
  }

  /** Tells whether its reading comes of a message that is new in the present round. */
  boolean isNews() {
    return news;
  }

  void endRound() {
    news = false;
  }

  @Nullable Expiry expiry() {
    return expiry;
  }

  /** Tells whether the last message offered is usable, so that older ones need not be read. */
  boolean isSatisfied(Map<String, LiveValue> named, Moment now) {
    // Other values may be about to change, and with them whether the result is valid.
    boolean canTell = definition.inputs().isEmpty() || definition.steps().valid().isEmpty();
    Optional<Sample> offered =
        binding == null || !canTell ? Optional.empty() : binding.lastOffered();
    try {
      return offered
          .map(sample -> calculate(sample.reading(now), new Inputs(named, now), now))
          .isPresent();
    } catch (RefusedException e) {
      return false;
    }
  }

  /** Works the reading out anew, and tells whether its users need to hear of it. */
  boolean update(Map<String, LiveValue> named, Moment now) {
    Reading before = reading;
    if (binding == null || !takeOffer(binding, named, now)) {
      recalculate(named, now);
    }
    Reading good = result;
    if (good == null) {
      Optional<String> problem = refusals.cause();
      good =
          withoutSource(
              binding != null ? binding.waiting(problem) : Absence.because(problem.orElse("")),
              named,
              now);
    }
    reading = whyNot(good, now).map(good::without).orElse(good);
    refusals.noteResult(reading.absence().filter(Absence::isOwnFault), now.nanos());
    log.step("result", reading);
    return news || !reading.equals(before);
  }

  /** Returns when it needs to be worked out again though nothing has come. */
  long nextChange(Moment now) {
    long tick =
        definition.source() instanceof Source.Clock clock
            ? clock.format().nextTick(now)
            : Time.NEVER;
    long expires = expiry == null ? Time.NEVER : expiry.at(now);
    long moves = binding == null ? Time.NEVER : binding.nextMove(now);
    return LongStream.of(tick, moves, expires, savingTime(), wordCountsUntil(), firstReadingDue())
        .filter(time -> time > now.nanos())
        .min()
        .orElse(Time.NEVER);
  }

  /** Returns the age of its reading, if that is stale or about to be. */
  Optional<Age> goingStale(Moment now) {
    return now.nanos() >= savingTime() ? reading.age() : Optional.empty();
  }

  boolean isStale(Moment now) {
    Age age = reading.age().orElse(Age.startingAt(createdAt));
    return definition.staleAfter().filter(limit -> age.nanosAt(now) >= limit.toNanos()).isPresent();
  }

  /**
   * Returns no value, in the unit that there will be: a formula that falls back on another needs
   * it.
   */
  private Reading withoutSource(Absence why, Map<String, LiveValue> named, Moment now) {
    Reading shape = definition.steps().withoutSource(new Inputs(named, now));
    return Reading.absent(why).in(shape.unit(), shape.unitOrigin());
  }

  /** Takes the newest usable offer, and tells whether there was one. */
  private boolean takeOffer(Binding followed, Map<String, LiveValue> named, Moment now) {
    Binding.Offer newestRefused = null;
    RefusedException refusal = null;
    boolean taken = false;
    for (Binding.Offer offer : followed.takeOffers(now)) {
      RefusedException why = offer.refusal();
      if (offer.sample() != null) {
        why = tryToKeep(offer.sample().reading(now), new Inputs(named, now), now);
        if (why == null) {
          followed.hold(offer.sample(), now);
          refusals.clear();
          news |= offer.news();
          taken = true;
          break;
        }
      }
      if (refusal == null) {
        refusal = why;
        newestRefused = offer;
      }
    }
    if (refusal != null && newestRefused != null) {
      boolean working = followed.lastValue().isPresent() && (taken || !isStale(now));
      refusals.note(refusal, Optional.of(newestRefused.topic()), working, now.nanos());
    }
    return taken;
  }

  private void recalculate(Map<String, LiveValue> named, Moment now) {
    Inputs inputs = new Inputs(named, now);
    Optional<Reading> source = source(inputs, now);
    if (source.isPresent()) {
      RefusedException refusal = tryToKeep(source.get(), inputs, now);
      if (refusal != null) {
        refusals.note(refusal, Optional.empty(), false, now.nanos());
      } else if (binding == null) {
        refusals.clear();
      }
    }
  }

  private Optional<Reading> source(Inputs inputs, Moment now) {
    if (binding != null) {
      return binding.sample().map(sample -> sample.reading(now));
    }
    Reading source = NOTHING;
    if (definition.source() instanceof Source.From from) {
      source = inputs.apply(from.name());
      log.step("from", source);
    } else if (definition.source() instanceof Source.Clock clock) {
      source = clock.format().present(now);
      log.step("clock", source);
    }
    return Optional.of(source);
  }

  /** Makes a source's reading the result, or else returns why the last good one stays. */
  private @Nullable RefusedException tryToKeep(Reading source, Inputs inputs, Moment now) {
    try {
      Reading calculated = calculate(source, inputs, now);
      Expiry own =
          calculated
              .age()
              .flatMap(age -> definition.staleAfter().map(limit -> new Expiry(age, limit)))
              .orElse(null);
      result = calculated;
      expiry = Expiry.earlier(own, inputs.firstToExpire(), now);
      news |= inputs.broughtNews();
      return null;
    } catch (RefusedException e) {
      log.step("refused", Words.cause(e));
      return e;
    }
  }

  private Reading calculate(Reading source, Inputs inputs, Moment now) {
    Reading calculated;
    try {
      calculated = definition.steps().apply(source, inputs, now.wall(), log);
      declaration.acceptance().accept(calculated, now);
    } catch (RefusedException e) {
      // The last good member of a timetable is another time's, so it must not stay.
      if (definition.selection().flatMap(Selection::pickByTime).isEmpty()) {
        throw e;
      }
      calculated = source.without(Absence.fault(Words.cause(e)));
    }
    return source.age().isPresent() ? calculated : calculated.aged(inputs.oldest());
  }

  private Optional<Absence> whyNot(Reading good, Moment now) {
    if (word != null) {
      Optional<Absence> offline = definition.available().orElseThrow().absence(word.reading());
      if (offline.isPresent() && !good.isWaiting()) {
        return offline;
      }
    }
    if (now.nanos() >= wordCountsUntil()) {
      return Optional.of(
          Absence.because("it has not said so since the connection to the broker was lost"));
    }
    if (!now.wallIsSet() && hasStamp()) {
      return Optional.of(Steps.CLOCK_UNSET);
    }
    return expiry != null && now.nanos() >= expiry.at(now)
        ? Optional.of(expiry.age().stale(expiry.limit(), now))
        : Optional.empty();
  }

  /** Returns what the status should say of its readings. */
  Optional<String> problem() {
    return refusals.cause().or(() -> Optional.ofNullable(binding).flatMap(Binding::doubt));
  }

  boolean hasStamp() {
    return binding != null && binding.sample().filter(Sample::goesByTheClock).isPresent();
  }

  private long wordCountsUntil() {
    return speaksFor == null || binding == null
        ? Time.NEVER
        : binding.sample().map(it -> it.connection().countsUntil()).orElse(Time.NEVER);
  }

  private long firstReadingDue() {
    return binding == null || reading().age().isPresent()
        ? Time.NEVER
        : definition.staleAfter().map(limit -> createdAt + limit.toNanos()).orElse(Time.NEVER);
  }

  private long savingTime() {
    if (definition.staleAfter().isEmpty() || reading.age().isEmpty()) {
      return Time.NEVER;
    }
    long limit = definition.staleAfter().get().toNanos();
    return reading.age().get().since() + limit - Math.min(SAVING_LEAD.toNanos(), limit / 4);
  }
}

package io.segmenta.core.value;

import io.segmenta.api.input.RefusedException;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.definition.Declaration;
import io.segmenta.core.value.definition.Definition;
import io.segmenta.core.value.definition.Source;
import io.segmenta.core.value.definition.Steps;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.core.value.history.Receipt;
import io.segmenta.core.value.keep.Keeper;
import io.segmenta.core.value.payload.StepLog;
import io.segmenta.core.value.reading.Age;
import io.segmenta.core.value.reading.Reading;
import io.segmenta.support.text.Words;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One value at run time: it keeps its last good result, and knows when that stops counting. */
final class LiveValue {
  // A reading is saved just before it goes stale, so that no crash falls between the two.
  private static final Duration SAVE_LEAD = Duration.ofMillis(500);

  final ValueGroup group;
  final String target;
  final Declaration declaration;
  final Definition definition;
  final int rank;
  final @Nullable Binding binding;

  /** The value that follows its {@code available} topic. */
  final @Nullable LiveValue status;

  /** For such a status, the value that depends on it. */
  final @Nullable LiveValue availabilityOf;

  final Calculation calculation;
  final Refusals refusals = new Refusals();

  private final StepLog log;
  private final long createdAt;
  private @Nullable KeptValue kept;
  private @Nullable Outcome result;
  private @Nullable Outcome expired;
  private Outcome present = new Outcome(Calculation.NOTHING, null, Provenance.NONE);
  private boolean offline;
  private @Nullable Receipt lastOffline;

  /**
   * @param rank lower ones are worked out first. It is odd, to leave room for its status.
   */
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
      @Nullable LiveValue availabilityOf) {
    this.group = group;
    this.target = target;
    this.declaration = declaration;
    this.definition = declaration.definition();
    this.rank = rank;
    this.log = log;
    this.createdAt = now;
    this.availabilityOf = availabilityOf;
    calculation = new Calculation(declaration, log);
    binding =
        definition.selection().map(it -> new Binding(it, availabilityOf != null, log)).orElse(null);
    status =
        definition
            .available()
            .map(
                it ->
                    new LiveValue(
                        group,
                        target + ".available",
                        Declaration.of(it.statusDefinition()),
                        rank - 1,
                        StepLog.NONE,
                        now,
                        this))
            .orElse(null);
  }

  void keepWith(Keeper keeper) {
    kept = new KeptValue(definition.keepSettings().orElseThrow(), keeper);
  }

  Optional<KeptValue> kept() {
    return Optional.ofNullable(kept);
  }

  Reading reading() {
    return present.reading();
  }

  Outcome outcome() {
    return present;
  }

  /** Returns what it would be but for its age, if that is all that is wrong. */
  @Nullable Outcome expired() {
    return kept == null ? expired : null;
  }

  /** Returns its last good reading, whether that still counts or not. */
  Optional<Reading> lastGood() {
    return Optional.ofNullable(result).map(Outcome::reading);
  }

  /** Tells whether its reading comes of a message that is new in the present round. */
  boolean isNews() {
    return present.provenance().news() != null;
  }

  void endRound() {
    present = present.withoutNews();
    result = result == null ? null : result.withoutNews();
    expired = expired == null ? null : expired.withoutNews();
  }

  /**
   * Notes what its device says now, and the last message in which that said it was offline.
   *
   * @return whether the device was offline until now
   */
  boolean noteDeviceStatus(boolean isOffline, @Nullable Receipt last) {
    boolean wasOffline = offline;
    offline = isOffline;
    lastOffline = last;
    return wasOffline;
  }

  /** Tells whether its reading is from before the device was last offline, and cannot go stale. */
  boolean predatesOffline() {
    return lastOffline != null
        && result != null
        && result.expiry() == null
        && result.provenance().received() < lastOffline.order();
  }

  /** Tells whether the last message offered is usable, so that older ones need not be read. */
  boolean hasUsableOffer(Map<String, LiveValue> named, Moment now) {
    // Other values may be about to change, and with them whether the result is valid.
    boolean canTell = definition.inputs().isEmpty() || definition.steps().valid().isEmpty();
    Optional<Sample> offered =
        binding == null || !canTell ? Optional.empty() : binding.lastOffered();
    try {
      return offered
          .map(sample -> calculation.calculate(sample.reading(now), new Inputs(named, now), now))
          .isPresent();
    } catch (RefusedException e) {
      return false;
    }
  }

  /** Works the reading out anew, and tells whether its users need to be updated. */
  boolean update(Map<String, LiveValue> named, Moment now) {
    Outcome before = present;
    if (binding == null || !takeOffer(binding, named, now)) {
      recalculate(named, now);
    }
    Outcome good = result != null ? result : withoutSource(named, now);
    Optional<Absence> why = whyNot(good.reading(), now);
    Expiry expiry = good.expiry();
    expired = why.isEmpty() ? calculation.overdue(good, named, now) : null;
    if (why.isEmpty() && expiry != null && now.nanos() >= expiry.at(now)) {
      why = Optional.of(expiry.age().stale(expiry.limit(), now));
      expired = good.reading().isKnown() ? good : expired;
    }
    present = why.map(it -> good.with(good.reading().without(it))).orElse(good);
    if (kept != null) {
      present = kept.take(present, expired, now);
      log.step("keep", reading());
    }
    refusals.noteResult(reading().absence().filter(Absence::isOwnFault), now.nanos());
    log.step("result", reading());
    return isNews() || !present.equals(before);
  }

  /** Returns when it needs to be worked out again though nothing has come. */
  long nextChange(Moment now) {
    long tick =
        definition.source() instanceof Source.Clock clock
            ? clock.format().nextTick(now)
            : Time.NEVER;
    long expires = present.expiry() == null ? Time.NEVER : present.expiry().at(now);
    long turns = kept == null ? Time.NEVER : kept.nextChange(now);
    long moves = binding == null ? Time.NEVER : binding.nextMove(now);
    return firstAfter(
        now, tick, moves, expires, turns, saveTime(), statusCountsUntil(), firstReadingDue());
  }

  private static long firstAfter(Moment now, long... times) {
    long first = Time.NEVER;
    for (long time : times) {
      if (time > now.nanos()) {
        first = Math.min(first, time);
      }
    }
    return first;
  }

  /** Tells whether a jump of the system clock, or another time zone, can change it. */
  boolean goesBySystemClock() {
    return kept != null
        || hasStamp()
        || definition.source() instanceof Source.Clock
        || definition.steps().timeFormat().isPresent()
        || reading().age().flatMap(Age::notAfter).isPresent();
  }

  /** Returns the age of its reading, if that is stale or about to be. */
  Optional<Age> goingStale(Moment now) {
    return now.nanos() >= saveTime() ? reading().age() : Optional.empty();
  }

  boolean isStale(Moment now) {
    Age age = reading().age().orElse(Age.startingAt(createdAt));
    return definition.staleAfter().filter(limit -> age.nanosAt(now) >= limit.toNanos()).isPresent();
  }

  /**
   * Returns no value, in the unit that there will be: a formula that falls back on another needs
   * it.
   */
  private Outcome withoutSource(Map<String, LiveValue> named, Moment now) {
    Optional<String> problem = refusals.cause();
    Absence why = binding != null ? binding.waiting(problem) : Absence.missing(problem.orElse(""));
    Reading shape = definition.steps().withoutSource(new Inputs(named, now));
    return new Outcome(
        Reading.absent(why).in(shape.unit(), shape.unitOrigin()), null, Provenance.NONE);
  }

  /** Takes the newest usable offer, and tells whether there was one. */
  private boolean takeOffer(Binding followed, Map<String, LiveValue> named, Moment now) {
    Binding.Offer newestRefused = null;
    RefusedException refusal = null;
    boolean taken = false;
    for (Binding.Offer offer : followed.takeOffers(now)) {
      RefusedException why = offer.refusal();
      if (offer.sample() != null) {
        Provenance own = Provenance.of(offer.sample(), offer.news(), now);
        why = tryToAccept(offer.sample().reading(now), own, new Inputs(named, now), now);
        if (why == null) {
          followed.hold(offer.sample(), now);
          refusals.clear();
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
    Optional<Reading> source =
        binding == null
            ? Optional.of(calculation.derivedSource(inputs, now))
            : binding.sample().map(sample -> sample.reading(now));
    if (source.isPresent()) {
      Provenance own =
          binding == null ? null : Provenance.of(binding.sample().orElseThrow(), false, now);
      RefusedException refusal = tryToAccept(source.get(), own, inputs, now);
      if (refusal != null) {
        refusals.note(refusal, Optional.empty(), false, now.nanos());
        if (binding == null && result != null && !result.reading().isKnown()) {
          // Why its input had no value before is no longer the reason.
          result = null;
        }
      } else if (binding == null) {
        refusals.clear();
      }
    }
  }

  /** Makes a source's reading the result, or else returns why the last good one stays. */
  private @Nullable RefusedException tryToAccept(
      Reading source, @Nullable Provenance own, Inputs inputs, Moment now) {
    try {
      result = calculation.outcome(source, own, inputs, now);
      return null;
    } catch (RefusedException e) {
      log.step("refused", Words.cause(e));
      return e;
    }
  }

  private Optional<Absence> whyNot(Reading good, Moment now) {
    if (status != null) {
      Optional<Absence> offline = definition.available().orElseThrow().absence(status.reading());
      if (offline.isPresent() && !good.isWaiting()) {
        return offline;
      }
    }
    if (now.nanos() >= statusCountsUntil()) {
      return Optional.of(
          Absence.of(
              Absence.Kind.OFFLINE,
              "it has sent no status since the connection to the broker was lost"));
    }
    if (predatesOffline()) {
      return Optional.of(
          Absence.of(Absence.Kind.OFFLINE, "no reading has come since the device was offline"));
    }
    return !now.wallIsSet() && hasStamp() ? Optional.of(Steps.CLOCK_UNSET) : Optional.empty();
  }

  /** Returns what the status should say of its readings. */
  Optional<String> problem() {
    return refusals.cause().or(() -> Optional.ofNullable(binding).flatMap(Binding::warning));
  }

  private boolean hasStamp() {
    return binding != null && binding.sample().filter(Sample::goesByTheClock).isPresent();
  }

  private long statusCountsUntil() {
    return availabilityOf == null || binding == null
        ? Time.NEVER
        : binding.sample().map(it -> it.connection().countsUntil()).orElse(Time.NEVER);
  }

  private long firstReadingDue() {
    return binding == null || reading().age().isPresent()
        ? Time.NEVER
        : definition.staleAfter().map(limit -> createdAt + limit.toNanos()).orElse(Time.NEVER);
  }

  private long saveTime() {
    if (definition.staleAfter().isEmpty() || reading().age().isEmpty()) {
      return Time.NEVER;
    }
    long limit = definition.staleAfter().get().toNanos();
    return reading().age().get().since() + limit - Math.min(SAVE_LEAD.toNanos(), limit / 4);
  }
}

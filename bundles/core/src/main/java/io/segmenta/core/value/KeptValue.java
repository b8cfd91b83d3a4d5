package io.segmenta.core.value;

import io.segmenta.api.input.RefusedException;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.definition.KeepSettings;
import io.segmenta.core.value.definition.Steps;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.core.value.keep.Keeper;
import io.segmenta.core.value.keep.Observation;
import io.segmenta.core.value.keep.Result;
import io.segmenta.core.value.keep.Statistic;
import io.segmenta.core.value.keep.Window;
import io.segmenta.core.value.quantity.Unit;
import io.segmenta.core.value.reading.Age;
import io.segmenta.core.value.reading.Measurement;
import io.segmenta.core.value.reading.Reading;
import io.segmenta.support.number.Numerals;
import io.segmenta.support.text.Words;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.temporal.ChronoField;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The last step of a value with {@code keep}: it gives a keeper numbers, and its result a unit. */
final class KeptValue {
  private static final long MILLISECOND = Duration.ofMillis(1).toNanos();
  private static final long LONGEST_SLEEP = Duration.ofDays(1).toMillis();

  final Keeper keeper;
  private final KeepSettings keepSettings;
  private @Nullable Result result;

  KeptValue(KeepSettings keepSettings, Keeper keeper) {
    this.keepSettings = keepSettings;
    this.keeper = keeper;
  }

  /**
   * Returns what is kept, now that the value's other keys give this.
   *
   * @param expired the reading that it would have but for its age
   */
  Outcome take(Outcome source, @Nullable Outcome expired, Moment now) {
    keeper.moveTo(now);
    result = null;
    Reading reading = source.reading();
    try {
      if (now.wallIsSet()) {
        feed(source, expired, now);
        reading = inUnitOfReadings(reading);
        reading = reading.isKnown() ? kept(reading, now) : reading;
      } else {
        reading = reading.without(Steps.CLOCK_UNSET);
      }
    } catch (RefusedException e) {
      keeper.noteGap();
      reading = reading.without(Absence.fault(Words.cause(e)));
    }
    reading = keepSettings.withUnitOfResult(reading);
    boolean partialWindow =
        keepSettings.keep().span() instanceof Window && reading.isKnown() && !reading.whole();
    return new Outcome(
        reading, source.expiry(), source.provenance().kept(now.nanos(), partialWindow));
  }

  /** Returns the result behind its present reading, if it has one. */
  Optional<Result> result() {
    return Optional.ofNullable(result);
  }

  long nextChange(Moment now) {
    return now.wallIsSet()
        ? now.nanos()
            + Math.min(LONGEST_SLEEP, keeper.untilChange()) * MILLISECOND
            - now.wall().get(ChronoField.NANO_OF_SECOND) % MILLISECOND
        : Time.NEVER;
  }

  private void feed(Outcome source, @Nullable Outcome expired, Moment now) {
    boolean overdue = expired != null && expired.provenance().news() != null;
    Outcome offered = expired != null && overdue ? expired : source;
    if (offered.reading().isKnown() && !offered.provenance().partialWindow()) {
      keeper.observe(observation(offered, now));
    } else {
      keeper.noteGap();
    }
  }

  private Observation observation(Outcome outcome, Moment now) {
    Measurement measured = Measurement.of(outcome.reading());
    if (keeper.unit().isEmpty()) {
      measured.unit().ifPresent(it -> keeper.useUnit(it.symbol()));
    }
    Provenance.News news = outcome.provenance().news();
    Optional<Age> age = news != null ? Optional.of(news.age()) : outcome.reading().asOf();
    Expiry expiry = outcome.expiry();
    return new Observation(
        measured.in(unit()),
        wallTime(now.nanos() - age.map(it -> it.nanosAt(now)).orElse(0L), now),
        expiry == null ? Long.MAX_VALUE : wallTime(expiry.at(now), now),
        news != null,
        outcome.provenance().stored(),
        outcome.provenance().stamped(),
        news != null && news.jump());
  }

  private Reading kept(Reading source, Moment now) {
    Result found = keeper.result().orElse(null);
    if (found == null) {
      return source.without(
          Absence.missing(
              keepSettings.keep().previous()
                  ? "the period before this one had no reading"
                  : "its source has not covered a whole window yet"));
    }
    BigDecimal number =
        keepSettings.keep().statistic() == Statistic.INTEGRAL
            ? keepSettings.integral(found.number(), source)
            : found.number();
    result = found;
    Reading reading =
        Reading.of(Numerals.value(number), source.age())
            .trueAt(Optional.of(Age.startingAt(now.nanos())))
            .in(source.unit(), source.unitOrigin());
    return found.whole() ? reading : reading.partial();
  }

  /** Gives it the unit that the keeper counts in, which only the first payload may have named. */
  private Reading inUnitOfReadings(Reading source) {
    boolean same = source.unit().filter(it -> it.symbol().equals(keeper.unit())).isPresent();
    return same || keeper.unit().isEmpty() ? source : source.in(unit());
  }

  private Optional<Unit> unit() {
    return keeper.unit().isEmpty() ? Optional.empty() : Optional.of(Unit.of(keeper.unit()));
  }

  private static long wallTime(long nanos, Moment now) {
    return now.wall().plusNanos(nanos - now.nanos()).toEpochMilli();
  }
}

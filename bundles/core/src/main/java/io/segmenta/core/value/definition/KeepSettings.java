package io.segmenta.core.value.definition;

import static io.segmenta.support.keys.ValueKeys.FROM;
import static io.segmenta.support.keys.ValueKeys.KEEP;
import static io.segmenta.support.keys.ValueKeys.OVER;
import static io.segmenta.support.keys.ValueKeys.PER;
import static io.segmenta.support.keys.ValueKeys.PREVIOUS;

import io.segmenta.api.input.RefusedException;
import io.segmenta.core.value.keep.Digits;
import io.segmenta.core.value.keep.Keep;
import io.segmenta.core.value.keep.Period;
import io.segmenta.core.value.keep.Span;
import io.segmenta.core.value.keep.Statistic;
import io.segmenta.core.value.keep.Window;
import io.segmenta.core.value.quantity.Unit;
import io.segmenta.core.value.reading.Measurement;
import io.segmenta.core.value.reading.Reading;
import io.segmenta.core.value.reading.UnitOrigin;
import io.segmenta.support.keys.Key;
import io.segmenta.support.keys.Settings;
import io.segmenta.support.keys.Shape;
import io.segmenta.support.keys.ValueKeys;
import io.segmenta.support.tree.Cursor;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A named value's {@code keep}, with the keys that go with it.
 *
 * @param unitAfter the unit of an integral, which applies to the sum and not to the readings
 */
public record KeepSettings(Keep keep, Optional<Unit> unitAfter) {
  private static final BigDecimal HOUR = BigDecimal.valueOf(3600);

  /** Notes a fault for each key that an entry's section lacks, and explains a misplaced keep. */
  public static void refuseOtherKeys(Cursor entry, Shape.Section section) {
    Settings settings = Settings.of(entry);
    Optional<Key<?>> misplaced =
        ValueKeys.KEEPING.keys().stream().filter(settings::has).findFirst();
    misplaced.ifPresentOrElse(
        key ->
            settings.fault(
                key,
                key
                    + " is only for a named value: put the value under 'values', and show it with 'from'"),
        () -> section.refuseOtherKeys(entry));
  }

  static Optional<KeepSettings> read(
      Settings settings, Optional<ZoneId> zone, Optional<Unit> unit) {
    settings.need(List.of(KEEP), List.of(PER, OVER));
    settings.need(List.of(PER, OVER), List.of(KEEP));
    settings.need(List.of(PER), List.of(PREVIOUS));
    if (settings.has(PER) && settings.has(OVER)) {
      settings.fault(OVER, "a value is kept 'per' period or 'over' a window, not both");
    }
    Optional<Statistic> statistic =
        settings.find(KEEP).map(word -> Statistic.valueOf(word.toUpperCase(Locale.ROOT)));
    Optional<Period> period = settings.parse(PER, text -> Period.parse(text, zone));
    Optional<Span> window = settings.find(OVER).flatMap(length -> window(length, settings));
    boolean previous = settings.get(PREVIOUS);
    if (previous && period.filter(Period::isEndless).isPresent()) {
      settings.fault(PREVIOUS, "no period comes before 'ever'");
    }
    boolean integral = statistic.equals(Optional.of(Statistic.INTEGRAL));
    if (integral && !settings.has(FROM)) {
      settings.fault(
          KEEP, "an integral needs a 'from' beside it, since its 'unit' is that of the sum");
    }
    Optional<Span> span = window.or(() -> period);
    return statistic.flatMap(
        what ->
            span.map(
                it ->
                    new KeepSettings(new Keep(what, it, previous), unit.filter(any -> integral))));
  }

  /** Gives a reading, which is in the unit of those that are kept, the unit of the result. */
  public Reading withUnitOfResult(Reading reading) {
    return switch (keep.statistic()) {
      case MIN, MAX, MEAN -> reading;
      case CHANGE, INCREASE ->
          reading.in(reading.unit().map(Unit::asDifference), reading.unitOrigin());
      case INTEGRAL -> reading.in(unitAfter.or(() -> summed(reading).map(Unit.Integral::unit)));
    };
  }

  /**
   * Converts a sum of readings times seconds to the unit of the result.
   *
   * @throws RefusedException if that is of another kind than such readings add up to
   */
  public BigDecimal integral(BigDecimal timesSeconds, Reading source) {
    Optional<Unit.Integral> summed = summed(source);
    return new Measurement(timesSeconds, summed.map(Unit.Integral::unit))
        .in(unitAfter)
        .divide(summed.map(Unit.Integral::seconds).orElse(HOUR), Digits.READING)
        .stripTrailingZeros();
  }

  /** Returns what the readings add up to, unless a formula has converted them by hand. */
  private static Optional<Unit.Integral> summed(Reading source) {
    return source
        .unit()
        .filter(it -> source.unitOrigin() != UnitOrigin.BEFORE_FORMULA)
        .flatMap(Unit::integral);
  }

  private static Optional<Span> window(Duration length, Settings settings) {
    try {
      return Optional.of(Window.of(length));
    } catch (RefusedException e) {
      settings.fault(OVER, String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }
}

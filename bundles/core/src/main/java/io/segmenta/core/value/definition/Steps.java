package io.segmenta.core.value.definition;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.core.value.formula.Formula;
import io.segmenta.core.value.payload.StepLog;
import io.segmenta.core.value.quantity.Unit;
import io.segmenta.core.value.reading.Reading;
import io.segmenta.core.value.reading.UnitOrigin;
import io.segmenta.support.number.Numeral;
import io.segmenta.support.number.Numerals;
import io.segmenta.support.text.Words;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/**
 * What becomes of a source's reading.
 *
 * @param separator the decimal mark of incoming text, if it is not to be detected
 * @param timeFormat how to write the time that the result names
 * @param scaled whether a scale or an offset follows, which may well convert by hand
 * @param takesList whether the source may be a JSON list
 */
public record Steps(
    Optional<Character> separator,
    Optional<Unit> unit,
    Map<String, Value> map,
    Optional<Formula> formula,
    Optional<Range> valid,
    Optional<ClockFormat> timeFormat,
    boolean scaled,
    boolean takesList) {

  static final Steps NONE = only(Optional.empty());
  public static final Absence CLOCK_UNSET =
      Absence.of(Absence.Kind.CLOCK, "the system's clock is not set");

  /** The readings that can be believed, with both ends. */
  public record Range(BigDecimal low, BigDecimal high) {}

  static Steps only(Optional<Formula> formula) {
    return new Steps(
        Optional.empty(),
        Optional.empty(),
        Map.of(),
        formula,
        Optional.empty(),
        Optional.empty(),
        false,
        false);
  }

  /**
   * Takes a reading through every step.
   *
   * @throws RefusedException if it is a bad reading
   */
  Reading apply(Reading source, NamedReadings named, Instant present, StepLog log) {
    refuseList(source);
    // A formula that ignores the source is the source, so the unit and the map are its result's.
    boolean formulaFirst = formula.filter(it -> !it.usesOwnValue()).isPresent();
    Reading reading = formulaFirst ? calculated(formula.orElseThrow(), source, named, log) : source;
    if (unit.isPresent()) {
      Reading before = reading;
      reading = inOwnUnit(reading, log);
      if (!formulaFirst || !reading.value().equals(before.value())) {
        log.step("unit", reading);
      }
    }
    if (!map.isEmpty()) {
      reading = reading.mappedBy(map);
      log.step("map", reading);
    }
    reading = withPoint(reading).explained();
    if (formula.isPresent() && !formulaFirst) {
      reading = calculated(formula.get(), reading, named, log);
    }
    if (scaled && reading.hasInferredUnit()) {
      reading = reading.in(unit);
    }
    if (valid.isPresent() && reading.isKnown()) {
      reading = checked(reading, valid.get());
      log.step("valid", reading);
    }
    if (timeFormat.isPresent() && !(reading.isMapped() && reading.isKnown())) {
      reading = timeFormat.get().named(reading, present);
      log.step("clock", reading);
    }
    return reading;
  }

  /** Returns no value, in the unit that these steps give. */
  public Reading withoutSource(NamedReadings named) {
    Reading none = Reading.absent(Absence.missing("there is no source"));
    NamedReadings onlyUnits = name -> named.peek(name).without(none.absence().orElseThrow());
    try {
      return apply(none, onlyUnits, Instant.EPOCH, StepLog.NONE);
    } catch (RefusedException badConstant) {
      return none.in(unit);
    }
  }

  private void refuseList(Reading source) {
    if (source.members().isPresent() && !takesList) {
      throw new RefusedException(
          Words.quote(source.value().written())
              + " is a list: search it with contains(), or end the 'path' at one member");
    }
  }

  /** Writes a number as JSON does, so that nothing further on needs to know the separator. */
  private Reading withPoint(Reading reading) {
    if (separator.isEmpty() || reading.worded()) {
      return reading;
    }
    String written = reading.value().written();
    Optional<Numeral> read = Numerals.read(reading.value(), separator);
    if (read.isEmpty() || (written.indexOf(',') < 0 && written.indexOf('.') < 0)) {
      return reading;
    }
    BigDecimal number = read.get().value();
    int zeros = read.get().wholeDigits() - Math.max(1, number.precision() - number.scale());
    String figures = "0".repeat(Math.max(0, zeros)) + Numerals.value(number.abs()).written();
    return reading.respelled(
        Value.number((number.signum() < 0 ? "-" : "") + figures + read.get().unit()), false);
  }

  private Reading inOwnUnit(Reading reading, StepLog log) {
    Unit wanted = unit.orElseThrow();
    if (reading.hasInferredUnit() && !reading.unit().orElseThrow().convertsTo(wanted)) {
      log.warn(
          "the formula gives %s, which cannot be converted to %s"
              .formatted(quoted(reading.unit().orElseThrow()), quoted(wanted)));
    }
    return scaled && reading.hasInferredUnit() ? reading : reading.convertedTo(wanted, separator);
  }

  private Reading calculated(Formula expression, Reading own, NamedReadings named, StepLog log) {
    FormulaInputs inputs = new FormulaInputs(expression, own, named);
    Formula.Result result = expression.evaluate(inputs);
    Reading reading = inputs.reading(result);
    warn(result, log);
    boolean shifted = result.unit().isEmpty() && result.unitUse().shiftsToKelvin();
    if (expression.scalesOwnValue() || (expression.usesOwnValue() && shifted)) {
      reading = unit.isEmpty() ? reading.in(unit) : reading.in(unit, UnitOrigin.BEFORE_FORMULA);
    } else if (result.unit().isEmpty()) {
      reading = reading.in(unit);
    } else {
      reading = reading.in(result.unit(), UnitOrigin.INFERRED);
      // The unit has acted on 'value' already, and the result is to be in it too.
      if (unit.isPresent() && expression.usesOwnValue() && !own.hasInferredUnit()) {
        reading = reading.convertedTo(unit.get(), Optional.empty());
      }
    }
    log.step("expr", reading);
    return reading;
  }

  private void warn(Formula.Result result, StepLog log) {
    if (log == StepLog.NONE) {
      return;
    }
    result
        .unitUse()
        .mismatch()
        .ifPresent(
            units ->
                log.warn(
                    "the formula adds or compares "
                        + units
                        + ", which are of different kinds, so it converts no units"));
    String unconverted =
        "the formula takes a number in %s to be in %s; *, / and %% do not convert units, so add the factor";
    result
        .unitUse()
        .unconverted(unit.filter(label -> result.unit().isEmpty()))
        .filter(it -> !scaled)
        .ifPresent(it -> log.warn(unconverted.formatted(quoted(it.from()), quoted(it.to()))));
  }

  private static String quoted(Unit unit) {
    return Words.quote(unit.symbol());
  }

  private Reading checked(Reading reading, Range range) {
    Optional<Numeral> numeral =
        reading.worded()
            ? Numerals.read(reading.value(), Optional.empty())
            : Numerals.required(reading.value(), Optional.empty());
    if (numeral
        .map(Numeral::value)
        .filter(it -> it.compareTo(range.low()) < 0 || it.compareTo(range.high()) > 0)
        .isPresent()) {
      String cause =
          "%s is outside the valid range, %s to %s"
              .formatted(
                  Words.quote(reading.value().written()),
                  range.low().toPlainString(),
                  range.high().toPlainString());
      // One bad message leaves the reading before it true. An earlier sum is true no longer.
      if (formula.filter(it -> !it.names().isEmpty()).isEmpty()) {
        throw new RefusedException(cause);
      }
      return reading.without(Absence.fault(cause));
    }
    return reading;
  }
}

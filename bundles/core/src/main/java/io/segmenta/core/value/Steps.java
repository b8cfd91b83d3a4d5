package io.segmenta.core.value;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.core.value.formula.Formula;
import io.segmenta.core.value.formula.Operands;
import io.segmenta.core.value.payload.StepLog;
import io.segmenta.core.value.quantity.Unit;
import io.segmenta.support.number.Numeral;
import io.segmenta.support.number.Numerals;
import io.segmenta.support.text.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * What becomes of a source's reading.
 *
 * @param separator the decimal mark of incoming text, if it is not to be detected
 * @param timeFormat how to write the time that the result names
 */
public record Steps(
    Optional<Character> separator,
    Optional<Unit> unit,
    Map<String, Value> map,
    Optional<Formula> formula,
    Optional<Range> valid,
    Optional<ClockFormat> timeFormat) {

  static final Steps NONE =
      new Steps(
          Optional.empty(),
          Optional.empty(),
          Map.of(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty());
  private static final Comparator<Age> BY_START = Comparator.comparingLong(Age::since);

  static final Absence CLOCK_UNSET = Absence.because("the system's clock is not set");

  /** The readings that can be believed, with both ends. */
  public record Range(BigDecimal low, BigDecimal high) {}

  /**
   * Takes a reading through every step.
   *
   * @param named gives the reading of a named value
   * @throws RefusedException if it is not to be believed
   */
  Reading apply(Reading source, Function<String, Reading> named, StepLog log) {
    // A formula that ignores the source is the source, so the unit and the map are its result's.
    boolean formulaFirst = formula.filter(it -> !it.usesOwnValue()).isPresent();
    Reading reading = formulaFirst ? calculated(formula.orElseThrow(), source, named, log) : source;
    if (unit.isPresent()) {
      Reading before = reading;
      reading = reading.convertedTo(unit.get(), separator);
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
    if (valid.isPresent() && reading.isKnown()) {
      check(reading, valid.get());
      log.step("valid", reading);
    }
    if (timeFormat.isPresent() && !(reading.isMapped() && reading.isKnown())) {
      reading = timeFormat.get().named(reading);
      log.step("clock", reading);
    }
    return reading;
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

  private Reading calculated(
      Formula expression, Reading own, Function<String, Reading> named, StepLog log) {
    List<Age> quantities = new ArrayList<>();
    List<Age> conditions = new ArrayList<>();
    Object result =
        expression.evaluate(
            name -> {
              Reading input = name.equalsIgnoreCase(Formula.OWN_VALUE) ? own : named.apply(name);
              input
                  .asOf()
                  .ifPresent((expression.onlyChoosesBy(name) ? conditions : quantities)::add);
              return operand(input);
            });
    List<Age> ages = quantities.isEmpty() ? conditions : quantities;
    Reading reading =
        own.in(unit)
            .trueAt(ages.isEmpty() ? own.asOf() : Optional.of(Collections.max(ages, BY_START)));
    reading =
        result instanceof Absence why
            ? reading.without(why)
            : reading.becoming(Operands.toValue(result), true).explained();
    log.step("expr", reading);
    return reading;
  }

  private static Object operand(Reading reading) {
    return reading.isKnown() ? Operands.of(reading.value()) : reading.absence().orElseThrow();
  }

  private static void check(Reading reading, Range range) {
    Optional<Numeral> numeral =
        reading.worded()
            ? Numerals.read(reading.value(), Optional.empty())
            : Numerals.required(reading.value(), Optional.empty());
    if (numeral
        .map(Numeral::value)
        .filter(it -> it.compareTo(range.low()) < 0 || it.compareTo(range.high()) > 0)
        .isPresent()) {
      throw new RefusedException(
          "%s is outside the valid range, %s to %s"
              .formatted(
                  Words.quote(reading.value().written()),
                  range.low().toPlainString(),
                  range.high().toPlainString()));
    }
  }
}

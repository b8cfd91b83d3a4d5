package io.segmenta.core.value.reading;

import io.segmenta.api.layout.Value;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.core.value.payload.Comparison;
import io.segmenta.core.value.quantity.DurationText;
import io.segmenta.core.value.quantity.Unit;
import io.segmenta.support.number.Numeral;
import io.segmenta.support.number.Numerals;
import io.segmenta.support.text.Words;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What is known of one value.
 *
 * @param value with no value, {@link Value#NONE} or the word that the device has for that
 * @param unmapped the same before {@code map} replaced it
 * @param worded whether the user chose it, in a map or a formula, so that even a number field shows
 *     it
 * @param age empty for what cannot age, such as the time of day
 * @param asOf when its number was true, which is what a count runs from. Of a formula, the age is
 *     that of its oldest input, and this that of the newest that went into the number.
 * @param absence why there is no value
 * @param whole false if something of the period or window behind it was missed
 * @param members those of the JSON list that it is, for a formula to search
 */
public record Reading(
    Value value,
    Value unmapped,
    boolean worded,
    Optional<Unit> unit,
    UnitOrigin unitOrigin,
    Optional<Age> age,
    Optional<Age> asOf,
    Optional<Absence> absence,
    boolean whole,
    Optional<List<String>> members) {

  public static Reading of(Value value, Optional<Age> age) {
    return new Reading(
        value,
        value,
        false,
        Optional.empty(),
        UnitOrigin.DECLARED,
        age,
        age,
        Optional.empty(),
        true,
        Optional.empty());
  }

  public static Reading absent(Absence why) {
    return of(Value.NONE, Optional.empty()).without(why);
  }

  public boolean isKnown() {
    return absence.isEmpty();
  }

  /** Tells whether nothing has come yet. */
  public boolean isWaiting() {
    return absence.isPresent() && absence.get().isWaiting();
  }

  /** Tells whether its value is what a map has put in the place of another. */
  public boolean isMapped() {
    return worded && !value.equals(unmapped);
  }

  /** Returns it with its unit and age, but no value. */
  public Reading without(Absence why) {
    return holding(Value.NONE, Value.NONE, false, Optional.of(why));
  }

  /** Returns it with the reason for having no value, if it is empty or says that it has none. */
  public Reading explained() {
    if (absence.isPresent() || !Numerals.meansNoValue(value)) {
      return this;
    }
    String cause =
        value.written().isBlank()
            ? "the last reading was empty, null or not a number"
            : "the last reading was " + Words.quote(value.written());
    return holding(value, unmapped, worded, Optional.of(Absence.missing(cause)));
  }

  public Reading becoming(Value result, boolean chosen) {
    return holding(result, result, chosen, Optional.empty());
  }

  public Reading respelled(Value spelling, boolean chosen) {
    return holding(spelling, unmapped, chosen, Optional.empty());
  }

  public Reading in(Optional<Unit> newUnit) {
    return in(newUnit, UnitOrigin.DECLARED);
  }

  public Reading in(Optional<Unit> newUnit, UnitOrigin origin) {
    return new Reading(
        value, unmapped, worded, newUnit, origin, age, asOf, absence, whole, members);
  }

  public Reading aged(Optional<Age> newAge) {
    return new Reading(
        value, unmapped, worded, unit, unitOrigin, newAge, asOf, absence, whole, members);
  }

  public Reading trueAt(Optional<Age> moment) {
    return new Reading(
        value, unmapped, worded, unit, unitOrigin, age, moment, absence, whole, members);
  }

  /** Marks it as missing a part of its period or window. */
  public Reading partial() {
    return new Reading(
        value, unmapped, worded, unit, unitOrigin, age, asOf, absence, false, members);
  }

  public Reading listing(Optional<List<String>> list) {
    return new Reading(value, unmapped, worded, unit, unitOrigin, age, asOf, absence, whole, list);
  }

  public boolean hasInferredUnit() {
    return unitOrigin == UnitOrigin.INFERRED && unit.isPresent();
  }

  /**
   * Returns it in another unit. A plain number that is in no unit yet is taken to be in that one.
   *
   * @throws RefusedException if it is of another kind
   */
  public Reading convertedTo(Unit wanted, Optional<Character> separator) {
    Optional<Numeral> numeral = Numerals.read(value, separator);
    Optional<Unit> held = unit.filter(it -> !hasInferredUnit() || it.convertsTo(wanted));
    Optional<Unit> own =
        numeral.map(Numeral::unit).filter(it -> !it.isEmpty()).map(Unit::of).or(() -> held);
    boolean spelledOut = numeral.isEmpty() || !numeral.get().unit().isEmpty();
    Optional<BigDecimal> number = Optional.empty();
    // Before the table, in which 5m is five metres.
    if (spelledOut && wanted.convertsTo(Unit.seconds())) {
      number = DurationText.seconds(value.written()).map(it -> Unit.seconds().convert(it, wanted));
    }
    if (number.isEmpty() && numeral.isPresent() && own.isPresent()) {
      number = Optional.of(own.get().convert(numeral.get().value(), wanted));
    }
    return number
        .map(it -> becoming(Numerals.value(it), worded))
        .orElse(this)
        .in(
            Optional.of(
                own.filter(Unit::isDifference).isPresent() ? wanted.asDifference() : wanted));
  }

  /** Returns it with what the map has for it, if anything. */
  public Reading mappedBy(Map<String, Value> map) {
    if (map.isEmpty() || value.kind() == Value.Kind.NONE) {
      return this;
    }
    Value exact = map.get(value.written());
    if (exact != null) {
      return respelled(exact, true);
    }
    for (Map.Entry<String, Value> pair : map.entrySet()) {
      if (Comparison.same(pair.getKey(), value.written())) {
        return respelled(pair.getValue(), true);
      }
    }
    return this;
  }

  private Reading holding(Value shown, Value source, boolean chosen, Optional<Absence> why) {
    return new Reading(
        shown, source, chosen, unit, unitOrigin, age, asOf, why, whole, Optional.empty());
  }
}

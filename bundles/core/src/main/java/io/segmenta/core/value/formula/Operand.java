package io.segmenta.core.value.formula;

import io.segmenta.core.value.quantity.Unit;
import java.math.BigDecimal;
import java.util.Optional;

/**
 * What a part of a formula yields. It has its unit even while it has no value.
 *
 * @param value a BigDecimal, a Boolean, a String, a List of Strings, or an {@link Absence}
 * @param constant whether no message can change it
 */
public record Operand(Object value, Optional<Unit> unit, boolean constant) {
  static Operand plain(Object value) {
    return new Operand(value, Optional.empty(), false);
  }

  static Operand literal(Object value) {
    return new Operand(value, Optional.empty(), true);
  }

  static Operand quantity(Object value, Optional<Unit> unit) {
    return new Operand(value, unit, false);
  }

  public Optional<Absence> absence() {
    return value instanceof Absence why ? Optional.of(why) : Optional.empty();
  }

  Optional<BigDecimal> constantNumber() {
    return constant && unit.isEmpty() && Operands.number(value) instanceof BigDecimal number
        ? Optional.of(number)
        : Optional.empty();
  }

  /** Returns its value in a unit of its kind. A plain number is in that unit already. */
  Object in(Optional<Unit> wanted) {
    return unit.isPresent()
            && wanted.isPresent()
            && !unit.equals(wanted)
            && Operands.number(value) instanceof BigDecimal number
        ? Operands.bounded(unit.get().convert(number, wanted.get()))
        : value;
  }
}

package io.segmenta.core.value.formula;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.support.number.Numeral;
import io.segmenta.support.number.Numerals;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Turns what a term yields into what an operator needs, or into an {@link Absence}. */
public final class Operands {
  static final MathContext EXACT = new MathContext(34, RoundingMode.HALF_UP);

  /** A result may be written out in full, so its exponent must stay small. */
  static final int MAX_DIGITS = 100;

  static final Absence LIST_MISUSED =
      Absence.fault("the value is a list, which only contains() can search");

  private Operands() {}

  /** Returns a value as a formula sees it. */
  public static Object of(Value value) {
    Object text = value.written();
    return value.kind() == Value.Kind.NUMBER ? number(text) : text;
  }

  /** Returns a formula's result, which is no {@link Absence}, as a value. */
  static Value toValue(Object result) {
    return result instanceof BigDecimal number
        ? Numerals.value(number.stripTrailingZeros())
        : Value.text(result.toString());
  }

  /** Tells whether a value is true: a switch that is on, or a number other than zero. */
  public static boolean isTrue(Value value) {
    return truth(of(value)).equals(true);
  }

  static Object number(Object operand) {
    if (operand instanceof Boolean flag) {
      return flag ? BigDecimal.ONE : BigDecimal.ZERO;
    }
    if (!(operand instanceof String text)) {
      return operand instanceof List ? LIST_MISUSED : operand;
    }
    try {
      Optional<Numeral> numeral = Numerals.read(Value.text(text), Optional.empty());
      if (numeral.isPresent() && numeral.get().unit().isEmpty()) {
        return bounded(numeral.get().value());
      }
      // 2 kW less 300 W is not -298.
      return Absence.fault(
          Words.quote(text)
              + (numeral.isPresent()
                  ? " names a unit, so its value needs a 'unit'"
                  : " is not a number"));
    } catch (RefusedException e) {
      return Absence.fault(Words.cause(e));
    }
  }

  static Object truth(Object operand) {
    if (operand instanceof Boolean || operand instanceof Absence) {
      return operand;
    }
    if (number(operand) instanceof BigDecimal number) {
      return number.signum() != 0;
    }
    try {
      return Scalars.onOff(operand.toString());
    } catch (RefusedException e) {
      return Absence.fault(Words.quote(operand.toString()) + " is neither true nor false");
    }
  }

  static String text(Object operand) {
    return operand instanceof BigDecimal number ? number.toPlainString() : operand.toString();
  }

  static Object bounded(BigDecimal number) {
    if (number.signum() == 0) {
      return BigDecimal.ZERO;
    }
    if (number.precision() - number.scale() > MAX_DIGITS) {
      return Absence.fault("a number has more than 100 digits before its point");
    }
    return number.scale() > MAX_DIGITS && number.stripTrailingZeros().scale() > MAX_DIGITS
        ? Absence.fault("a number has more than 100 digits after its point")
        : number;
  }

  /** Applies an operation to operands that are all numbers. */
  static Object onNumbers(List<Object> operands, Function<List<BigDecimal>, Object> operation) {
    List<BigDecimal> numbers = new ArrayList<>(operands.size());
    for (Object operand : operands) {
      Object converted = number(operand);
      if (!(converted instanceof BigDecimal number)) {
        return converted;
      }
      numbers.add(number);
    }
    Object result = operation.apply(numbers);
    return result instanceof BigDecimal number ? bounded(number) : result;
  }
}

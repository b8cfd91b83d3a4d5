package io.segmenta.core.value.formula;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.core.value.payload.Comparison;
import io.segmenta.core.value.quantity.Unit;
import io.segmenta.support.number.Numerals;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/** The operators that stand between two terms. */
final class Operators {
  /** From those that bind least to those that bind most. In each row, longer symbols come first. */
  static final List<List<String>> BY_PRECEDENCE =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("==", "!="),
          List.of("<=", ">=", "<", ">"),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  private Operators() {}

  static Term join(Term left, String operator, Term right) {
    if (operator.equals("||") || operator.equals("&&")) {
      return decidedBy(operator.equals("||"), left, right);
    }
    return evaluation -> {
      Operand one = left.evaluate(evaluation);
      Operand other = evaluation.of(right, one.absence().isEmpty());
      return apply(one, operator, other, evaluation.unitUse);
    };
  }

  static Term not(Term term) {
    return evaluation -> {
      Object truth = Operands.truth(term.evaluate(evaluation).value());
      return Operand.plain(truth instanceof Boolean holds ? (Object) !holds : truth);
    };
  }

  static Term signed(String sign, Term term) {
    return evaluation -> {
      Operand operand = term.evaluate(evaluation);
      return new Operand(
          apply(BigDecimal.ZERO, sign, operand.value()), operand.unit(), operand.constant());
    };
  }

  /** Either side can decide alone, even if the other has no value. */
  private static Term decidedBy(boolean decisive, Term left, Term right) {
    return evaluation -> {
      Object one = Operands.truth(left.evaluate(evaluation).value());
      Object other = Operands.truth(evaluation.of(right, !one.equals(decisive)).value());
      boolean byLeft = one.equals(decisive) || (one instanceof Absence && !other.equals(decisive));
      return Operand.plain(byLeft ? one : other);
    };
  }

  private static Operand apply(Operand one, String operator, Operand other, UnitUse unitUse) {
    return switch (operator) {
      case "+", "-" ->
          unitUse.sum(
              one, operator.equals("-"), other, (left, right) -> apply(left, operator, right));
      case "*", "/", "%" -> {
        unitUse.drop(one, other);
        yield Operand.plain(apply(one.value(), operator, other.value()));
      }
      default -> {
        Optional<Unit> unit = unitUse.comparing(List.of(one, other));
        yield Operand.plain(apply(one.in(unit), operator, other.in(unit)));
      }
    };
  }

  private static Object apply(Object one, String operator, Object other) {
    if (one instanceof Absence || other instanceof Absence) {
      return one instanceof Absence ? one : other;
    }
    if (one instanceof List || other instanceof List) {
      return Operands.LIST_MISUSED;
    }
    return switch (operator) {
      case "==", "!=" -> {
        Object same = equal(one, other);
        yield same instanceof Boolean flag ? (Object) (flag == operator.equals("==")) : same;
      }
      case "<" -> ordered(one, other, order -> order < 0);
      case "<=" -> ordered(one, other, order -> order <= 0);
      case ">" -> ordered(one, other, order -> order > 0);
      case ">=" -> ordered(one, other, order -> order >= 0);
      default ->
          Operands.onNumbers(
              List.of(one, other), pair -> calculate(pair.get(0), operator, pair.get(1)));
    };
  }

  private static Object calculate(BigDecimal one, String operator, BigDecimal other) {
    if (other.signum() == 0 && (operator.equals("/") || operator.equals("%"))) {
      return Absence.fault("the formula divides by zero");
    }
    return switch (operator) {
      case "+" -> one.add(other, Operands.EXACT);
      case "-" -> one.subtract(other, Operands.EXACT);
      case "*" -> one.multiply(other, Operands.EXACT);
      case "/" -> one.divide(other, Operands.EXACT);
      default -> one.remainder(other);
    };
  }

  private static Object equal(Object one, Object other) {
    if (Operands.number(one) instanceof BigDecimal left
        && Operands.number(other) instanceof BigDecimal right) {
      return left.compareTo(right) == 0;
    }
    if ((one instanceof BigDecimal && !isWords(other))
        || (other instanceof BigDecimal && !isWords(one))) {
      // 0 W is no more unequal to 0 than it is greater.
      return Operands.onNumbers(
          List.of(one, other), pair -> pair.get(0).compareTo(pair.get(1)) == 0);
    }
    if (one instanceof Boolean || other instanceof Boolean) {
      return Operands.truth(one).equals(Operands.truth(other));
    }
    return Comparison.same(Operands.text(one), Operands.text(other));
  }

  private static Object ordered(Object one, Object other, IntPredicate wanted) {
    if (isWords(one) && isWords(other)) {
      return wanted.test(String.CASE_INSENSITIVE_ORDER.compare(one.toString(), other.toString()));
    }
    return Operands.onNumbers(
        List.of(one, other), pair -> wanted.test(pair.get(0).compareTo(pair.get(1))));
  }

  // Such as 22:00. Text with a unit is not: 900 W would be more than 1 kW.
  private static boolean isWords(Object operand) {
    try {
      return operand instanceof String text
          && Numerals.read(Value.text(text), Optional.empty()).isEmpty();
    } catch (RefusedException ambiguous) {
      return false;
    }
  }
}

package io.segmenta.core.value.formula;

import io.segmenta.api.input.Limits;
import io.segmenta.api.input.RefusedException;
import io.segmenta.core.value.payload.Comparison;
import io.segmenta.core.value.quantity.Unit;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The functions that a formula may call. */
final class Functions {
  static final List<String> NAMES =
      List.of(
          "if",
          "abs",
          "min",
          "max",
          "round",
          "floor",
          "ceil",
          "contains",
          "known",
          "whole",
          "join",
          "fixed");

  private Functions() {}

  /** Returns the call of one of {@link #NAMES}, or refuses the number of its arguments. */
  static Term call(String name, List<Term> arguments) {
    switch (name) {
      case "if" -> require(arguments, 3, 3, "if(condition, then, otherwise)");
      case "contains" -> require(arguments, 2, 2, "contains(text, part)");
      case "fixed" -> require(arguments, 2, 2, "fixed(number, decimals)");
      case "join" -> require(arguments, 1, Integer.MAX_VALUE, "join(text, text, ...)");
      case "round" -> require(arguments, 1, 2, "round(number) or round(number, decimals)");
      case "min", "max" -> require(arguments, 1, Integer.MAX_VALUE, name + "(number, number, ...)");
      default -> require(arguments, 1, 1, name + "(x)");
    }
    return switch (name) {
      case "if" -> evaluation -> choose(arguments, evaluation);
      case "known" ->
          evaluation -> Operand.plain(arguments.get(0).evaluate(evaluation).absence().isEmpty());
      case "contains" -> onPresent(arguments, Functions::contains);
      case "join" -> onPresent(arguments, Functions::join);
      case "fixed" -> evaluation -> fixed(evaluated(arguments, evaluation), evaluation.unitUse);
      default ->
          evaluation -> onQuantities(name, evaluated(arguments, evaluation), evaluation.unitUse);
    };
  }

  /** Returns the call of {@code whole}, which takes one name and nothing else. */
  static Term whole(Optional<String> input) {
    String name = input.orElseThrow(() -> new RefusedException("write it as whole(NAME)"));
    return evaluation -> Operand.plain(evaluation.isWhole(name));
  }

  private static void require(List<Term> arguments, int fewest, int most, String form) {
    if (arguments.size() < fewest || arguments.size() > most) {
      throw new RefusedException("write it as " + form);
    }
  }

  private static List<Operand> evaluated(List<Term> arguments, Evaluation evaluation) {
    return arguments.stream().map(argument -> argument.evaluate(evaluation)).toList();
  }

  private static Term onPresent(List<Term> arguments, Function<List<Object>, Object> function) {
    return evaluation -> {
      List<Object> values = evaluated(arguments, evaluation).stream().map(Operand::value).toList();
      return Operand.plain(
          values.stream()
              .filter(Absence.class::isInstance)
              .findFirst()
              .orElseGet(() -> function.apply(values)));
    };
  }

  private static Operand choose(List<Term> arguments, Evaluation evaluation) {
    Object condition = Operands.truth(arguments.get(0).evaluate(evaluation).value());
    Operand then = evaluation.of(arguments.get(1), condition.equals(true));
    Operand otherwise = evaluation.of(arguments.get(2), condition.equals(false));
    Optional<Unit> unit = evaluation.unitUse.choosing(List.of(then, otherwise));
    return Operand.quantity(
        condition instanceof Boolean holds ? (holds ? then : otherwise).in(unit) : condition, unit);
  }

  private static Object contains(List<Object> values) {
    String part = Operands.text(values.get(1));
    if (values.get(0) instanceof List<?> members) {
      return members.stream().anyMatch(member -> Comparison.same(part, member.toString()));
    }
    return Operands.text(values.get(0))
        .toLowerCase(Locale.ROOT)
        .contains(part.toLowerCase(Locale.ROOT));
  }

  private static Object join(List<Object> values) {
    if (values.stream().anyMatch(List.class::isInstance)) {
      return Operands.LIST_MISUSED;
    }
    String text = values.stream().map(Operands::text).collect(Collectors.joining());
    return text.codePointCount(0, text.length()) > Limits.TEXT_CHARACTERS
        ? Absence.fault("the joined text is longer than the limit of 1,024 characters")
        : text;
  }

  private static Operand fixed(List<Operand> operands, UnitUse unitUse) {
    unitUse.drop(operands.get(0));
    Object rounded =
        Operands.onNumbers(
            operands.stream().map(Operand::value).toList(),
            pair -> round("fixed", pair.get(0), pair.get(1)));
    if (rounded instanceof BigDecimal number) {
      // A zero has lost its decimals on the way.
      int decimals = ((BigDecimal) Operands.number(operands.get(1).value())).intValue();
      return Operand.plain(number.setScale(decimals, RoundingMode.HALF_UP).toPlainString());
    }
    return Operand.plain(rounded);
  }

  private static Operand onQuantities(String name, List<Operand> operands, UnitUse unitUse) {
    // The second argument of round is a count, whatever its unit.
    boolean compares = name.equals("min") || name.equals("max");
    Optional<Unit> unit = compares ? unitUse.comparing(operands) : operands.get(0).unit();
    List<Object> values = operands.stream().map(it -> compares ? it.in(unit) : it.value()).toList();
    return Operand.quantity(Operands.onNumbers(values, numbers -> calculate(name, numbers)), unit);
  }

  private static Object calculate(String name, List<BigDecimal> numbers) {
    BigDecimal first = numbers.get(0);
    return switch (name) {
      case "abs" -> first.abs();
      case "min" -> Collections.min(numbers);
      case "max" -> Collections.max(numbers);
      case "floor" -> first.setScale(0, RoundingMode.FLOOR);
      case "ceil" -> first.setScale(0, RoundingMode.CEILING);
      default -> round(name, first, numbers.size() > 1 ? numbers.get(1) : BigDecimal.ZERO);
    };
  }

  private static Object round(String function, BigDecimal number, BigDecimal decimals) {
    if (decimals.abs().compareTo(BigDecimal.valueOf(Operands.MAX_DIGITS)) > 0
        || decimals.stripTrailingZeros().scale() > 0) {
      return Absence.fault(function + " takes a whole number of decimals, 100 at most");
    }
    return number.setScale(decimals.intValue(), RoundingMode.HALF_UP);
  }
}

package io.segmenta.core.value.formula;

import io.segmenta.core.value.quantity.Unit;
import io.segmenta.support.text.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules for units that meet in a formula, and a record of where they could not be applied. */
public final class UnitUse {
  private static final BigDecimal LEAST_KELVIN_OFFSET = BigDecimal.valueOf(273);
  private static final BigDecimal GREATEST_KELVIN_OFFSET = BigDecimal.valueOf(274);

  /**
   * A number in one unit that is taken to be in another of its kind, with no sign of the factor.
   */
  public record Unconverted(Unit from, Unit to) {}

  private final List<Unit> dropped = new ArrayList<>(0);
  private final List<Unit> assumed = new ArrayList<>(0);
  private final List<BigDecimal> factors = new ArrayList<>(0);
  private @Nullable String mismatch;
  private boolean shiftsToKelvin;

  UnitUse() {}

  /** Says which units of different kinds were added or compared, if any. */
  public Optional<String> mismatch() {
    return Optional.ofNullable(mismatch);
  }

  /** Tells whether a temperature was moved to or from kelvin by hand. */
  public boolean shiftsToKelvin() {
    return shiftsToKelvin;
  }

  /**
   * Finds a unit that went into a plain number, which then met another unit of that kind.
   *
   * @param label the unit that a plain result gets
   */
  public Optional<Unconverted> unconverted(Optional<Unit> label) {
    return Stream.concat(assumed.stream(), label.stream())
        .flatMap(to -> dropped.stream().map(from -> new Unconverted(from, to)))
        .filter(it -> it.from().convertsTo(it.to()) && !showsFactor(it.from(), it.to()))
        .findFirst();
  }

  /** Returns the unit in which to compare operands. */
  Optional<Unit> comparing(List<Operand> operands) {
    Optional<Unit> leftmost = leftmost(operands);
    for (Operand operand : operands) {
      if (!agrees(operand, leftmost)) {
        mismatch =
            Words.quote(leftmost.orElseThrow().symbol())
                + " and "
                + Words.quote(operand.unit().orElseThrow().symbol());
        return Optional.empty();
      }
    }
    if (!dropped.isEmpty()
        && operands.stream().anyMatch(it -> it.unit().isEmpty() && !it.constant())) {
      // Beside a temperature, a plain number may be a difference.
      leftmost.map(Unit::asDifference).ifPresent(assumed::add);
    }
    boolean difference =
        operands.stream().anyMatch(it -> it.unit().filter(Unit::isDifference).isPresent());
    return difference ? leftmost.map(Unit::asDifference) : leftmost;
  }

  /** Returns the unit of a choice. A field may well show either of two kinds, and then has none. */
  Optional<Unit> choosing(List<Operand> branches) {
    Optional<Unit> leftmost = leftmost(branches);
    return branches.stream().allMatch(it -> agrees(it, leftmost))
        ? comparing(branches)
        : Optional.empty();
  }

  /** Adds or subtracts, by an operation on two values in one unit. */
  Operand sum(Operand left, boolean subtracts, Operand right, BinaryOperator<Object> operation) {
    Optional<Unit> unit = comparing(List.of(left, right));
    if (unit.filter(Unit::isTemperature).isEmpty()) {
      return Operand.quantity(operation.apply(left.in(unit), right.in(unit)), unit);
    }
    if (isKelvinOffset(left) || isKelvinOffset(right)) {
      shiftsToKelvin = true;
      return Operand.plain(operation.apply(left.value(), right.value()));
    }
    if (!subtracts && isDifferenceBeside(left, right) && !isDifferenceBeside(right, left)) {
      // The result is a temperature, on the left's scale only if that is °C or °F.
      Optional<Unit> scale =
          left.unit().filter(it -> !it.isKelvin()).map(Unit::asAbsolute).or(right::unit);
      return Operand.quantity(
          operation.apply(left.in(scale.map(Unit::asDifference)), right.in(scale)), scale);
    }
    Optional<Unit> scale = left.unit().or(right::unit);
    if (isDifferenceBeside(right, left)) {
      return Operand.quantity(
          operation.apply(left.value(), right.in(scale.map(Unit::asDifference))), scale);
    }
    return Operand.quantity(
        operation.apply(left.value(), right.in(scale)),
        subtracts ? scale.map(Unit::asDifference) : scale);
  }

  /** Notes that operands go into a plain number, as those of a product do. */
  void drop(Operand... operands) {
    Optional<Unit> first = operands[0].unit();
    if (first.isPresent()
        && operands.length > 1
        && operands[1].unit().filter(first.get()::convertsTo).isPresent()) {
      assumed.add(first.get());
    }
    for (Operand operand : operands) {
      operand.unit().ifPresent(dropped::add);
      operand.constantNumber().filter(it -> it.signum() != 0).ifPresent(factors::add);
    }
  }

  private static Optional<Unit> leftmost(List<Operand> operands) {
    for (Operand operand : operands) {
      if (operand.unit().isPresent()) {
        return operand.unit();
      }
    }
    return Optional.empty();
  }

  private static boolean agrees(Operand operand, Optional<Unit> leftmost) {
    return operand.unit().map(unit -> unit.convertsTo(leftmost.orElseThrow())).orElse(true);
  }

  /** Tells whether an operand counts as a difference when it is added to or taken from another. */
  private static boolean isDifferenceBeside(Operand operand, Operand other) {
    boolean otherInDegrees = other.unit().filter(unit -> !unit.isKelvin()).isPresent();
    return operand
        .unit()
        .map(unit -> unit.isDifference() || (unit.isKelvin() && otherInDegrees))
        .orElse(true);
  }

  private static boolean isKelvinOffset(Operand operand) {
    return operand
        .constantNumber()
        .map(BigDecimal::abs)
        .filter(
            it ->
                it.compareTo(LEAST_KELVIN_OFFSET) >= 0 && it.compareTo(GREATEST_KELVIN_OFFSET) <= 0)
        .isPresent();
  }

  // The factor may be spread over several constants, or be merged with another, as in / 2000.
  private boolean showsFactor(Unit from, Unit to) {
    double needed = decades(from.asDifference().convert(BigDecimal.ONE, to));
    if (needed == 0) {
      return shiftsToKelvin || from.convert(BigDecimal.ZERO, to).signum() == 0;
    }
    return factors.stream().mapToDouble(UnitUse::decades).sum()
        >= Math.max(needed - 0.5, needed / 2);
  }

  private static double decades(BigDecimal factor) {
    return Math.abs(Math.log10(factor.abs().doubleValue()));
  }
}

package io.segmenta.core.value.quantity;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;

/**
 * A unit. A number in it is (number + zero) × times ÷ per in the base unit of its kind.
 *
 * @param kind empty for a unit that is only a label, such as rpm
 * @param isDifference true for a difference of temperatures, which converts without the zero
 */
public record Unit(
    String symbol,
    String kind,
    BigDecimal times,
    BigDecimal per,
    BigDecimal zero,
    boolean isDifference) {
  static final String TEMPERATURE = "temperature";

  /** What a rate adds up to: a reading of 1 that holds for these seconds makes 1 of that unit. */
  public record Integral(Unit unit, BigDecimal seconds) {}

  Unit(String symbol, String kind, BigDecimal times, BigDecimal per) {
    this(symbol, kind, times, per, BigDecimal.ZERO, false);
  }

  /** Returns the known unit that is written like this, or else a label. */
  public static Unit of(String symbol) {
    return KnownUnits.find(symbol.strip())
        .orElseGet(() -> new Unit(symbol.strip(), "", BigDecimal.ONE, BigDecimal.ONE));
  }

  public static Unit seconds() {
    return of("s");
  }

  public boolean isKnown() {
    return !kind.isEmpty();
  }

  public boolean isTemperature() {
    return kind.equals(TEMPERATURE);
  }

  public boolean isKelvin() {
    return isTemperature() && symbol.equals("K");
  }

  /** Returns the unit of the difference between two numbers in this one. */
  public Unit asDifference() {
    return isTemperature() ? new Unit(symbol, kind, times, per, zero, true) : this;
  }

  /** Returns the unit of a point on the scale that this difference is measured on. */
  public Unit asAbsolute() {
    return new Unit(symbol, kind, times, per, zero, false);
  }

  /** Returns what a reading in this unit gives when it is summed over time, if it is a rate. */
  public Optional<Integral> integral() {
    return KnownUnits.amountOf(this)
        .map(
            amount ->
                new Integral(
                    amount,
                    amount
                        .times
                        .multiply(per)
                        .divide(amount.per.multiply(times), MathContext.DECIMAL128)));
  }

  public boolean convertsTo(Unit other) {
    return kind.equals(other.kind) && (isKnown() || symbol.equalsIgnoreCase(other.symbol));
  }

  /**
   * Converts a number in this unit, exactly where the result has at most 34 digits.
   *
   * @throws RefusedException if the other is of another kind
   */
  public BigDecimal convert(BigDecimal number, Unit to) {
    if (!convertsTo(to)) {
      throw new RefusedException(
          Words.quote(symbol) + " cannot be converted to " + Words.quote(to.symbol));
    }
    boolean shifts = !isDifference && !to.isDifference && zero.compareTo(to.zero) != 0;
    if (!shifts && times.compareTo(to.times) == 0 && per.compareTo(to.per) == 0) {
      return number;
    }
    BigDecimal scaled =
        number
            .add(shifts ? zero : BigDecimal.ZERO)
            .multiply(times)
            .multiply(to.per)
            .divide(per.multiply(to.times), MathContext.DECIMAL128);
    return scaled.subtract(shifts ? to.zero : BigDecimal.ZERO);
  }
}

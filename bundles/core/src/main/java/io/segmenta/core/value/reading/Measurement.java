package io.segmenta.core.value.reading;

import io.segmenta.api.input.RefusedException;
import io.segmenta.core.value.quantity.Unit;
import io.segmenta.support.number.Numeral;
import io.segmenta.support.number.Numerals;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.text.Words;
import java.math.BigDecimal;
import java.util.Optional;

/** A reading as a number, with the unit that it names or is held in. */
public record Measurement(BigDecimal number, Optional<Unit> unit) {
  /** Sums are written out in full, so exponents must stay small. */
  private static final int MAX_DIGITS = 100;

  /**
   * Reads a known reading. A switch counts as 1 or 0.
   *
   * @throws RefusedException if it is neither a number nor a switch
   */
  public static Measurement of(Reading reading) {
    String written = reading.value().written();
    Optional<Numeral> numeral = Numerals.read(reading.value(), Optional.empty());
    if (numeral.isEmpty()) {
      return new Measurement(isOn(written) ? BigDecimal.ONE : BigDecimal.ZERO, reading.unit());
    }
    BigDecimal number = numeral.get().value();
    if (Math.abs((long) number.precision() - number.scale()) > MAX_DIGITS) {
      throw new RefusedException(
          Words.quote(written) + " has more than 100 digits on one side of its point");
    }
    String named = numeral.get().unit();
    return new Measurement(number, named.isEmpty() ? reading.unit() : Optional.of(Unit.of(named)));
  }

  /**
   * Returns the number in another unit, if both are named.
   *
   * @throws RefusedException if that is of another kind
   */
  public BigDecimal in(Optional<Unit> other) {
    return unit.isEmpty() || other.isEmpty() || unit.get().symbol().equals(other.get().symbol())
        ? number
        : unit.get().convert(number, other.get());
  }

  private static boolean isOn(String written) {
    try {
      return Scalars.onOff(written);
    } catch (RefusedException noSwitch) {
      throw new RefusedException(Words.quote(written) + " is not a number");
    }
  }
}

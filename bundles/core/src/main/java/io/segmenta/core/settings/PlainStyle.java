package io.segmenta.core.settings;

import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.Value;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.quantity.Unit;
import io.segmenta.core.value.reading.Reading;
import io.segmenta.support.number.Numeral;
import io.segmenta.support.number.Numerals;
import java.util.Optional;
import java.util.Set;

/**
 * Shows a number or text as it is.
 *
 * @param suffixConverts whether the suffix is the unit that readings of its kind are converted to
 */
record PlainStyle(FieldFormat format, boolean suffixConverts) implements FieldStyle {
  // Their short symbols also serve as labels, such as h for humidity and t for temperature.
  private static final Set<String> LOOSE_KINDS =
      Set.of("", "time", "length", "mass", "share", "volume", "data");

  @Override
  public StyledValue apply(Reading reading, Set<String> icons, Moment now) {
    Optional<Numeral> numeral =
        suffixConverts ? Numerals.inField(reading.value(), format) : Optional.empty();
    return StyledValue.of(
        format, numeral.flatMap(it -> inSuffixUnit(it, reading)).orElse(reading.value()));
  }

  private Optional<Value> inSuffixUnit(Numeral numeral, Reading reading) {
    String suffix = format.suffix().strip();
    boolean spelledOut = !numeral.unit().isEmpty();
    // An auto field shows a unit that is spelled out in place of the suffix.
    boolean needless =
        spelledOut
            ? format.type() != FieldFormat.Type.NUMBER || numeral.unit().equals(suffix)
            : reading.unit().isEmpty();
    if (needless) {
      return Optional.empty();
    }
    Unit own = spelledOut ? Unit.of(numeral.unit()) : reading.unit().orElseThrow();
    Unit wanted = Unit.of(suffix.equals("m") && own.convertsTo(Unit.seconds()) ? "min" : suffix);
    boolean clash =
        (spelledOut || !reading.hasInferredUnit())
            && !LOOSE_KINDS.contains(own.kind())
            && !LOOSE_KINDS.contains(wanted.kind())
            && wanted.symbol().equals(suffix);
    return own.convertsTo(wanted) || clash
        ? Optional.of(Numerals.value(own.convert(numeral.value(), wanted)))
        : Optional.empty();
  }
}

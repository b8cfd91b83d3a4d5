package io.segmenta.core.settings;

import io.segmenta.api.display.IconState;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.quantity.Unit;
import io.segmenta.core.value.reading.Reading;
import io.segmenta.support.number.Numeral;
import io.segmenta.support.number.Numerals;
import io.segmenta.support.text.IconNames;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Shows a number in the first of some units that leaves it at most three whole digits.
 *
 * @param unscaled the format without scale and offset, which act before a unit is chosen
 */
record RangingStyle(FieldFormat format, FieldFormat unscaled, List<Range> ranges)
    implements FieldStyle {
  private static final BigDecimal THOUSAND = BigDecimal.valueOf(1000);

  /** A unit as the user wrote it, and the format for a panel that has no icon of that name. */
  record Range(String name, Unit unit, FieldFormat suffixed) {}

  @Override
  public StyledValue apply(Reading reading, Set<String> icons, Moment now) {
    Map<String, IconState> states = new HashMap<>();
    ranges.forEach(
        range ->
            IconNames.find(range.name(), icons).ifPresent(icon -> states.put(icon, IconState.OFF)));
    Optional<Numeral> numeral = Numerals.inField(reading.value(), format);
    if (numeral.isEmpty()) {
      return new StyledValue(format, reading.value(), states, Time.NEVER);
    }
    Unit held =
        Optional.of(numeral.get().unit())
            .filter(it -> !it.isEmpty())
            .map(Unit::of)
            .or(reading::unit)
            .orElseThrow(() -> new RefusedException("'units' needs a value that has a 'unit'"));
    BigDecimal number = numeral.get().value().multiply(format.scale()).add(format.offset());
    Range range =
        ranges.stream()
            .filter(it -> isShort(held.convert(number, it.unit())))
            .findFirst()
            .orElse(ranges.get(ranges.size() - 1));
    Optional<String> icon = IconNames.find(range.name(), icons);
    icon.ifPresent(name -> states.put(name, IconState.ON));
    return new StyledValue(
        icon.isPresent() ? unscaled : range.suffixed(),
        Numerals.value(held.convert(number, range.unit())),
        states,
        Time.NEVER);
  }

  private boolean isShort(BigDecimal number) {
    boolean mayRoundUp =
        format.decimals().isPresent() && format.rounding() == FieldFormat.Rounding.NEAREST;
    BigDecimal shown =
        mayRoundUp ? number.setScale(format.decimals().getAsInt(), RoundingMode.HALF_UP) : number;
    return shown.abs().compareTo(THOUSAND) < 0;
  }
}

package io.segmenta.core.settings;

import static io.segmenta.support.keys.FieldKeys.ALIGN;
import static io.segmenta.support.keys.FieldKeys.COUNT;
import static io.segmenta.support.keys.FieldKeys.DECIMALS;
import static io.segmenta.support.keys.FieldKeys.DURATION;
import static io.segmenta.support.keys.FieldKeys.OFFSET;
import static io.segmenta.support.keys.FieldKeys.OVERFLOW;
import static io.segmenta.support.keys.FieldKeys.PAD;
import static io.segmenta.support.keys.FieldKeys.PREFIX;
import static io.segmenta.support.keys.FieldKeys.ROUNDING;
import static io.segmenta.support.keys.FieldKeys.SCALE;
import static io.segmenta.support.keys.FieldKeys.SUFFIX;
import static io.segmenta.support.keys.FieldKeys.TYPE;
import static io.segmenta.support.keys.FieldKeys.UNITS;
import static io.segmenta.support.keys.ValueKeys.EXPR;
import static io.segmenta.support.keys.ValueKeys.FROM;
import static io.segmenta.support.keys.ValueKeys.UNIT;

import io.segmenta.api.layout.FieldFormat;
import io.segmenta.core.value.definition.DefinitionReader;
import io.segmenta.core.value.quantity.Unit;
import io.segmenta.support.keys.Settings;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the keys that say how a field writes its values. */
final class StyleReader {
  private final Settings settings;
  private final DefinitionReader value;

  StyleReader(Settings settings, DefinitionReader value) {
    this.settings = settings;
    this.value = value;
  }

  /** Tells whether the user asked for any text to be taken as it is. */
  boolean isText() {
    return settings.find(TYPE).filter(FieldFormat.Type.TEXT::equals).isPresent();
  }

  FieldStyle read(boolean showsTime) {
    settings.need(List.of(DURATION), List.of(COUNT));
    if (!settings.hasAny(List.of(FROM, EXPR))) {
      settings.need(List.of(UNIT), List.of(UNITS));
    }
    if (Stream.of(DURATION, UNITS).filter(settings::has).count() + (showsTime ? 1 : 0) > 1) {
      settings.fault(
          settings.has(DURATION) ? DURATION : UNITS,
          "a field shows a 'clock', a 'duration' or 'units', but only one of them");
    }
    if (settings.has(DURATION)) {
      return duration();
    }
    if (settings.has(UNITS)) {
      return ranging(settings.at(UNITS));
    }
    FieldFormat.Builder format = scaled();
    if (showsTime) {
      format.type(FieldFormat.Type.CLOCK);
    }
    boolean ownConversion = settings.hasAny(List.of(UNIT, SCALE, OFFSET));
    return new PlainStyle(format.build(), settings.has(SUFFIX) && !ownConversion);
  }

  private FieldStyle duration() {
    String pattern = settings.parse(DURATION, DurationStyle::checkPattern).orElse("h:mm");
    int direction = settings.find(COUNT).map(way -> way.equals("up") ? 1 : -1).orElse(0);
    if (value.unit().filter(unit -> !unit.convertsTo(Unit.seconds())).isPresent()) {
      settings.fault(UNIT, "the 'unit' of a duration is ms, s, min, h or d");
    }
    return new DurationStyle(
        scaled().type(FieldFormat.Type.DURATION).build(), pattern, direction, value.times());
  }

  private FieldStyle ranging(Cursor units) {
    List<RangingStyle.Range> ranges = new ArrayList<>();
    String suffix = settings.find(SUFFIX).orElse("");
    for (Cursor item : units.items()) {
      Optional<Unit> unit = item.required().parsed(DefinitionReader::unit);
      Unit base = value.unit().orElse(ranges.isEmpty() ? unit.orElse(null) : ranges.get(0).unit());
      if (unit.isPresent() && base != null && !base.convertsTo(unit.get())) {
        item.fault(
            Words.quote(base.symbol())
                + " cannot be converted to "
                + Words.quote(unit.get().symbol()));
      } else if (unit.isPresent()) {
        String name = item.text().orElseThrow().strip();
        ranges.add(
            new RangingStyle.Range(
                name, unit.get(), numbers().suffix(name + suffix).keepsSuffix(true).build()));
      }
    }
    if (units.isSequence() && units.items().isEmpty()) {
      units.fault("'units' needs at least one, like [W, kW]");
    }
    FieldFormat format = scaled().type(FieldFormat.Type.NUMBER).build();
    return ranges.isEmpty()
        ? new PlainStyle(format, false)
        : new RangingStyle(format, numbers().build(), ranges);
  }

  private FieldFormat.Builder scaled() {
    FieldFormat.Builder format = unscaled();
    // Only where written, since either makes a field refuse text.
    settings.find(SCALE).ifPresent(format::scale);
    settings.find(OFFSET).ifPresent(format::offset);
    return format;
  }

  private FieldFormat.Builder numbers() {
    return unscaled().type(FieldFormat.Type.NUMBER);
  }

  private FieldFormat.Builder unscaled() {
    FieldFormat.Builder format =
        FieldFormat.builder()
            .overflow(settings.get(OVERFLOW))
            .rounding(settings.get(ROUNDING))
            .zeroPadded(settings.get(PAD).equals("zero"));
    if (settings.get(OVERFLOW) == FieldFormat.Overflow.WRAP) {
      format.type(FieldFormat.Type.NUMBER);
    }
    settings.find(TYPE).ifPresent(format::type);
    settings.find(ALIGN).ifPresent(format::align);
    settings.find(DECIMALS).ifPresent(format::decimals);
    settings.find(PREFIX).ifPresent(format::prefix);
    settings.find(SUFFIX).ifPresent(format::suffix);
    value.separator().ifPresent(format::decimalSeparator);
    return format;
  }
}

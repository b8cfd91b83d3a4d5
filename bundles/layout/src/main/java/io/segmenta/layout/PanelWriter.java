package io.segmenta.layout;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.layout.Bar;
import io.segmenta.api.layout.Digit;
import io.segmenta.api.layout.DigitKind;
import io.segmenta.api.layout.Field;
import io.segmenta.api.layout.Icon;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Place;
import io.segmenta.support.text.Words;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a panel file with a line for each digit, icon and bar. */
final class PanelWriter {
  private static final Pattern PLAIN = Pattern.compile("[A-Za-z]([\\w .,()-]*[\\w.)])?");
  private static final Pattern RESERVED = Pattern.compile("(?i)null|true|false");

  private final StringBuilder out = new StringBuilder();

  private final Set<Pin> written = new HashSet<>();
  private final Set<Pin> repeated = new HashSet<>();
  private final Set<Pin> anchored;

  private PanelWriter(Set<Pin> anchored) {
    this.anchored = anchored;
  }

  static String write(Panel panel) {
    // A draft finds the pins that light several things, and so need an anchor.
    PanelWriter draft = new PanelWriter(Set.of());
    String text = draft.panel(panel);
    return draft.repeated.isEmpty() ? text : new PanelWriter(draft.repeated).panel(panel);
  }

  private String panel(Panel panel) {
    line(0, "version: " + PanelReader.VERSION);
    if (!panel.name().isEmpty()) {
      line(0, "name: " + (isPlain(panel.name()) ? panel.name() : quoted(panel.name())));
    }
    section("fields", panel.fields(), this::field);
    section("icons", panel.icons(), this::icon);
    section("bars", panel.bars(), this::bar);
    return out.toString();
  }

  private <T> void section(String key, Map<String, T> parts, BiConsumer<String, T> writer) {
    if (!parts.isEmpty()) {
      line(0, key + ":");
      parts.forEach((name, part) -> writer.accept(word(name), part));
    }
  }

  private void field(String name, Field field) {
    line(1, name + ":");
    field.place().ifPresent(place -> line(2, place(place)));
    entry("minus", field.minus()).ifPresent(entry -> line(2, entry));
    entry("half-digit", field.halfDigit()).ifPresent(entry -> line(2, entry));
    entry("leading-dp", field.leadingDp()).ifPresent(entry -> line(2, entry));
    line(2, "digits:");
    field.digits().forEach(digit -> line(3, "- " + digit(digit)));
    if (!field.glyphs().isEmpty()) {
      line(2, "glyphs:");
      field
          .glyphs()
          .forEach((c, names) -> line(3, quoted(c) + ": " + list(names, PanelWriter::word)));
    }
  }

  private void icon(String name, Icon icon) {
    symbol(name, "pins", pins(icon.pins()), icon.place());
  }

  private void bar(String name, Bar bar) {
    symbol(name, "levels", list(bar.levels(), this::pins), bar.place());
  }

  private void symbol(String name, String key, String pins, Optional<Place> place) {
    line(
        1,
        name + ": " + place.map(p -> "{" + key + ": " + pins + ", " + place(p) + "}").orElse(pins));
  }

  private void line(int depth, String text) {
    out.append("  ".repeat(depth)).append(text).append('\n');
  }

  private String digit(Digit digit) {
    DigitKind kind = digit.kind();
    StringJoiner entries = new StringJoiner(", ", "{", "}");
    for (String name : kind == DigitKind.CUSTOM ? digit.segments().keySet() : kind.segments()) {
      entry(word(name), digit.segments().getOrDefault(name, Frame.EMPTY)).ifPresent(entries::add);
    }
    entry("dp", digit.dp()).ifPresent(entries::add);
    entry("colon", digit.colon()).ifPresent(entries::add);
    return entries.toString();
  }

  private Optional<String> entry(String key, Frame pins) {
    return pins.isEmpty() ? Optional.empty() : Optional.of(key + ": " + pins(pins));
  }

  private String pins(Frame frame) {
    List<Pin> pins = frame.pins();
    return pins.size() == 1 ? pin(pins.get(0)) : list(pins, this::pin);
  }

  private String pin(Pin pin) {
    String anchor = "seg" + pin.seg() + "com" + pin.com();
    if (written.add(pin)) {
      return (anchored.contains(pin) ? "&" + anchor + " " : "") + pin;
    }
    repeated.add(pin);
    return "*" + anchor;
  }

  private static <T> String list(List<T> items, Function<T, String> writer) {
    return items.stream().map(writer).collect(Collectors.joining(", ", "[", "]"));
  }

  private static String place(Place place) {
    return "place: {x: %s, y: %s, size: %s}"
        .formatted(number(place.x()), number(place.y()), number(place.size()));
  }

  private static String number(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  private static String word(String text) {
    return Words.isName(text) && isPlain(text) ? text : quoted(text);
  }

  private static boolean isPlain(String text) {
    return PLAIN.matcher(text).matches() && !RESERVED.matcher(text).matches();
  }

  private static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int c : text.codePoints().toArray()) {
      switch (Character.getType(c)) {
        case Character.CONTROL,
            Character.FORMAT,
            Character.SURROGATE,
            Character.UNASSIGNED,
            Character.LINE_SEPARATOR,
            Character.PARAGRAPH_SEPARATOR ->
            quoted.append((c > 0xFFFF ? "\\U%08x" : "\\u%04x").formatted(c));
        default -> quoted.append(c == '"' || c == '\\' ? "\\" : "").appendCodePoint(c);
      }
    }
    return quoted.append('"').toString();
  }
}

package io.segmenta.web.wizard;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.layout.Bar;
import io.segmenta.api.layout.Digit;
import io.segmenta.api.layout.Field;
import io.segmenta.api.layout.Icon;
import io.segmenta.api.layout.Panel;
import io.segmenta.support.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Turns what is known of a wiring into a panel. */
final class PanelDraft {
  private final Wiring wiring;

  PanelDraft(Wiring wiring) {
    this.wiring = wiring;
  }

  Panel panel(String name, List<DigitRow> rows) {
    Map<String, Field> fields = new LinkedHashMap<>();
    rows.forEach(row -> fields.put(row.name(), field(row)));
    Map<String, Icon> icons = new LinkedHashMap<>();
    Map<String, SortedMap<Integer, Frame>> levels = new LinkedHashMap<>();
    for (Part part : wiring.found()) {
      if (part instanceof Part.Symbol symbol) {
        icons.merge(
            firstSpelling(symbol.name(), icons.keySet()),
            new Icon(pins(part), Optional.empty()),
            (one, other) -> new Icon(one.pins().with(other.pins()), Optional.empty()));
      } else if (part instanceof Part.Level level) {
        levels
            .computeIfAbsent(firstSpelling(level.bar(), levels.keySet()), bar -> new TreeMap<>())
            .merge(level.level(), pins(part), Frame::with);
      }
    }
    Map<String, Bar> bars = new LinkedHashMap<>();
    levels.forEach(
        (bar, pins) -> bars.put(bar, new Bar(List.copyOf(pins.values()), Optional.empty())));
    return new Panel(name, fields, icons, bars, Map.of());
  }

  // A panel cannot have two names that differ only in letter case.
  private static String firstSpelling(String name, Set<String> earlier) {
    return Words.match(name, earlier).orElse(name);
  }

  private Field field(DigitRow row) {
    return new Field(
        row.cells().stream().map(this::digit).toList(),
        pins(new Part.OfField(row.name(), "minus")),
        pins(new Part.OfField(row.name(), "half-digit")),
        pins(new Part.OfField(row.name(), "leading-dp")),
        Map.of(),
        Optional.empty());
  }

  private Digit digit(DigitPosition cell) {
    Map<String, Frame> segments = new LinkedHashMap<>();
    cell.row().kind().segments().forEach(name -> segments.put(name, pins(cell.part(name))));
    return new Digit(segments, pins(cell.part("dp")), pins(cell.part("colon")));
  }

  private Frame pins(Part part) {
    return Frame.of(wiring.pinsOf(part));
  }
}

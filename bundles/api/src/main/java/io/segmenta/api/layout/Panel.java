package io.segmenta.api.layout;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * How one glass is wired. Every map keeps the order of the file.
 *
 * @param name a title for people
 * @param fields the rows of digits; the first is the main field
 * @param icons the symbols
 * @param bars the bar graphs
 * @param lines the line of the file that first names each pin; empty if there was no file
 */
public record Panel(
    String name,
    Map<String, Field> fields,
    Map<String, Icon> icons,
    Map<String, Bar> bars,
    Map<Pin, Integer> lines) {

  public Panel {
    fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
    icons = Collections.unmodifiableMap(new LinkedHashMap<>(icons));
    bars = Collections.unmodifiableMap(new LinkedHashMap<>(bars));
    lines = Map.copyOf(lines);
  }

  /** Returns the name of the first field, unless the glass has no digits. */
  public Optional<String> mainField() {
    return fields.isEmpty() ? Optional.empty() : Optional.of(fields.keySet().iterator().next());
  }

  /** Returns every pin that the glass uses. */
  public Frame pins() {
    Frame all = Frame.EMPTY;
    for (Field field : fields.values()) {
      all = all.with(field.pins());
    }
    for (Icon icon : icons.values()) {
      all = all.with(icon.pins());
    }
    for (Bar bar : bars.values()) {
      all = all.with(bar.lit(100));
    }
    return all;
  }
}

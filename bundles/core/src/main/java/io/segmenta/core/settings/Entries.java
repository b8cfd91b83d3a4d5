package io.segmenta.core.settings;

import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The settings of a display or a page, with its fields, icons and bars by name in any letter case.
 */
public record Entries(
    Map<String, FieldEntry> fields,
    Map<String, IconEntry> icons,
    Map<String, BarEntry> bars,
    Map<Control, ControlEntry> controls) {
  public static final String FIELDS = "fields.";
  public static final String ICONS = "icons.";
  public static final String BARS = "bars.";

  /** Returns all of them by their places, such as {@code fields.main} and {@code contrast}. */
  public Map<String, Entry> byTarget() {
    Map<String, Entry> all = new LinkedHashMap<>();
    fields.forEach((name, entry) -> all.put(FIELDS + name, entry));
    icons.forEach((name, entry) -> all.put(ICONS + name, entry));
    bars.forEach((name, entry) -> all.put(BARS + name, entry));
    controls.forEach((control, entry) -> all.put(control.key(), entry));
    return all;
  }

  public Optional<Duration> shortestStaleAfter() {
    return byTarget().values().stream()
        .flatMap(entry -> entry.feed().staleAfter().stream())
        .min(Comparator.naturalOrder());
  }
}

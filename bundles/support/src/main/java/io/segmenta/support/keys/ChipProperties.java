package io.segmenta.support.keys;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Finds each chip in a display's properties: the entries of {@code chips}, or else the display
 * itself.
 */
public final class ChipProperties {
  private static final String CHIPS = DisplayKeys.CHIPS.name();

  private ChipProperties() {}

  /** Returns each chip as the properties of a display of that chip alone. */
  public static List<Map<String, Object>> of(Map<String, Object> display) {
    List<Cursor> entries = entries(display);
    if (entries.isEmpty()) {
      return List.of(display);
    }
    List<Map<String, Object>> chips = new ArrayList<>();
    for (Cursor entry : entries) {
      Map<String, Object> chip = AdminProperties.write(entry, DisplayKeys.CHIP_PROPERTIES);
      chip.put("id", id(String.valueOf(display.get("id")), chips.size()));
      chips.add(chip);
    }
    return chips;
  }

  /** Returns the name under which the panel of an entry of {@code chips} is looked for. */
  public static String id(String display, int position) {
    return display + "-" + (position + 1);
  }

  /** Returns the chip that a finding's path leads to; the first, if it leads to no entry. */
  public static Map<String, Object> at(Map<String, Object> display, List<String> path) {
    List<Map<String, Object>> chips = of(display);
    int position = leadsToEntry(path) ? Integer.parseInt(path.get(1)) : 0;
    return position < chips.size() ? chips.get(position) : Map.of();
  }

  /** Returns a finding's path from its chip onwards. */
  public static List<String> withinChip(List<String> path) {
    return leadsToEntry(path) ? path.subList(2, path.size()) : path;
  }

  /** Returns a copy of a display in which one chip has this property. */
  public static Map<String, Object> with(
      Map<String, Object> display, int position, Key<String> key, String value) {
    Map<String, Object> changed = new HashMap<>(display);
    List<Cursor> entries = entries(display);
    if (entries.isEmpty()) {
      changed.put(key.name(), value);
      return changed;
    }
    Map<String, Object> chip = new LinkedHashMap<>();
    entries
        .get(position)
        .entries()
        .forEach(it -> chip.put(it.key().toLowerCase(Locale.ROOT), it.node()));
    chip.put(key.name(), value);
    List<Object> chips = new ArrayList<>(entries.stream().map(Cursor::node).toList());
    chips.set(position, chip);
    changed.put(CHIPS, Json.write(chips));
    return changed;
  }

  private static boolean leadsToEntry(List<String> path) {
    return path.size() > 2 && path.get(0).equals(CHIPS);
  }

  private static List<Cursor> entries(Map<String, Object> display) {
    try {
      return Optional.ofNullable(display.get(CHIPS))
          .map(json -> Cursor.root(Json.parse(json.toString())).items())
          .orElse(List.of());
    } catch (RefusedException reportedByTheCore) {
      return List.of();
    }
  }
}

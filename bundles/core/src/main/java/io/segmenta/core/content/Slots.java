package io.segmenta.core.content;

import io.segmenta.api.display.BindingStatus;
import io.segmenta.api.layout.Panel;
import io.segmenta.core.content.Scene.Cell;
import io.segmenta.core.settings.BarEntry;
import io.segmenta.core.settings.DisplaySettings;
import io.segmenta.core.settings.DisplaySettings.Entries;
import io.segmenta.core.settings.DisplaySettings.Page;
import io.segmenta.core.settings.Entry;
import io.segmenta.core.settings.Feed;
import io.segmenta.core.settings.FieldEntry;
import io.segmenta.core.settings.IconEntry;
import io.segmenta.core.time.Moment;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A display's slots, named as in its configuration. They keep their values across edits of it. */
final class Slots {
  /** Stands for the main field's name while no panel tells it. */
  static final String MAIN = "";

  static final String FIELDS = "fields.";
  static final String ICONS = "icons.";
  static final String BARS = "bars.";
  private static final int MAX_UNCHECKED = 1000;

  private final Map<String, Slot> slots = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, List<Binding>> byFilter = new LinkedHashMap<>();

  Slots(Map<String, Reading> readings, long now) {
    readings.forEach((target, reading) -> slots.put(target, new Slot(now, reading)));
  }

  /** Binds the slots anew, and returns a scene for the display's own entries and for each page. */
  List<Scene> arrange(DisplaySettings settings, Panel panel, long now) {
    if (panel.mainField().isPresent() && slots.containsKey(FIELDS + MAIN)) {
      slots.put(FIELDS + panel.mainField().get(), slots.remove(FIELDS + MAIN));
    }
    byFilter.clear();
    Map<String, Feed> feeds = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    bind("", settings.entries(), feeds, now);
    List<Scene> scenes = new ArrayList<>();
    scenes.add(scene("", settings.entries(), settings.entries(), panel, now));
    for (Page page : settings.pages()) {
      String prefix = "pages." + page.name() + ".";
      bind(prefix, page.entries(), feeds, now);
      scenes.add(scene(prefix, page.entries(), settings.entries(), panel, now));
    }
    slots.forEach(
        (target, slot) -> slot.keepOnlyFrom(feeds.getOrDefault(target, FieldEntry.PLAIN.feed())));
    return scenes;
  }

  Slot get(String target, long now) {
    return slots.computeIfAbsent(target, unused -> new Slot(now, null));
  }

  /** Tells whether this many more names fit, which matters while no panel can refuse wrong ones. */
  boolean hasRoomFor(int more) {
    return slots.size() + more <= MAX_UNCHECKED;
  }

  Set<String> filters() {
    return Set.copyOf(byFilter.keySet());
  }

  List<Binding> bindings(String filter) {
    return byFilter.getOrDefault(filter, List.of());
  }

  List<BindingStatus> statuses(Moment now) {
    return byFilter.values().stream().flatMap(List::stream).map(it -> it.status(now)).toList();
  }

  Map<String, Reading> readings() {
    Map<String, Reading> readings = new TreeMap<>();
    slots.forEach((target, slot) -> slot.reading().ifPresent(it -> readings.put(target, it)));
    return readings;
  }

  private void bind(String prefix, Entries entries, Map<String, Feed> feeds, long now) {
    bindAll(prefix + FIELDS, entries.fields(), feeds, now);
    bindAll(prefix + ICONS, entries.icons(), feeds, now);
    bindAll(prefix + BARS, entries.bars(), feeds, now);
  }

  private void bindAll(
      String prefix, Map<String, ? extends Entry> entries, Map<String, Feed> feeds, long now) {
    entries.forEach(
        (name, entry) -> {
          if (entry.feed().source().isPresent() && !entry.feed().inherited()) {
            feeds.put(prefix + name, entry.feed());
            Slot slot = get(prefix + name, now);
            slot.keepOnlyFrom(entry.feed());
            Binding binding = new Binding(prefix + name, name, entry, slot);
            byFilter.computeIfAbsent(binding.filter(), unused -> new ArrayList<>()).add(binding);
          }
        });
  }

  private Scene scene(String prefix, Entries page, Entries own, Panel panel, long now) {
    Section section = new Section(prefix, now);
    return new Scene(
        section.cells(FIELDS, panel.fields(), page.fields(), own.fields(), FieldEntry.PLAIN),
        section.cells(ICONS, panel.icons(), page.icons(), own.icons(), IconEntry.PLAIN),
        section.cells(BARS, panel.bars(), page.bars(), own.bars(), BarEntry.PLAIN));
  }

  private final class Section {
    private final String prefix;
    private final long now;

    Section(String prefix, long now) {
      this.prefix = prefix;
      this.now = now;
    }

    <E extends Entry> Map<String, Cell<E>> cells(
        String kind, Map<String, ?> parts, Map<String, E> page, Map<String, E> own, E plain) {
      Map<String, Cell<E>> cells = new LinkedHashMap<>();
      for (String name : parts.keySet()) {
        E entry = page.getOrDefault(name, own.getOrDefault(name, plain));
        boolean covers = page.containsKey(name) && !entry.feed().inherited();
        cells.put(name, new Cell<>(entry, get((covers ? prefix : "") + kind + name, now)));
      }
      return cells;
    }
  }
}

package io.segmenta.core.content;

import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Value;
import io.segmenta.core.settings.BarEntry;
import io.segmenta.core.settings.ContentSettings;
import io.segmenta.core.settings.Entries;
import io.segmenta.core.settings.Entry;
import io.segmenta.core.settings.Feed;
import io.segmenta.core.settings.FieldEntry;
import io.segmenta.core.settings.IconEntry;
import io.segmenta.core.settings.Page;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.Change;
import io.segmenta.core.value.reading.Reading;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A display's commands and readings, by their places. Commands outlive edits of the configuration.
 */
final class Slots {
  /** Stands for the main field's name while no panel tells it. */
  static final String MAIN = "";

  private static final int MAX_UNCHECKED = 1000;

  private final Map<String, Slot> slots = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, Reading> readings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, Feed> ownFeeds = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** The parts that have a {@code stale-after} and follow nothing. */
  private List<String> commandsThatGoStale = List.of();

  Slots(Map<String, Command> commands, long now) {
    commands.forEach((target, command) -> slots.put(target, new Slot(now, command)));
  }

  /** Fits the slots to new settings, and returns the scene of each page by its name. */
  Map<String, Scene> arrange(ContentSettings settings, Panel panel, long now) {
    if (panel.mainField().isPresent() && slots.containsKey(Entries.FIELDS + MAIN)) {
      slots.put(Entries.FIELDS + panel.mainField().get(), slots.remove(Entries.FIELDS + MAIN));
    }
    Entries own = settings.entries();
    ownFeeds.clear();
    own.byTarget().forEach((target, entry) -> ownFeeds.put(target, entry.feed()));
    commandsThatGoStale =
        ownFeeds.keySet().stream()
            .filter(it -> feedOf(it).followed().isEmpty() && feedOf(it).staleAfter().isPresent())
            .toList();
    slots.forEach((target, slot) -> slot.dropIfSourceChanged(feedOf(target)));
    Map<String, Scene> scenes = new LinkedHashMap<>();
    scenes.put(Pages.OWN.name(), new SceneBuilder("", own, own, now).build(panel));
    for (Page page : settings.pages()) {
      scenes.put(
          page.name(), new SceneBuilder(page.prefix(), page.entries(), own, now).build(panel));
    }
    return scenes;
  }

  void forgetReadings() {
    readings.clear();
  }

  /** Takes a reading, and tells whether that ends a command. */
  boolean follow(Change change) {
    readings.put(change.target(), change.reading());
    Slot slot = slots.get(change.target());
    return slot != null && slot.dropIfOlderThan(change, feedOf(change.target()));
  }

  @Nullable Reading reading(String target) {
    return readings.get(target);
  }

  /** Takes a command, and tells whether that is worth a write to the disk. */
  boolean command(String target, Value value, Moment now) {
    return slot(target, now.nanos()).command(value, feedOf(target), readings.get(target), now);
  }

  /** Bounds the names while there is no panel to refuse wrong ones. */
  boolean hasRoomFor(int more) {
    return slots.size() + more <= MAX_UNCHECKED;
  }

  Map<String, Command> commands() {
    Map<String, Command> commands = new TreeMap<>();
    slots.forEach((target, slot) -> slot.command().ifPresent(it -> commands.put(target, it)));
    return commands;
  }

  /** Returns a sentence for each part that takes only commands, and has had none for too long. */
  List<String> stale(Moment now) {
    List<String> stale = new ArrayList<>();
    for (String target : commandsThatGoStale) {
      slot(target, now.nanos())
          .read(feedOf(target), null, now)
          .reading()
          .absence()
          .ifPresent(why -> stale.add(target + ": " + why));
    }
    return stale;
  }

  private Slot slot(String target, long now) {
    return slots.computeIfAbsent(target, unused -> new Slot(now, null));
  }

  private Feed feedOf(String target) {
    return ownFeeds.getOrDefault(target, FieldEntry.PLAIN.feed());
  }

  private final class SceneBuilder {
    private final String prefix;
    private final Entries page;
    private final Entries own;
    private final long now;

    SceneBuilder(String prefix, Entries page, Entries own, long now) {
      this.prefix = prefix;
      this.page = page;
      this.own = own;
      this.now = now;
    }

    Scene build(Panel panel) {
      return new Scene(
          cells(Entries.FIELDS, panel.fields(), page.fields(), own.fields(), FieldEntry.PLAIN),
          cells(Entries.ICONS, panel.icons(), page.icons(), own.icons(), IconEntry.PLAIN),
          cells(Entries.BARS, panel.bars(), page.bars(), own.bars(), BarEntry.PLAIN));
    }

    private <E extends Entry> Map<String, Scene.Cell<E>> cells(
        String kind, Map<String, ?> parts, Map<String, E> pages, Map<String, E> owns, E plain) {
      Map<String, Scene.Cell<E>> cells = new LinkedHashMap<>();
      for (String name : parts.keySet()) {
        E entry = pages.getOrDefault(name, owns.getOrDefault(name, plain));
        String target = (pages.containsKey(name) ? prefix : "") + kind + name;
        boolean covers = !prefix.isEmpty() && pages.containsKey(name) && !entry.feed().inherited();
        cells.put(
            name,
            new Scene.Cell<>(entry, slot(covers ? target : kind + name, now), target, covers));
      }
      return cells;
    }
  }
}

package io.segmenta.core.content;

import io.segmenta.api.layout.Value;
import io.segmenta.core.settings.BarEntry;
import io.segmenta.core.settings.Entries;
import io.segmenta.core.settings.Entry;
import io.segmenta.core.settings.Feed;
import io.segmenta.core.settings.FieldEntry;
import io.segmenta.core.settings.IconEntry;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** For one page, the entry and the slot behind each part of the panel. */
record Scene(
    Map<String, Cell<FieldEntry>> fields,
    Map<String, Cell<IconEntry>> icons,
    Map<String, Cell<BarEntry>> bars) {
  /**
   * One part.
   *
   * @param target the place of its entry, under which its reading comes
   * @param covers whether it is a page's own, so that commands do not show
   */
  record Cell<E extends Entry>(E entry, Slot slot, String target, boolean covers) {
    boolean isEmpty() {
      Feed feed = entry.feed();
      return feed.followed().isEmpty()
          && slot.command()
              .map(Command::value)
              .or(feed::initial)
              .orElse(Value.BLANK)
              .equals(Value.BLANK);
    }
  }

  /** Tells whether no part has a value, or follows one. */
  boolean isEmpty() {
    return Stream.of(fields, icons, bars)
        .allMatch(cells -> cells.values().stream().allMatch(Cell::isEmpty));
  }

  /** Returns this with a page's values in some parts, where they go stale as a command would. */
  Scene coveredBy(RuntimePage page, UpdateResolver.Resolved parts) {
    return new Scene(
        cover(fields, page, parts.fields(), FieldEntry::unformatted),
        cover(icons, page, parts.iconValues(), entry -> entry),
        cover(bars, page, parts.barValues(), entry -> entry));
  }

  /** Returns the parts whose commands do not show, such as {@code fields.main}. */
  Set<String> covered() {
    Set<String> covered = new TreeSet<>();
    Map.of(Entries.FIELDS, fields, Entries.ICONS, icons, Entries.BARS, bars)
        .forEach(
            (kind, cells) ->
                cells.keySet().stream()
                    .filter(name -> Objects.requireNonNull(cells.get(name)).covers())
                    .forEach(name -> covered.add(kind + name)));
    return covered;
  }

  private static <E extends Entry> Map<String, Cell<E>> cover(
      Map<String, Cell<E>> own,
      RuntimePage page,
      Map<String, Value> values,
      UnaryOperator<E> restyle) {
    Map<String, Cell<E>> cells = new LinkedHashMap<>(own);
    values.forEach(
        (name, value) -> {
          Cell<E> beneath = Objects.requireNonNull(own.get(name));
          Slot slot = new Slot(page.at().nanos(), page.commandOf(value));
          String target = "pages." + page.name() + "." + beneath.target();
          cells.put(name, new Cell<>(restyle.apply(beneath.entry()), slot, target, true));
        });
    return cells;
  }
}

package io.segmenta.core.content;

import io.segmenta.api.display.IconState;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.Value;
import io.segmenta.core.settings.BarEntry;
import io.segmenta.core.settings.Entries;
import io.segmenta.core.settings.Entry;
import io.segmenta.core.settings.Feed;
import io.segmenta.core.settings.FieldEntry;
import io.segmenta.core.settings.IconEntry;
import io.segmenta.core.settings.StyledValue;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.core.value.reading.Reading;
import io.segmenta.support.number.Numerals;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.text.Words;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Reads every part of a scene at one moment. */
final class SceneReader {
  private static final Slot.Held STOPPED =
      new Slot.Held(Reading.absent(Absence.missing("the gateway has stopped")), true);

  final PartValues values =
      new PartValues(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());

  /** Each field's value as it came. */
  final Map<String, String> unmapped = new HashMap<>();

  /** Why parts have no value, by their places. */
  final Map<String, Absence> reasons = new LinkedHashMap<>();

  private final Slots slots;
  private final Moment now;
  private final boolean isFinal;
  private long nextChange = Time.NEVER;

  /** Reads a scene; for the final look, as if nothing were ever to update the glass again. */
  SceneReader(Scene scene, Slots slots, Moment now, boolean isFinal) {
    this.slots = slots;
    this.now = now;
    this.isFinal = isFinal;
    scene.icons().forEach(this::icon);
    scene.bars().forEach(this::bar);
    scene.fields().forEach((name, cell) -> field(name, cell, scene.icons().keySet()));
  }

  long nextChange() {
    return nextChange;
  }

  private void icon(String name, Scene.Cell<IconEntry> cell) {
    IconState state =
        part(Entries.ICONS, name, cell, IconEntry::follow, Scalars::icon, IconState.OFF);
    values.icons().put(name, state);
  }

  private void bar(String name, Scene.Cell<BarEntry> cell) {
    values
        .bars()
        .put(name, part(Entries.BARS, name, cell, BarEntry::follow, Scalars::percent, 0.0));
  }

  private void field(String name, Scene.Cell<FieldEntry> cell, Set<String> icons) {
    Slot.Held held = read(cell);
    Reading reading = held.reading();
    StyledValue styled;
    try {
      styled =
          cell.entry()
              .present(held.followed() ? reading : cell.entry().prepare(reading), icons, now);
    } catch (RefusedException takenUnderOtherSettings) {
      reasons.put(Entries.FIELDS + name, Absence.fault(Words.cause(takenUnderOtherSettings)));
      styled = StyledValue.of(FieldFormat.PLAIN, Value.NONE);
    }
    if (Numerals.isDashes(styled.value(), styled.format())) {
      reasons.putIfAbsent(Entries.FIELDS + name, whyDashes(reading, cell.entry()));
    }
    values.fields().put(name, PartValues.Formatted.of(cell.entry(), styled));
    values.icons().putAll(styled.unitIcons());
    unmapped.put(name, reading.unmapped().written());
    nextChange = Math.min(nextChange, styled.nextChange());
    if (cell.entry().style().isCounting()
        && reading.isKnown()
        && !reading.value().equals(Value.BLANK)) {
      nextChange = Math.min(nextChange, now.nextClockCheck());
    }
  }

  private static Absence whyDashes(Reading reading, FieldEntry entry) {
    if (reading.absence().isPresent()) {
      return reading.absence().get();
    }
    return entry.style().isCounting() && !Numerals.meansNoValue(reading.value())
        ? Absence.of(
            Absence.Kind.CLOCK,
            "it cannot count, because the system's clock is not set or has gone back")
        : Absence.missing("a command has set it to no value");
  }

  private <E extends Entry, T> T part(
      String section,
      String name,
      Scene.Cell<E> cell,
      BiFunction<E, Value, T> followed,
      Function<String, T> commanded,
      T dark) {
    Slot.Held held = read(cell);
    Value value = held.reading().value();
    if (held.reading().absence().isPresent()) {
      reasons.put(section + name, held.reading().absence().get());
    }
    try {
      if (value.written().isEmpty()) {
        return dark;
      }
      return held.followed()
          ? followed.apply(cell.entry(), value)
          : commanded.apply(value.written());
    } catch (RefusedException takenUnderOtherSettings) {
      return dark;
    }
  }

  private Slot.Held read(Scene.Cell<?> cell) {
    if (isFinal && cell.entry().needsUpdates()) {
      return STOPPED;
    }
    Feed feed = cell.entry().feed();
    nextChange = Math.min(nextChange, cell.slot().nextChange(feed, now));
    return cell.slot()
        .read(feed, feed.followed().isPresent() ? slots.reading(cell.target()) : null, now);
  }
}

package io.segmenta.core.content;

import io.segmenta.api.display.IconState;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.layout.Value;
import io.segmenta.core.settings.BarEntry;
import io.segmenta.core.settings.Entry;
import io.segmenta.core.settings.FieldEntry;
import io.segmenta.core.settings.IconEntry;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import io.segmenta.support.protocol.Scalars;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** For one page, the entry and the slot behind each part of the panel. */
record Scene(
    Map<String, Cell<FieldEntry>> fields,
    Map<String, Cell<IconEntry>> icons,
    Map<String, Cell<BarEntry>> bars) {

  record Cell<E extends Entry>(E entry, Slot slot) {
    Value read(Moment now, boolean parting) {
      return parting && entry.feed().isPerishable() ? Value.NONE : slot.read(entry.feed(), now);
    }
  }

  /** Reads every part; when parting, as if nothing were ever to update the glass again. */
  Values read(Layout layout, Moment now, boolean parting) {
    Values values = new Values(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
    fields.forEach(
        (name, cell) ->
            values.fields().put(name, new Values.Formatted(cell.entry(), cell.read(now, parting))));
    icons.forEach(
        (name, cell) -> values.icons().put(name, icon(cell, cell.read(now, parting), layout)));
    bars.forEach(
        (name, cell) -> values.bars().put(name, bar(cell, cell.read(now, parting), layout)));
    return values;
  }

  long nextChange(Moment now) {
    long next = Time.NEVER;
    for (Map<String, ? extends Cell<?>> cells : List.of(fields, icons, bars)) {
      for (Cell<?> cell : cells.values()) {
        next = Math.min(next, cell.slot().nextChange(cell.entry().feed(), now));
      }
    }
    return next;
  }

  private static IconState icon(Cell<IconEntry> cell, Value value, Layout layout) {
    try {
      if (value.written().isEmpty()) {
        return IconState.OFF;
      }
      return cell.slot().holdsFollowed()
          ? cell.entry().follow(value, layout)
          : Scalars.icon(value.written());
    } catch (RefusedException takenUnderOtherSettings) {
      return IconState.OFF;
    }
  }

  private static double bar(Cell<BarEntry> cell, Value value, Layout layout) {
    try {
      if (value.written().isEmpty()) {
        return 0;
      }
      return cell.slot().holdsFollowed()
          ? cell.entry().follow(value, layout)
          : Scalars.percent(value.written());
    } catch (RefusedException takenUnderOtherSettings) {
      return 0;
    }
  }
}

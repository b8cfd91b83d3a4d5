package io.segmenta.core.content;

import io.segmenta.api.display.IconState;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.layout.Bar;
import io.segmenta.api.layout.Icon;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Rendering;
import io.segmenta.core.content.PartValues.Formatted;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** Turns values into the lit pins of one panel. */
final class Painter {
  /** The pins, how each field reads, and when a scroll or a blinking icon next moves. */
  record Painting(Frame lit, Map<String, String> shown, long nextMove) {}

  private final Panel panel;
  private final Map<String, FieldPainter> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  Painter(Layout layout, Panel panel) {

    this.panel = panel;
    panel
        .fields()
        .forEach((name, field) -> fields.put(name, new FieldPainter(layout.of(field), field)));
  }

  /** Refuses values that the layout bundle does not take. */
  void check(PartValues values) {
    fields.forEach(
        (name, field) -> Optional.ofNullable(values.fields().get(name)).ifPresent(field::check));
  }

  /** Tells of each field whose value the layout bundle has refused, with the cause. */
  void forEachRefusal(BiConsumer<String, String> refused) {
    fields.forEach(
        (name, field) -> field.refusal().ifPresent(cause -> refused.accept(name, cause)));
  }

  /** Shows values from the start of their scrolls, and returns the time of the longest pass. */
  long startScrolls(PartValues values, long now) {
    long longest = 0;
    for (Map.Entry<String, FieldPainter> field : fields.entrySet()) {
      field.getValue().show(values.fields().getOrDefault(field.getKey(), Formatted.BLANK), now);
      longest = Math.max(longest, field.getValue().startScroll(now));
    }
    return longest;
  }

  /** Paints one frame; if it is to stand still for good, with no piece of a scroll in it. */
  Painting paint(PartValues values, Moment moment, boolean still) {
    long now = moment.nanos();
    Frame lit = Frame.EMPTY;
    long next = Time.NEVER;
    Map<String, String> shown = new HashMap<>();
    for (Map.Entry<String, FieldPainter> named : fields.entrySet()) {
      FieldPainter field = named.getValue();
      Rendering rendering =
          field.show(values.fields().getOrDefault(named.getKey(), Formatted.BLANK), now);
      boolean cut = still && rendering.scrolls();
      shown.put(named.getKey(), (cut ? field.dashes() : rendering).shown());
      lit = lit.with(cut ? field.dashes().steps().get(0) : field.frame(moment, still));
      next = Math.min(next, field.nextStep(moment));
    }
    for (Map.Entry<String, Icon> icon : panel.icons().entrySet()) {
      IconState state = values.icons().getOrDefault(icon.getKey(), IconState.OFF);
      Blink rate = state == IconState.BLINK && !still ? Blink.ONE_HZ : Blink.OFF;
      if (state != IconState.OFF && BlinkPhase.isLit(rate, now)) {
        lit = lit.with(icon.getValue().pins());
      }
      next = Math.min(next, BlinkPhase.nextChange(rate, now));
    }
    for (Map.Entry<String, Bar> bar : panel.bars().entrySet()) {
      lit = lit.with(bar.getValue().lit(values.bars().getOrDefault(bar.getKey(), 0.0)));
    }
    return new Painting(lit, shown, next);
  }
}

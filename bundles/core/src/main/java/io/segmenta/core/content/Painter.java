package io.segmenta.core.content;

import io.segmenta.api.display.IconState;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.layout.Bar;
import io.segmenta.api.layout.Icon;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Rendering;
import io.segmenta.api.layout.Value;
import io.segmenta.core.content.Values.Formatted;
import io.segmenta.core.settings.BarEntry;
import io.segmenta.core.settings.Entry;
import io.segmenta.core.settings.FieldEntry;
import io.segmenta.core.settings.IconEntry;
import io.segmenta.core.time.Time;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Turns values into the lit pins of one panel. */
final class Painter {
  /** The pins, how each field reads, and when a scroll or a blinking icon next moves. */
  record Painting(Frame lit, Map<String, String> shown, long nextMove) {}

  private final Layout layout;
  private final Panel panel;
  private final Map<String, FieldPainter> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  Painter(Layout layout, Panel panel) {
    this.layout = layout;
    this.panel = panel;
    panel.fields().forEach((name, field) -> fields.put(name, new FieldPainter(layout.of(field))));
  }

  Layout layout() {
    return layout;
  }

  void check(String name, Formatted formatted) {
    FieldPainter field = fields.get(name);
    if (field != null) {
      field.check(formatted);
    }
  }

  /** Refuses a followed value that a part cannot use. */
  void checkFollowed(String name, Entry entry, Value value) {
    if (entry instanceof FieldEntry field) {
      check(name, new Formatted(field, value));
    } else if (entry instanceof IconEntry icon) {
      icon.follow(value, layout);
    } else if (entry instanceof BarEntry bar) {
      bar.follow(value, layout);
    }
  }

  /** Shows values from the start of their scrolls, and returns the time of the longest pass. */
  long startScrolls(Values values, long now) {
    long longest = 0;
    for (Map.Entry<String, FieldPainter> field : fields.entrySet()) {
      field.getValue().show(values.fields().getOrDefault(field.getKey(), Formatted.BLANK), now);
      longest = Math.max(longest, field.getValue().startScroll(now));
    }
    return longest;
  }

  /** Paints one frame; if it is to stand still for good, with no piece of a scroll in it. */
  Painting paint(Values values, long now, boolean still) {
    Frame lit = Frame.EMPTY;
    long next = Time.NEVER;
    Map<String, String> shown = new HashMap<>();
    for (Map.Entry<String, FieldPainter> named : fields.entrySet()) {
      FieldPainter field = named.getValue();
      Rendering rendering =
          field.show(values.fields().getOrDefault(named.getKey(), Formatted.BLANK), now);
      boolean cut = still && rendering.scrolls();
      shown.put(named.getKey(), (cut ? field.dashes() : rendering).shown());
      lit = lit.with(cut ? field.dashes().steps().get(0) : field.frame(now));
      next = Math.min(next, field.nextStep(now));
    }
    for (Map.Entry<String, Icon> icon : panel.icons().entrySet()) {
      IconState state = values.icons().getOrDefault(icon.getKey(), IconState.OFF);
      Blink rate = state == IconState.BLINK && !still ? Blink.ONE_HZ : Blink.OFF;
      if (state != IconState.OFF && Phase.isLit(rate, now)) {
        lit = lit.with(icon.getValue().pins());
      }
      next = Math.min(next, Phase.nextChange(rate, now));
    }
    for (Map.Entry<String, Bar> bar : panel.bars().entrySet()) {
      lit = lit.with(bar.getValue().lit(values.bars().getOrDefault(bar.getKey(), 0.0)));
    }
    return new Painting(lit, shown, next);
  }
}

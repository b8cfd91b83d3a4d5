package io.segmenta.core.content;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.layout.Digit;
import io.segmenta.api.layout.Field;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.FieldLayout;
import io.segmenta.api.layout.Rendering;
import io.segmenta.api.layout.Value;
import io.segmenta.core.content.PartValues.Formatted;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import io.segmenta.support.text.Words;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Optional;

/** Lays one field's values out, each once, and keeps its place in a scroll. */
final class FieldPainter {
  private record Laid(Formatted formatted, Rendering rendering, Optional<String> refusal) {}

  private static final long HALF_SECOND = 500_000_000;

  private final FieldLayout layout;
  private final Frame colons;

  /** Laid out ahead, since a layout that has broken must still not leave a stale value lit. */
  private final Rendering dashes;

  private Laid checked;
  private Laid showing;
  private long since;

  FieldPainter(FieldLayout layout, Field field) {
    colons = field.digits().stream().map(Digit::colon).reduce(Frame.EMPTY, Frame::with);
    this.layout = layout;
    dashes = layout.render(FieldFormat.PLAIN, Value.NONE);
    checked = lay(Formatted.BLANK);
    showing = checked;
  }

  /** Refuses a value that the layout bundle does not take. */
  void check(Formatted formatted) {
    if (!checked.formatted().equals(formatted)) {
      checked = lay(formatted);
    }
  }

  /** Returns why the value that shows could not be laid out. */
  Optional<String> refusal() {
    return showing.refusal();
  }

  /** Shows a value, or dashes if the layout bundle refuses it. */
  Rendering show(Formatted formatted, long now) {
    if (!showing.formatted().equals(formatted)) {
      Laid next;
      try {
        check(formatted);
        next = checked;
      } catch (RuntimeException e) {
        next = new Laid(formatted, dashes, Optional.of(Words.cause(e)));
      }
      boolean sameScroll =
          next.rendering().scrolls() && next.rendering().equals(showing.rendering());
      since = sameScroll ? since : now;
      showing = next;
    }
    return showing.rendering();
  }

  /** Starts the scroll afresh, and returns the time of one pass. */
  long startScroll(long now) {
    since = now;
    return showing.rendering().scrolls() ? showing.rendering().steps().size() * stepNanos() : 0;
  }

  /**
   * Returns the lit pins. Colons blink by the system's clock, so as to keep step with its seconds.
   */
  Frame frame(Moment now, boolean still) {
    List<Frame> steps = showing.rendering().steps();
    Frame frame = steps.get((int) (stepsDone(now.nanos()) % steps.size()));
    return !still && blinks() && now.wall().get(ChronoField.NANO_OF_SECOND) >= HALF_SECOND
        ? frame.without(colons)
        : frame;
  }

  long nextStep(Moment now) {
    long scroll =
        showing.rendering().scrolls()
            ? since + (stepsDone(now.nanos()) + 1) * stepNanos()
            : Time.NEVER;
    return blinks()
        ? Math.min(
            scroll,
            now.nanos() + HALF_SECOND - now.wall().get(ChronoField.NANO_OF_SECOND) % HALF_SECOND)
        : scroll;
  }

  Rendering dashes() {
    return dashes;
  }

  private boolean blinks() {
    return showing.formatted().blinksColon()
        && showing.rendering().steps().stream()
            .anyMatch(step -> !step.without(colons).equals(step));
  }

  private long stepsDone(long now) {
    return Math.max(0, now - since) / stepNanos();
  }

  private long stepNanos() {
    return showing.formatted().scrollStep().toNanos();
  }

  private Laid lay(Formatted formatted) {
    return new Laid(
        formatted, layout.render(formatted.format(), formatted.value()), Optional.empty());
  }
}

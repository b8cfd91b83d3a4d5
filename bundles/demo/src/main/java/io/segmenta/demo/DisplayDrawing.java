package io.segmenta.demo;

import io.segmenta.api.display.Description;
import io.segmenta.api.display.Display;
import io.segmenta.api.display.DisplayState;
import io.segmenta.api.display.Health;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.sim.Simulator;
import io.segmenta.support.glass.SeenPicture;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One simulated display at one moment.
 *
 * @param id the display's id
 * @param caption a line about it
 * @param drawing what its emulator shows
 * @param content its state, which scrolling and blinking do not change
 * @param changesByItself whether it changes by itself, with pages or by following topics
 * @param upToDate whether the emulator shows the latest state
 */
record DisplayDrawing(
    String id,
    String caption,
    List<String> drawing,
    Object content,
    boolean changesByItself,
    boolean upToDate) {
  private static final int CORNER = 2;

  /** Draws a simulated display; empty if it is real, or has no panel or chip yet. */
  static Optional<DisplayDrawing> of(
      Display display, Simulator simulator, Layout layout, long millis) {
    Description description = display.description();
    if (description.endpoint().flatMap(simulator::chipAt).isEmpty()
        || description.panel().isEmpty()) {
      return Optional.empty();
    }
    Panel panel = description.panel().get();
    Picture picture = SeenPicture.of(display, Optional.of(simulator)).picture();
    String drawing = layout.draw(panel, visible(picture, millis));
    DisplayState state = display.state();
    Health health = display.health();
    String note = health.online() ? state.page().map(p -> ", page " + p).orElse("") : ", offline";
    String caption = display.id() + ": " + description.chip() + note;
    return Optional.of(
        new DisplayDrawing(
            display.id(),
            caption,
            drawing.lines().toList(),
            List.of(state, health.online()),
            !description.pages().isEmpty() || !health.bindings().isEmpty(),
            !health.online() || drawing.equals(layout.draw(panel, display.picture().lit()))));
  }

  private static Frame visible(Picture picture, long millis) {
    long period = picture.blink().period().toMillis();
    return period > 0 && millis % period >= period / 2 ? Frame.EMPTY : picture.lit();
  }

  int width() {
    return Math.max(caption.length(), drawing.get(0).length());
  }

  /** Returns the drawing, with the caption set into its top edge where there is room. */
  List<String> lines() {
    List<String> lines = new ArrayList<>(drawing);
    String edge = drawing.get(0);
    int end = CORNER + caption.length() + 2;
    if (end + CORNER <= edge.length()) {
      lines.set(0, edge.substring(0, CORNER) + " " + caption + " " + edge.substring(end));
    } else {
      lines.add(0, caption);
    }
    return lines;
  }
}

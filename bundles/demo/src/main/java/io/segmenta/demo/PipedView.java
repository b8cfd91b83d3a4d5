package io.segmenta.demo;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * For a pipe or a file: draws a glass when it changes, but seldom if it keeps changing by itself.
 */
final class PipedView implements View {
  private static final long PLAIN_PAUSE_MILLIS = 500;
  private static final long CHANGING_PAUSE_MILLIS = 30_000;

  private final Consumer<String> out;
  private final Map<String, Drawn> drawn = new HashMap<>();
  private boolean welcomed;

  private record Drawn(Object content, long millis) {}

  PipedView(Consumer<String> out) {
    this.out = out;
  }

  @Override
  public void show(List<String> welcome, List<DisplayDrawing> glasses, long millis) {
    if (!welcomed) {
      welcomed = true;
      out.accept(String.join("\n", welcome) + "\n");
    }
    for (DisplayDrawing glass : glasses) {
      if (glass.upToDate() && isDue(glass, millis)) {
        drawn.put(glass.id(), new Drawn(glass.content(), millis));
        out.accept("\n" + String.join("\n", glass.lines()) + "\n");
      }
    }
  }

  private boolean isDue(DisplayDrawing glass, long millis) {
    Drawn last = drawn.get(glass.id());
    long pause = glass.changesByItself() ? CHANGING_PAUSE_MILLIS : PLAIN_PAUSE_MILLIS;
    return last == null
        || (!last.content().equals(glass.content()) && millis - last.millis() >= pause);
  }
}

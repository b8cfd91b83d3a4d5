package io.segmenta.internal.display;

import io.segmenta.api.display.Display;

/** Spares a flood the pictures that nobody would see. The core's {@link Display} implements it. */
public interface DrawsOnce {
  /** Runs a task whose calls of {@link Display#apply} take effect at once, but are drawn last. */
  void drawAfter(Runnable updates);
}

package io.segmenta.api.display;

/** What an icon does. */
public enum IconState {
  /** Dark. */
  OFF,
  /** Lit. */
  ON,
  /** Lit and dark in turn, once a second. */
  BLINK
}

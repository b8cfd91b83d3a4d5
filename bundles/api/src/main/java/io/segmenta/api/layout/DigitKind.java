package io.segmenta.api.layout;

import java.util.List;

/** The shapes of digit, each with a font of its own. */
@SuppressWarnings("ImmutableEnumChecker") // The lists come from List.of.
public enum DigitKind {
  /** Seven segments. */
  SEVEN("a", "b", "c", "d", "e", "f", "g"),
  /** Fourteen: h, j, k point up left, up and up right; l, m, n down left, down and down right. */
  FOURTEEN("a", "b", "c", "d", "e", "f", "g1", "g2", "h", "j", "k", "l", "m", "n"),
  /** As fourteen, with the top and bottom bars split into a left and a right half. */
  SIXTEEN("a1", "a2", "b", "c", "d1", "d2", "e", "f", "g1", "g2", "h", "j", "k", "l", "m", "n"),
  /** Any other names: only the field's own glyphs draw on it. */
  CUSTOM;

  private final List<String> segments;

  DigitKind(String... segments) {
    this.segments = List.of(segments);
  }

  /** Returns the names of the segments; none for {@link #CUSTOM}. */
  public List<String> segments() {
    return segments;
  }
}

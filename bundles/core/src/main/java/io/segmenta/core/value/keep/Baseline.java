package io.segmenta.core.value.keep;

import java.math.BigDecimal;

/**
 * A reading from which the next difference is taken.
 *
 * @param gapAt when the source first had no value since, or {@link #NO_GAP}
 */
record Baseline(BigDecimal number, long at, long gapAt) {
  static final long NO_GAP = Long.MAX_VALUE;

  static Baseline of(BigDecimal number, long at) {
    return new Baseline(number, at, NO_GAP);
  }

  boolean hasGap() {
    return gapAt != NO_GAP;
  }

  Baseline interruptedAt(long time) {
    return hasGap() ? this : new Baseline(number, at, time);
  }

  /** Returns the last moment at which it was known to hold, given that a gap followed. */
  long lastHeld() {
    return Math.max(at, gapAt - 1);
  }

  Baseline movedBy(long shift) {
    return new Baseline(number, at + shift, hasGap() ? gapAt + shift : NO_GAP);
  }
}

package io.segmenta.core.value.history;

import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.time.Instant;
import java.util.Optional;

/** Reads the numbers and times in the saved state. */
public final class SavedNumbers {
  private SavedNumbers() {}

  /** Reads a whole number; 0 if there is none. */
  public static long number(Cursor at) {
    try {
      return at.text().map(Long::parseLong).orElse(0L);
    } catch (NumberFormatException e) {
      at.fault(Words.quote(at.key()) + " is not a whole number");
      return 0;
    }
  }

  public static Optional<Instant> instant(Cursor at) {
    return at.exists() ? Optional.of(Instant.ofEpochMilli(number(at))) : Optional.empty();
  }
}

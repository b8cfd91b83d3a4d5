package io.segmenta.layout.table;

import io.segmenta.api.layout.DigitKind;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** The kinds of digit that have a font. */
public final class StandardDigits {
  public static final List<DigitKind> KINDS =
      List.of(DigitKind.SEVEN, DigitKind.FOURTEEN, DigitKind.SIXTEEN);

  private StandardDigits() {}

  /** Returns the kind whose segments differ least from these names. */
  public static DigitKind nearest(Set<String> names) {
    return Collections.min(
        KINDS, Comparator.comparingLong(kind -> kind.segments().size() - 2 * shared(kind, names)));
  }

  /** Counts the names that are segments of a kind. */
  public static long shared(DigitKind kind, Set<String> names) {
    return kind.segments().stream().filter(names::contains).count();
  }
}

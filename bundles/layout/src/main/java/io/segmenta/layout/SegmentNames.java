package io.segmenta.layout;

import io.segmenta.api.layout.Digit;
import io.segmenta.api.layout.DigitKind;
import io.segmenta.layout.table.StandardDigits;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tells a digit of custom cells from an ordinary one with a typing error in its segments' names.
 */
final class SegmentNames {

  /** With most of a to g present, the other names are errors rather than cells of their own. */
  private static final int NAMES_OF_A_STANDARD_DIGIT = 5;

  private SegmentNames() {}

  static String normal(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /** Notes what is wrong with a digit that neither a font nor the field's glyphs can draw on. */
  static void check(Cursor at, Digit digit, Collection<List<String>> glyphs) {
    if (digit.kind() != DigitKind.CUSTOM) {
      return;
    }
    Set<String> names = digit.segments().keySet();
    Set<String> drawn = new HashSet<>();
    glyphs.stream().filter(names::containsAll).forEach(drawn::addAll);
    DigitKind kind = StandardDigits.nearest(names);
    long common = StandardDigits.shared(kind, names);
    if (!drawn.isEmpty() && (common < NAMES_OF_A_STANDARD_DIGIT || drawn.containsAll(names))) {
      return;
    }
    if (common == 0 && !names.isEmpty()) {
      at.fault("no font has these segments: name them a to g, or give the field glyphs for them");
    } else {
      compare(at, names, kind);
    }
  }

  /** Notes each segment of a glyph that no digit of the field has. */
  static void checkGlyph(Cursor glyph, Set<String> segments) {
    for (Cursor item : glyph.items()) {
      item.text()
          .filter(name -> !segments.isEmpty() && !segments.contains(normal(name)))
          .ifPresent(name -> item.fault(Words.unknown("segment", name, segments)));
    }
  }

  private static void compare(Cursor at, Set<String> names, DigitKind kind) {
    List<String> missing = kind.segments().stream().filter(s -> !names.contains(s)).toList();
    List<String> expected = Stream.concat(missing.stream(), Stream.of("dp", "colon")).toList();
    for (Cursor entry : at.entries()) {
      String name = normal(entry.key());
      if (names.contains(name) && !kind.segments().contains(name)) {
        entry.fault(Words.unknown("segment", entry.key(), expected));
      }
    }
    if (!missing.isEmpty()) {
      at.fault("this " + kind.segments().size() + "-segment digit lacks " + Words.list(missing));
    }
  }
}

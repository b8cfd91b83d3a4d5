package io.segmenta.layout;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.layout.Digit;
import io.segmenta.api.layout.DigitKind;
import io.segmenta.api.layout.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the digits of a field can draw, with its own glyphs laid over the fonts. */
final class Face {
  private final Field field;
  private final DigitKind[] kinds;

  Face(Field field) {
    this.field = field;
    kinds = new DigitKind[field.digits().size()];
    for (int position = 0; position < kinds.length; position++) {
      kinds[position] = digit(position).kind();
    }
  }

  Field field() {
    return field;
  }

  int width() {
    return kinds.length;
  }

  Digit digit(int position) {
    return field.digits().get(position);
  }

  DigitKind kind(int position) {
    return kinds[position];
  }

  boolean has(DigitKind kind) {
    return Arrays.asList(kinds).contains(kind);
  }

  boolean hasMinus() {
    return !field.minus().isEmpty();
  }

  boolean hasHalfDigit() {
    return !field.halfDigit().isEmpty();
  }

  boolean hasLeadingPoint() {
    return !field.leadingDp().isEmpty();
  }

  boolean hasOwnGlyph(int character) {
    return !field.glyphs().isEmpty() && field.glyphs().containsKey(Character.toString(character));
  }

  /** Tells whether the digit has the point and the colon that the cell asks for. */
  boolean lands(int position, Cell cell) {
    Digit digit = digit(position);
    return !(cell.point() && digit.dp().isEmpty()) && !(cell.colon() && digit.colon().isEmpty());
  }

  /** Tells whether the character can stand here without being taken for another. */
  boolean canDraw(int position, int character) {
    List<String> glyph = glyph(position, character);
    if (glyph == null) {
      return kinds[position] != DigitKind.CUSTOM;
    }
    // Clock glasses wire some segments together, and then lack the glyphs that would part them.
    Map<String, Frame> segments = digit(position).segments();
    for (Map.Entry<String, Frame> segment : segments.entrySet()) {
      if (!glyph.contains(segment.getKey())) {
        for (String lit : glyph) {
          if (segment.getValue().equals(segments.get(lit))) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** Returns the character that a person reads where this one is asked for. */
  int shown(int position, int character) {
    if (glyph(position, character) != null) {
      return character;
    }
    if (kinds[position] != DigitKind.CUSTOM) {
      return '≡';
    }
    return glyph(position, '-') != null ? '-' : ' ';
  }

  /** Returns the pins that draw the cell, leaving out a point or colon that the digit lacks. */
  Frame pins(int position, Cell cell) {
    List<String> glyph = glyph(position, cell.character());
    if (glyph == null) {
      glyph =
          kinds[position] == DigitKind.CUSTOM ? glyph(position, '-') : Font.bars(kinds[position]);
    }
    Digit digit = digit(position);
    Frame pins = cell.point() ? digit.dp() : Frame.EMPTY;
    for (String segment : glyph == null ? List.<String>of() : glyph) {
      pins = pins.with(digit.segments().getOrDefault(segment, Frame.EMPTY));
    }
    return cell.colon() ? pins.with(digit.colon()) : pins;
  }

  private @Nullable List<String> glyph(int position, int character) {
    List<String> own = ownGlyph(position, character);
    if (own != null) {
      return own;
    }
    if (character == ' ') {
      return List.of();
    }
    if (kinds[position] != DigitKind.CUSTOM) {
      return Font.glyph(kinds[position], character);
    }
    int upper = Character.toUpperCase(character);
    return ownGlyph(position, upper == character ? Character.toLowerCase(character) : upper);
  }

  // In a field of mixed digits, a glyph serves those that have all of its segments.
  private @Nullable List<String> ownGlyph(int position, int character) {
    if (field.glyphs().isEmpty()) {
      return null;
    }
    List<String> own = field.glyphs().get(Character.toString(character));
    return own != null && digit(position).segments().keySet().containsAll(own) ? own : null;
  }
}

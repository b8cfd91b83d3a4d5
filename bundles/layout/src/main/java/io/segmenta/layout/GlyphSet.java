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
final class GlyphSet {
  private static final char LAST_CACHED = '~';

  /** One character on one digit. */
  private record Drawing(Frame pins, int shown, boolean exact) {}

  private final Field field;
  private final DigitKind[] kinds;

  /** Printable ASCII, as it is first asked for. Threads that race only do the work twice. */
  private final @Nullable Drawing[] cache;

  GlyphSet(Field field) {
    this.field = field;
    kinds = new DigitKind[field.digits().size()];
    for (int position = 0; position < kinds.length; position++) {
      kinds[position] = digit(position).kind();
    }
    cache = new Drawing[(LAST_CACHED - ' ' + 1) * kinds.length];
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
  boolean hasMarksFor(int position, Cell cell) {
    Digit digit = digit(position);
    return !(cell.point() && digit.dp().isEmpty()) && !(cell.colon() && digit.colon().isEmpty());
  }

  /** Tells whether the character can stand here without being taken for another. */
  boolean canDraw(int position, int character) {
    return drawing(position, character).exact();
  }

  /** Returns the character that a person reads where this one is asked for. */
  int shown(int position, int character) {
    return drawing(position, character).shown();
  }

  /** Returns the pins that draw the cell, leaving out a point or colon that the digit lacks. */
  Frame pins(int position, Cell cell) {
    Frame pins = drawing(position, cell.character()).pins();
    pins = cell.point() ? pins.with(digit(position).dp()) : pins;
    return cell.colon() ? pins.with(digit(position).colon()) : pins;
  }

  private Drawing drawing(int position, int character) {
    if (character < ' ' || character > LAST_CACHED) {
      return draw(position, character);
    }
    int index = (character - ' ') * width() + position;
    Drawing drawing = cache[index];
    if (drawing == null) {
      drawing = draw(position, character);
      cache[index] = drawing;
    }
    return drawing;
  }

  private Drawing draw(int position, int character) {
    List<String> glyph = glyph(position, character);
    if (glyph != null) {
      return new Drawing(pinsOf(position, glyph), character, !splitsTiedSegments(position, glyph));
    }
    if (kinds[position] != DigitKind.CUSTOM) {
      return new Drawing(pinsOf(position, Font.bars(kinds[position])), '≡', true);
    }
    List<String> dash = glyph(position, '-');
    return dash == null
        ? new Drawing(Frame.EMPTY, ' ', false)
        : new Drawing(pinsOf(position, dash), '-', false);
  }

  // Clock glasses wire some segments together, and then lack the glyphs that light only some of
  // them.
  private boolean splitsTiedSegments(int position, List<String> glyph) {
    Map<String, Frame> segments = digit(position).segments();
    for (Map.Entry<String, Frame> segment : segments.entrySet()) {
      if (!glyph.contains(segment.getKey())) {
        for (String lit : glyph) {
          if (segment.getValue().equals(segments.get(lit))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private Frame pinsOf(int position, List<String> glyph) {
    Frame pins = Frame.EMPTY;
    for (String segment : glyph) {
      pins = pins.with(digit(position).segments().getOrDefault(segment, Frame.EMPTY));
    }
    return pins;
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

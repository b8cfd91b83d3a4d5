package io.segmenta.api.layout;

import io.segmenta.api.glass.Frame;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A row of digits that shows one value. A part that the glass lacks is an empty frame.
 *
 * @param digits from left to right
 * @param minus a minus sign of its own
 * @param halfDigit a leading 1
 * @param leadingDp a point before the first digit
 * @param glyphs the segment names of each character that replaces or adds to the font
 * @param place where to draw it, if the panel says
 */
public record Field(
    List<Digit> digits,
    Frame minus,
    Frame halfDigit,
    Frame leadingDp,
    Map<String, List<String>> glyphs,
    Optional<Place> place) {

  public Field {
    digits = List.copyOf(digits);
    glyphs = Collections.unmodifiableMap(new LinkedHashMap<>(glyphs));
  }

  /** Returns every pin of the field. */
  public Frame pins() {
    Frame all = minus.with(halfDigit).with(leadingDp);
    for (Digit digit : digits) {
      all = all.with(digit.pins());
    }
    return all;
  }
}

package io.segmenta.api.layout;

import io.segmenta.api.glass.Frame;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One character cell. A part that the glass lacks is an empty frame.
 *
 * @param segments the pins of each segment, by its name
 * @param dp the point after the digit
 * @param colon the colon after the digit
 */
public record Digit(Map<String, Frame> segments, Frame dp, Frame colon) {

  public Digit {
    segments = Collections.unmodifiableMap(new LinkedHashMap<>(segments));
  }

  /** Returns the kind that the segments' names stand for. */
  public DigitKind kind() {
    for (DigitKind kind : DigitKind.values()) {
      if (kind.segments().size() == segments.size()
          && segments.keySet().containsAll(kind.segments())) {
        return kind;
      }
    }
    return DigitKind.CUSTOM;
  }

  /** Returns every pin of the digit, with its point and colon. */
  public Frame pins() {
    Frame all = dp.with(colon);
    for (Frame segment : segments.values()) {
      all = all.with(segment);
    }
    return all;
  }
}

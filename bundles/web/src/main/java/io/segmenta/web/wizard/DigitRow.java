package io.segmenta.web.wizard;

import io.segmenta.api.layout.DigitKind;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One row of digits on the glass, as the user describes it.
 *
 * @param name the name of the field that it becomes
 */
public record DigitRow(String name, int digits, DigitKind kind) {
  /** Returns the row's digits, from left to right. */
  List<DigitPosition> cells() {
    return IntStream.range(0, digits).mapToObj(index -> new DigitPosition(this, index)).toList();
  }
}

package io.segmenta.web.wizard;

import java.util.List;

/** One digit of a row, counted from 0 at the left. */
record DigitPosition(DigitRow row, int index) {
  Part part(String segment) {
    return new Part.OfDigit(row.name(), index, segment);
  }

  List<Part> segments() {
    return row.kind().segments().stream().map(this::part).toList();
  }

  boolean endsFirstHalf() {
    return index == row.digits() / 2 - 1;
  }

  boolean isLast() {
    return index == row.digits() - 1;
  }
}

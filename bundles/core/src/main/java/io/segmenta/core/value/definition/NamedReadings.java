package io.segmenta.core.value.definition;

import io.segmenta.core.value.reading.Reading;

/** Gives a calculation the readings of named values. */
public interface NamedReadings {
  /** Returns one on which the result depends. */
  Reading apply(String name);

  /** Returns one without making the result depend on it. */
  default Reading peek(String name) {
    return apply(name);
  }
}

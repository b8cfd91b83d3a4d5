package io.segmenta.core.value.definition;

import io.segmenta.core.value.payload.Selection;

/** Where a value comes from, before its steps act. */
public sealed interface Source {
  /** Messages of another device. */
  record Topic(Selection selection) implements Source {}

  /** A named value. */
  record From(String name) implements Source {}

  /** The present time. */
  record Clock(ClockFormat format) implements Source {}

  /** Nothing but the inputs of its formula. */
  record Inputs() implements Source {}
}

package io.segmenta.core.value.keep;

/** The time that a kept value covers. It cuts time into slices, each of which holds one number. */
public sealed interface Span permits Period, Window {
  /** Returns the start of the slice that holds this time. */
  long sliceStart(long time);

  /** Returns the start of the slice after the one with this start. */
  long sliceEnd(long start);

  /** Returns the start of the oldest slice that a result can need at this time. */
  long oldestSlice(long now);

  /** Returns a text that is the same for equal spans. The store holds its checksum. */
  String identity();
}

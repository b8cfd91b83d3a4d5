package io.segmenta.itests.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Durations in nanoseconds. */
final class Samples {
  private final List<Long> nanos = new ArrayList<>();

  void add(long sample) {
    nanos.add(sample);
  }

  double medianMillis() {
    return percentileMillis(50);
  }

  /** Returns the least sample that this share of all does not exceed. */
  double percentileMillis(int percent) {
    Collections.sort(nanos);
    return nanos.get(Math.max(0, (nanos.size() * percent + 99) / 100 - 1)) / 1e6;
  }

  /** Returns the median, and the range in brackets. */
  String inMillis() {
    return "%.1f ms (%.1f to %.1f)"
        .formatted(medianMillis(), percentileMillis(0), percentileMillis(100));
  }
}

package io.segmenta.core.value;

import java.util.Map;

/** The readings that the values hand to a preview, or to the core's next run in this process. */
public final class ValueSnapshot {
  public static final ValueSnapshot EMPTY = new ValueSnapshot(Map.of());

  private final Map<String, Sample> samples;

  ValueSnapshot(Map<String, Sample> samples) {
    this.samples = samples;
  }

  long lastReceipt() {
    return samples.values().stream()
        .mapToLong(it -> it.receipt().order())
        .max()
        .orElse(Long.MIN_VALUE);
  }

  Map<String, Sample> samples() {
    return samples;
  }
}

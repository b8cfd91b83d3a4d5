package io.segmenta.core.value.keep;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that one kept value has counted, at one moment.
 *
 * @param unit that of its readings; empty for none
 * @param time what the system clock said
 * @param lastReading the time of the latest reading that counted
 */
record KeeperState(
    String unit,
    long time,
    long lastReading,
    List<Slice> slices,
    Counter counter,
    @Nullable Hold hold) {

  /** Returns how far time had got, which is ahead of a clock that was set back. */
  long reached() {
    return slices.isEmpty() ? time : Math.max(time, slices.get(slices.size() - 1).start());
  }
}

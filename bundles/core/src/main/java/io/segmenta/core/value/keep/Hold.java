package io.segmenta.core.value.keep;

import java.math.BigDecimal;

/**
 * The latest reading, which holds until the next.
 *
 * @param from the time up to which the slices have it already
 * @param until when the source stops or stopped having a value, unless another reading comes
 * @param unbrokenSince since when the source has had a value with no gap
 */
record Hold(BigDecimal number, long from, long until, long unbrokenSince) {
  Hold startingAt(long time) {
    return new Hold(number, time, until, unbrokenSince);
  }

  Hold endingAt(long time) {
    return new Hold(number, from, time, unbrokenSince);
  }
}

/**
 * Values that remember: extremes, means and totals over a period or a sliding window. Times are
 * milliseconds since 1970. Only {@link io.segmenta.core.value.keep.KeptStore} touches a disk or a
 * timer.
 */
package io.segmenta.core.value.keep;

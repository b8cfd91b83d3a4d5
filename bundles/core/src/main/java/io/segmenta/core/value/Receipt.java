package io.segmenta.core.value;

import io.segmenta.api.follow.Retention;

/**
 * How a message has reached the gateway.
 *
 * @param order rises with each message, and goes by the monotonic clock
 */
record Receipt(long order, Retention retention) {
  boolean isRetained() {
    return retention == Retention.RETAINED || retention == Retention.STORED;
  }
}

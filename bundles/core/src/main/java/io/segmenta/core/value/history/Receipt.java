package io.segmenta.core.value.history;

import io.segmenta.api.follow.Retention;

/**
 * How a message has reached the gateway.
 *
 * @param order rises with each message, and goes by the monotonic clock
 */
public record Receipt(long order, Retention retention) {
  public boolean isRetained() {
    return retention == Retention.RETAINED || retention == Retention.STORED;
  }
}

package io.segmenta.internal.display;

import io.segmenta.api.display.DisplayListener;

/**
 * A listener that also hears of each {@code publish} action of a key, in order with the presses.
 */
public interface PublishListener extends DisplayListener {
  void publishRequested(String topic, String payload);
}

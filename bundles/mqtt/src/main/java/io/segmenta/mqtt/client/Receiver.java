package io.segmenta.mqtt.client;

import java.util.List;

/** Takes what a broker sends, on the thread that reads the socket. */
public interface Receiver {
  /** Takes the messages that have piled up, oldest first. They are acknowledged afterwards. */
  void received(List<RawMessage> messages);

  /**
   * Is called when all messages so far have been acknowledged.
   *
   * @return what to run, on any thread, once the broker is known to have read that
   */
  default Runnable acknowledged() {
    return () -> {};
  }

  /** Is called when any bytes arrive, before their messages are passed on. */
  default void bytesCame() {}

  /** Is called on any thread when the broker accepts one of our messages. */
  default void publishTaken(String topic) {}

  /**
   * Is called on any thread when one of our messages is refused.
   *
   * @param clearing whether it was only to delete what the broker retains
   */
  default void publishRefused(String topic, String cause, boolean clearing) {}
}

package io.segmenta.mqtt.client;

import java.util.List;

/** Takes what a broker sends, on the thread that reads the socket. */
public interface Receiver {
  /** Takes the messages that have piled up, oldest first. They are acknowledged afterwards. */
  void received(List<RawMessage> messages);

  /**
   * Hears that all messages so far have been acknowledged.
   *
   * @return what to run, on any thread, once the broker is known to have read that
   */
  default Runnable acknowledged() {
    return () -> {};
  }

  /** Hears that bytes of any kind have come, before their messages do. */
  default void bytesCame() {}

  /** Hears, on any thread, that one of our messages was taken. */
  default void publishTaken(String topic) {}

  /**
   * Hears, on any thread, that one of our messages was not taken.
   *
   * @param clearing whether it was only to delete what the broker retains
   */
  default void publishRefused(String topic, String cause, boolean clearing) {}
}

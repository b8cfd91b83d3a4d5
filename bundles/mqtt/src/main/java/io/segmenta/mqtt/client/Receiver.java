package io.segmenta.mqtt.client;

/** Takes a session's messages, in order, on the thread that reads the socket. */
public interface Receiver {
  /**
   * Takes a message.
   *
   * @param retained whether the broker sends it for a subscription, rather than as it is published
   */
  void received(String topic, byte[] payload, boolean retained);

  /** Hears of a message past the payload limit, before it is read and thrown away. */
  void oversized(String topic, int bytes, boolean retained);
}

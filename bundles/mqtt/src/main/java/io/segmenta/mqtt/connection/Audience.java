package io.segmenta.mqtt.connection;

/**
 * Whom a subscription is for. On MQTT 5 its identifier holds a bit for each, so that a message says
 * whom it is for, and the copy that an overlapping subscription brings is not applied again.
 */
public enum Audience {
  /** The bridge itself, and other bundles. */
  SUBSCRIBERS(1),
  COMMANDS(2),
  VALUES(4);

  /** A further bit, of a subscription whose stored messages have all come. */
  static final int LIVE = 8;

  private final int bit;

  Audience(int bit) {
    this.bit = bit;
  }

  int bit() {
    return bit;
  }
}

package io.segmenta.mqtt.connection;

import io.segmenta.api.follow.Retention;
import io.segmenta.mqtt.client.RawMessage;

/**
 * Behaviour that no broker declares. It is detected from the empty retained message with which each
 * connection clears its echo, and which matches two of our filters.
 */
final class BrokerQuirks {
  private boolean sendsCopies;
  private boolean clearsRetainFlag;
  private int emptyEchoes;

  /** Tells whether overlapping subscriptions bring copies that no identifier tells apart. */
  synchronized boolean sendsCopies() {
    return sendsCopies;
  }

  /** Tells whether a wildcard's retained messages look plain, as on Artemis, whatever we ask. */
  synchronized boolean clearsRetainFlag() {
    return clearsRetainFlag;
  }

  /** Returns what a packet's retain flag means on this broker. */
  Retention retentionOf(RawMessage packet) {
    if (packet.retain()) {
      return (packet.identifiers() & Audience.LIVE) != 0 ? Retention.RETAINED : Retention.STORED;
    }
    return packet.identifiers() == 0 || clearsRetainFlag() ? Retention.UNKNOWN : Retention.PLAIN;
  }

  /** Starts from what is known, which holds for as long as the broker's session does. */
  synchronized void assume(boolean copies, boolean clearsFlag) {
    sendsCopies = copies;
    clearsRetainFlag = clearsFlag;
    emptyEchoes = 0;
  }

  /** Takes a message that was just published on the echo's topic. */
  synchronized void echoCame(RawMessage echo) {
    int identifiers = echo.identifiers();
    if (echo.size() > 0) {
      emptyEchoes = 0;
    } else if (identifiers == 0 || (identifiers & Audience.SUBSCRIBERS.bit()) != 0) {
      sendsCopies |= ++emptyEchoes > 1;
      clearsRetainFlag |= !echo.retain();
    }
  }
}

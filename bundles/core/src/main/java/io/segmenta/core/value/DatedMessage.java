package io.segmenta.core.value;

import io.segmenta.core.time.Moment;
import io.segmenta.core.value.payload.Payload;
import java.time.Duration;
import java.util.zip.CRC32;

/** A message whose true age has been worked out. */
@SuppressWarnings("ArrayRecordComponent") // Payloads are large, and nobody changes them.
record DatedMessage(
    String topic,
    byte[] payload,
    long fingerprint,
    Age age,
    Standing standing,
    ConnectionMark connection,
    Receipt receipt) {
  /** How a message stands to those that came before it. */
  enum Standing {
    /** The gateway has not had it before. */
    NEW,
    /** It has, and what it says may well be outdated. */
    KNOWN,
    /** It has or may have, but the broker may have been sent it again after what came since. */
    LAST_WORD,
    /** The bridge says that it is outdated. */
    OUTDATED
  }

  /** Saved commands hold this too, so its formula is part of the state's format. */
  static long fingerprint(String topic, byte[] payload) {
    CRC32 checksum = new CRC32();
    checksum.update(payload);
    return (long) topic.hashCode() << 32 | checksum.getValue();
  }

  /** Tells whether it is to take the place of what came on some topic at some time. */
  boolean outdoes(String otherTopic, Age other) {
    return switch (standing) {
      case NEW -> true;
      case KNOWN -> age.since() > other.since();
      case LAST_WORD -> topic.equals(otherTopic) || age.since() > other.since();
      case OUTDATED -> false;
    };
  }

  Payload parsed(Moment now) {
    return new Payload(payload, now.wall().minus(age.at(now).orElse(Duration.ZERO)));
  }

  DatedMessage as(Standing newStanding) {
    return new DatedMessage(topic, payload, fingerprint, age, newStanding, connection, receipt);
  }
}

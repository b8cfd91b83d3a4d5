package io.segmenta.core.value.history;

import io.segmenta.core.time.Moment;
import io.segmenta.core.value.payload.Payload;
import io.segmenta.core.value.reading.Age;
import java.time.Duration;
import java.util.zip.CRC32;

/** A message whose true age has been worked out. */
@SuppressWarnings("ArrayRecordComponent") // Payloads are large, and nobody changes them.
public record DatedMessage(
    String topic,
    byte[] payload,
    long fingerprint,
    Age age,
    Novelty novelty,
    ConnectionMark connection,
    Receipt receipt) {
  public enum Novelty {
    NEW,
    /** The gateway has had it before, and a later message may have outdated it. */
    REPLAY,
    /** The gateway has had it or may have, but it may also have been published again since. */
    UNCERTAIN,
    /** The bridge says that it is outdated. */
    OUTDATED
  }

  /** Saved commands hold this too, so its formula is part of the state's format. */
  static long fingerprint(String topic, byte[] payload) {
    CRC32 checksum = new CRC32();
    checksum.update(payload);
    return (long) topic.hashCode() << 32 | checksum.getValue();
  }

  /** Tells whether it replaces an earlier message, which came on that topic and has that age. */
  public boolean supersedes(String otherTopic, Age other) {
    return switch (novelty) {
      case NEW -> true;
      case REPLAY -> age.since() > other.since();
      case UNCERTAIN -> topic.equals(otherTopic) || age.since() > other.since();
      case OUTDATED -> false;
    };
  }

  public Payload parsed(Moment now) {
    return new Payload(payload, now.wall().minus(age.at(now).orElse(Duration.ZERO)));
  }

  public DatedMessage as(Novelty other) {
    return new DatedMessage(topic, payload, fingerprint, age, other, connection, receipt);
  }
}

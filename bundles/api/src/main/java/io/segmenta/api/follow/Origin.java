package io.segmenta.api.follow;

/**
 * <b>Superseded: use {@link Retention}</b>, with the {@link Intake}. This tells a {@link Follower}
 * how new a message is.
 */
public enum Origin {
  /** Just published. */
  LIVE,
  /** Kept by the broker, and not known to be older than what has been delivered. */
  RETAINED,
  /** Kept by the broker, and seen or outdated before: only for a binding that has had nothing. */
  REPLAYED
}

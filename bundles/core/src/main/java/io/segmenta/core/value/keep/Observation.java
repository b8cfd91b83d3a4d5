package io.segmenta.core.value.keep;

import java.math.BigDecimal;

/**
 * A reading of a kept value's source.
 *
 * @param at the time of its stamp, or else of its arrival
 * @param until when it goes stale
 * @param stamped whether its time is its own, and so tells a replay from news
 * @param jump whether {@code max-step} has accepted it only as the third in a row
 */
public record Observation(
    BigDecimal number, long at, long until, Origin origin, boolean stamped, boolean jump) {

  /** How it has come. */
  public enum Origin {
    /** In a newly published message. */
    LIVE,
    /** Out of the broker's store. It seems new, as any retained message may after a crash. */
    STORED,
    /** With no new message: by a known replay, an edit, or the passing of time. */
    RECALLED
  }
}

package io.segmenta.core.value.keep;

import java.math.BigDecimal;

/**
 * A reading of a kept value's source.
 *
 * @param at the time of its stamp, or else of its arrival
 * @param until when it goes stale
 * @param isNew false for a known replay, and for a reading that an edit or a timer offers again
 * @param stored whether it came out of the broker's store. After a crash, it may only seem new.
 * @param stamped whether the payload tells its time
 * @param jump whether {@code max-step} has accepted it only as the third in a row
 */
public record Observation(
    BigDecimal number,
    long at,
    long until,
    boolean isNew,
    boolean stored,
    boolean stamped,
    boolean jump) {}

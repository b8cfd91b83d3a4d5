package io.segmenta.core.value.keep;

import java.math.BigDecimal;
import java.time.Instant;

/**
 * What a kept value amounts to.
 *
 * @param number for an integral, in the reading's unit times seconds
 * @param whole whether nothing of its period or window was missed
 * @param since the first moment that counts
 */
public record Result(BigDecimal number, boolean whole, Instant since) {}

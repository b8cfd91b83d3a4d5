package io.segmenta.core.value;

import io.segmenta.core.value.reading.Reading;

/**
 * A new reading for one part of a display.
 *
 * @param news whether it comes of a new message, as opposed to a replay, an edit or the time
 */
public record Change(String target, Reading reading, boolean news) {}

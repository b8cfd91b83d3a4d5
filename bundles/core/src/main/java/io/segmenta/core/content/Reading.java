package io.segmenta.core.content;

import io.segmenta.api.layout.Value;
import io.segmenta.core.time.Moment;

/**
 * A value, and where and when it came from.
 *
 * @param source what its slot followed at the time; empty for nothing
 * @param seen a fingerprint of the last followed message, which tells its replay from news
 * @param restored true if it came from the disk, so that only the system time can tell its age
 */
public record Reading(
    Value value, boolean isCommand, String source, long seen, Moment at, boolean restored) {}

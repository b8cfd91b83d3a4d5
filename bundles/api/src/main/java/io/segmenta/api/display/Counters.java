package io.segmenta.api.display;

/**
 * The traffic of one display.
 *
 * @param frames states that reached the chip, without periodic refreshes
 * @param bytes bytes on the bus, with I²C address bytes
 * @param errors attempts that failed or hung
 * @param recoveries returns to online after an error
 * @param mismatches read-backs that differed from what was sent
 */
public record Counters(long frames, long bytes, long errors, long recoveries, long mismatches) {}

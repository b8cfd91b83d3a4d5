package io.segmenta.api.display;

/**
 * One field of a {@link DisplayState}.
 *
 * @param value the value as it came; empty while there is none, or it is stale
 * @param shown what a person reads on the glass, which may be a notification
 */
public record FieldState(String value, String shown) {}

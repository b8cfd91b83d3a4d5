package io.segmenta.core.value.keep;

/**
 * What the configuration asks a value to remember.
 *
 * @param previous whether the result is that of the period before the present one
 */
public record Keep(Statistic statistic, Span span, boolean previous) {}

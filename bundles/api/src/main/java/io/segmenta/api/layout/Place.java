package io.segmenta.api.layout;

/**
 * A hint for drawing a part of a glass, in units of an ordinary digit's height.
 *
 * @param x the part's left edge, from the left
 * @param y its top edge, from the top
 * @param size its height
 */
public record Place(double x, double y, double size) {}

package io.segmenta.api.layout;

import io.segmenta.api.glass.Frame;
import java.util.Optional;

/**
 * A symbol that is lit or dark.
 *
 * @param pins the pins that light together
 * @param place where to draw it, if the panel says
 */
public record Icon(Frame pins, Optional<Place> place) {}

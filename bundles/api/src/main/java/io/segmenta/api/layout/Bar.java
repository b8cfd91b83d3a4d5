package io.segmenta.api.layout;

import io.segmenta.api.glass.Frame;
import java.util.List;
import java.util.Optional;

/**
 * A bar graph.
 *
 * @param levels the pins of each level, lowest first
 * @param place where to draw it, if the panel says
 */
public record Bar(List<Frame> levels, Optional<Place> place) {

  public Bar {
    levels = List.copyOf(levels);
  }

  /** Returns the pins of the number of levels nearest to a share from 0 to 100. */
  public Frame lit(double percent) {
    long count = Math.min(levels.size(), Math.round(percent * levels.size() / 100));
    Frame lit = Frame.EMPTY;
    for (int level = 0; level < count; level++) {
      lit = lit.with(levels.get(level));
    }
    return lit;
  }
}

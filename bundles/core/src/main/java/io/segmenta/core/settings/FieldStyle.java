package io.segmenta.core.settings;

import io.segmenta.api.layout.FieldFormat;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.reading.Reading;
import java.util.Set;

/** How a field turns a reading into something to lay out. */
public sealed interface FieldStyle permits PlainStyle, RangingStyle, DurationStyle {
  /** Returns the format as the user wrote it. */
  FieldFormat format();

  /**
   * Styles a reading.
   *
   * @param icons those of the panel
   * @throws RefusedException if it does not suit this style
   */
  StyledValue apply(Reading reading, Set<String> icons, Moment now);

  /** Tells whether it counts up or down as time passes. */
  default boolean isCounting() {
    return false;
  }
}

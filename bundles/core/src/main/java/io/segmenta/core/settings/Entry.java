package io.segmenta.core.settings;

import io.segmenta.core.time.Moment;
import io.segmenta.core.value.reading.Reading;

/** The settings of one field, icon or bar, or of a display's contrast, power or blink. */
public sealed interface Entry permits FieldEntry, IconEntry, BarEntry, ControlEntry {
  Feed feed();

  /** Refuses a followed reading that it cannot use. */
  void check(Reading reading, Moment now);

  /** Tells whether its value would turn wrong on a glass that nothing updates. */
  default boolean needsUpdates() {
    return feed().followed().isPresent() || feed().staleAfter().isPresent();
  }
}

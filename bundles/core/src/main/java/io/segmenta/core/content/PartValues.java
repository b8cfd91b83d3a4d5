package io.segmenta.core.content;

import io.segmenta.api.display.IconState;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.Value;
import io.segmenta.core.settings.FieldEntry;
import io.segmenta.core.settings.StyledValue;
import io.segmenta.core.time.Moment;
import java.time.Duration;
import java.util.Map;

/** What each part holds at one moment. A part that is left out is dark. */
record PartValues(
    Map<String, Formatted> fields, Map<String, IconState> icons, Map<String, Double> bars) {
  /** A value with the settings that lay it out. */
  record Formatted(FieldFormat format, Value value, Duration scrollStep, boolean blinksColon) {
    static final Formatted BLANK =
        of(FieldEntry.PLAIN, StyledValue.of(FieldFormat.PLAIN, Value.BLANK));

    static Formatted of(FieldEntry entry, StyledValue styled) {
      return new Formatted(
          styled.format(), styled.value(), entry.scrollStep(), entry.blinksColon());
    }

    /**
     * Returns what a field makes of a commanded value.
     *
     * @throws RefusedException if it does not take it
     */
    static Formatted commanded(FieldEntry entry, Value value, Moment now) {
      return of(entry, entry.present(value, now));
    }
  }
}

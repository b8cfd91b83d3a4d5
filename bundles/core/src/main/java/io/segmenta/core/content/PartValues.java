package io.segmenta.core.content;

import io.segmenta.api.display.IconState;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.Value;
import io.segmenta.core.settings.Entries;
import io.segmenta.core.settings.FieldEntry;
import io.segmenta.core.settings.StyledValue;
import io.segmenta.core.time.Moment;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** What each part holds at one moment. A part that is left out is dark. */
record PartValues(
    Map<String, Formatted> fields, Map<String, IconState> icons, Map<String, Double> bars) {
  /** Returns these with dashes in the fields, and nothing in the bars, at some places. */
  PartValues withholding(Set<String> places) {
    if (places.isEmpty()) {
      return this;
    }
    PartValues rest = new PartValues(new HashMap<>(fields), icons, new HashMap<>(bars));
    for (String place : places) {
      if (place.startsWith(Entries.FIELDS)) {
        rest.fields.put(place.substring(Entries.FIELDS.length()), Formatted.DASHES);
      } else {
        rest.bars.remove(place.substring(Entries.BARS.length()));
      }
    }
    return rest;
  }

  /** A value with the settings that lay it out. */
  record Formatted(FieldFormat format, Value value, Duration scrollStep, boolean blinksColon) {
    static final Formatted DASHES =
        of(FieldEntry.PLAIN, StyledValue.of(FieldFormat.PLAIN, Value.NONE));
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

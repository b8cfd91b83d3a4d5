package io.segmenta.core.content;

import io.segmenta.api.display.IconState;
import io.segmenta.api.layout.Value;
import io.segmenta.core.settings.FieldEntry;
import java.util.Map;

/** What each part holds at one moment. A part that is left out is dark. */
record Values(
    Map<String, Formatted> fields, Map<String, IconState> icons, Map<String, Double> bars) {

  /** A value with the settings that lay it out. */
  record Formatted(FieldEntry entry, Value value) {
    static final Formatted BLANK = new Formatted(FieldEntry.PLAIN, Value.BLANK);
  }
}

package io.segmenta.core.settings;

import io.segmenta.api.display.IconState;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.Value;
import io.segmenta.core.time.Time;
import java.util.Map;

/**
 * A value that is ready to be laid out.
 *
 * @param unitIcons the icons of a field's units, of which one at most is lit
 * @param nextChange when a count next moves
 */
public record StyledValue(
    FieldFormat format, Value value, Map<String, IconState> unitIcons, long nextChange) {
  public static StyledValue of(FieldFormat format, Value value) {
    return new StyledValue(format, value, Map.of(), Time.NEVER);
  }
}

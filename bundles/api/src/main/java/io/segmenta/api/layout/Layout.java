package io.segmenta.api.layout;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.input.RefusedException;
import java.math.BigDecimal;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The service that turns values into lit pins. It has no state and no clock. */
@ProviderType
public interface Layout {
  /**
   * Lays a value out on a field.
   *
   * @throws RefusedException if the format does not take the value, or it is ambiguous or too long
   */
  Rendering render(Field field, FieldFormat format, Value value);

  /** Returns a layout for many values on one field, which works out each glyph only once. */
  FieldLayout of(Field field);

  /**
   * Reads a value as a number field would, without its unit; empty if it stands for no value.
   *
   * @throws RefusedException if it is neither a number nor a word for no value
   */
  Optional<BigDecimal> number(Value value);

  /** Draws a glass as lines of text for a terminal. */
  String draw(Panel panel, Frame lit);
}

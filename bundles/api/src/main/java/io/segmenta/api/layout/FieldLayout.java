package io.segmenta.api.layout;

import io.segmenta.api.input.RefusedException;
import org.osgi.annotation.versioning.ProviderType;

/** Lays values out on one field. Drop it when the {@link Layout} that made it goes. */
@ProviderType
public interface FieldLayout {
  /**
   * Lays a value out.
   *
   * @throws RefusedException if the format does not take the value, or it is ambiguous or too long
   */
  Rendering render(FieldFormat format, Value value);
}

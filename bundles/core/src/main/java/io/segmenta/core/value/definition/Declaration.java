package io.segmenta.core.value.definition;

import io.segmenta.core.time.Moment;
import io.segmenta.core.value.reading.Reading;
import java.util.function.BiConsumer;

/**
 * A value with no name, which one part of a display wants.
 *
 * @param acceptance throws a {@link RefusedException} for a reading that the part cannot use
 * @param listed false for a copy that another page restyles, so that its problems are not reported
 *     twice
 */
public record Declaration(
    Definition definition, BiConsumer<Reading, Moment> acceptance, boolean listed) {
  public static Declaration of(Definition definition) {
    return new Declaration(definition, (reading, now) -> {}, true);
  }
}

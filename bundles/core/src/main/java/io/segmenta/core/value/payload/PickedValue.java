package io.segmenta.core.value.payload;

import io.segmenta.api.layout.Value;
import java.time.Instant;
import java.util.Optional;

/**
 * What a payload says of one value.
 *
 * @param unit the unit that it names at {@code unit-path}
 * @param stamp the time that it names at {@code timestamp}
 */
public record PickedValue(Value value, Optional<String> unit, Optional<Instant> stamp) {}

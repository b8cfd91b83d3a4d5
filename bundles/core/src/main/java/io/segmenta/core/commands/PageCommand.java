package io.segmenta.core.commands;

import io.segmenta.api.display.Update;
import java.time.Duration;
import java.util.Optional;

/**
 * A page, as {@code D/pages/NAME/set} gives it.
 *
 * @param content its fields, icons, bars and blink
 * @param turn how long it shows at a time
 */
public record PageCommand(Update content, Duration turn, Optional<Duration> lifetime) {}

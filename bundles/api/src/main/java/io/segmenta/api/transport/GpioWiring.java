package io.segmenta.api.transport;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/**
 * Where a device's GPIO lines are.
 *
 * @param chip the GPIO chip's number or label; empty for that of the board's header
 * @param lines the numbers of the bus's lines on that chip, by {@link Protocol#lineNames()}
 * @param step the wait after each change of a line; empty for the transport's default
 */
public record GpioWiring(String chip, Map<String, Integer> lines, Optional<Duration> step) {
  /** The header's chip, and no lines. */
  public static final GpioWiring NONE = new GpioWiring("", Map.of(), Optional.empty());

  public GpioWiring {
    lines = Map.copyOf(lines);
  }
}

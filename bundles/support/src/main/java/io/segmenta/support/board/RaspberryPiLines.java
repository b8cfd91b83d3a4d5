package io.segmenta.support.board;

import io.segmenta.api.transport.BusName;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The GPIO lines that a Raspberry Pi's I²C and SPI buses use. If a program requests such a line,
 * the kernel grants it, and the bus is broken until the next boot.
 */
public final class RaspberryPiLines {
  private static final Map<String, List<Integer>> BY_BUS =
      Map.of(
          "i2c:0", List.of(0, 1),
          "i2c:1", List.of(2, 3),
          "spi:0.0", List.of(8, 9, 10, 11),
          "spi:0.1", List.of(7, 9, 10, 11),
          "spi:1.0", List.of(18, 19, 20, 21),
          "spi:1.1", List.of(17, 19, 20, 21),
          "spi:1.2", List.of(16, 19, 20, 21));

  /** The values of 'gpio-chip' that name the header. Early Pi 5 kernels number it 4. */
  private static final Pattern HEADER =
      Pattern.compile("(?i)|((/dev/)?gpiochip)?[04]|pinctrl-(rp1|bcm2711|bcm2835)");

  private RaspberryPiLines() {}

  /** Tells whether a bus, or the one beneath its multiplexers, uses this line when enabled. */
  public static boolean isUsedBy(BusName bus, String gpioChip, int line) {
    return HEADER.matcher(gpioChip).matches()
        && BY_BUS.getOrDefault(bus.root().toString(), List.of()).contains(line);
  }

  /** Returns the buses that use this line when enabled, sorted by name. */
  public static List<BusName> busesWith(String gpioChip, int line) {
    return BY_BUS.keySet().stream()
        .sorted()
        .map(BusName::parse)
        .filter(bus -> isUsedBy(bus, gpioChip, line))
        .toList();
  }
}

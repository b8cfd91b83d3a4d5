package io.segmenta.support.board;

import io.segmenta.api.transport.BusName;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The GPIO lines that a Raspberry Pi's I²C and SPI buses use. Its kernel does not refuse such a
 * line to a program, but takes it from the bus until the next boot.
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

  /** What 'gpio-chip' may be for the header, which is chip 4 on early kernels of the Pi 5. */
  private static final Pattern HEADER =
      Pattern.compile("(?i)|((/dev/)?gpiochip)?[04]|pinctrl-(rp1|bcm2711|bcm2835)");

  private RaspberryPiLines() {}

  /** Tells whether a bus, or the one beneath its multiplexers, would have this line. */
  public static boolean isUsedBy(BusName bus, String gpioChip, int line) {
    return HEADER.matcher(gpioChip).matches()
        && BY_BUS.getOrDefault(bus.root().toString(), List.of()).contains(line);
  }

  /** Returns the buses that would have this line, in the order of their names. */
  public static List<BusName> busesWith(String gpioChip, int line) {
    return BY_BUS.keySet().stream()
        .sorted()
        .map(BusName::parse)
        .filter(bus -> isUsedBy(bus, gpioChip, line))
        .toList();
  }
}

package io.segmenta.transport.gpio;

import static java.util.stream.Collectors.joining;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.Connection;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.transport.GpioWiring;
import io.segmenta.api.transport.Opener;
import io.segmenta.api.transport.Protocol;
import io.segmenta.api.transport.Transport;
import io.segmenta.transport.gpio.BusLines.Steps;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** Serves {@code bus: gpio}, and the single lines of buttons and INHb. */
@Component
public final class GpioTransport implements Transport {
  /** Many modules have 10 nF and 10 kΩ on each line, and some fail at half of this. */
  private static final Duration DEFAULT_STEP = Duration.ofNanos(100_000);

  /** A pin that drives 4 mA takes 10 nF to a logic high in 6 µs. */
  private static final Duration DRIVEN_STEP = Duration.ofNanos(10_000);

  @Override
  public boolean serves(String scheme) {
    return scheme.equals(BusName.GPIO.scheme());
  }

  /** The location names the lines, so that each display is a bus with a queue of its own. */
  @Override
  public String check(Endpoint endpoint) {
    if (endpoint.protocol() == Protocol.I2C) {
      throw new RefusedException(
          "this chip needs an I2C bus, such as i2c:1; the overlay i2c-gpio makes one of any two lines");
    }
    GpioWiring wiring = endpoint.gpio();
    List<String> names = endpoint.protocol().lineNames();
    if (!wiring.lines().keySet().equals(Set.copyOf(names))) {
      throw new RefusedException("'lines' must name " + String.join(", ", names));
    }
    if (Set.copyOf(wiring.lines().values()).size() < names.size()) {
      throw new RefusedException("a line is named twice: give each of 'lines' one of its own");
    }
    String location =
        (wiring.chip().isEmpty() ? "" : wiring.chip() + "/")
            + names.stream().map(name -> "" + wiring.lines().get(name)).collect(joining("."));
    BusName bus = endpoint.bus();
    if (bus.parent().isPresent()
        || !(bus.equals(BusName.GPIO) || bus.location().equals(location))) {
      throw new RefusedException(
          "write just 'bus: gpio', with the lines in 'lines' and their chip in 'gpio-chip'");
    }
    return location;
  }

  @Override
  public Connection open(Endpoint endpoint, Opener below) throws IOException {
    Protocol protocol = endpoint.protocol();
    if (protocol == Protocol.LINES) {
      return new SingleLines(endpoint.gpio().chip());
    }
    BusLines lines = new BusLines(endpoint.gpio(), steps(endpoint));
    try {
      return switch (protocol) {
        case SPI -> new SpiBus(lines, endpoint.spiMode());
        case THREE_WIRE -> new ThreeWireBus(lines);
        default -> new TwoWireBus(lines, protocol);
      };
    } catch (IOException e) {
      lines.close();
      throw e;
    }
  }

  @Override
  public List<String> buses() {
    return GpioChip.nodes().isEmpty() ? List.of() : List.of(BusName.GPIO.toString());
  }

  private static Steps steps(Endpoint endpoint) {
    Steps usual =
        switch (endpoint.protocol()) {
          case SPI -> Steps.of(Duration.ofSeconds(1).dividedBy(2L * endpoint.spiHz()));
          // With the long step on every edge, two readings of the keys and a frame pass 100 ms.
          case THREE_WIRE -> new Steps(DEFAULT_STEP, DRIVEN_STEP);
          default -> Steps.of(DEFAULT_STEP);
        };
    return endpoint.gpio().step().map(Steps::of).orElse(usual);
  }
}

package io.segmenta.api.transport;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One device on a bus, and how to talk to it. Immutable: each {@code with} returns a copy. */
public final class Endpoint {
  private final BusName bus;
  private final BusName path;
  private final Signals signals;
  private final String chip;
  private final Map<String, String> options;

  private record Signals(Protocol protocol, int address, int spiMode, int spiHz) {}

  private Endpoint(
      BusName bus, BusName path, Signals signals, String chip, Map<String, String> options) {
    this.bus = bus;
    this.path = path;
    this.signals = signals;
    this.chip = chip;
    this.options = Map.copyOf(options);
  }

  /** Returns the I²C device at a 7-bit address. */
  public static Endpoint i2c(BusName bus, int address) {
    return new Endpoint(bus, bus, new Signals(Protocol.I2C, address, 0, 0), "", Map.of());
  }

  /** Returns the SPI device, which takes its bytes high bit first with chip select low. */
  public static Endpoint spi(BusName bus, int mode, int hz) {
    return new Endpoint(bus, bus, new Signals(Protocol.SPI, 0, mode, hz), "", Map.of());
  }

  /** Returns a copy that says which chip this is, so that a simulated bus can emulate it. */
  public Endpoint withChip(String chip, Map<String, String> options) {
    return new Endpoint(bus, path, signals, chip, options);
  }

  /** Returns the same device as the parent bus reaches it. Its {@link #path()} stays. */
  public Endpoint onParent() {
    return new Endpoint(bus.parent().orElseThrow(), path, signals, chip, options);
  }

  /** Returns the bus that the transport at hand is to serve. */
  public BusName bus() {
    return bus;
  }

  /** Returns the bus that the device is wired to, with every multiplexer on the way. */
  public BusName path() {
    return path;
  }

  /** Returns the kind of bus that the device needs. */
  public Protocol protocol() {
    return signals.protocol();
  }

  /** Returns the 7-bit I²C address; 0 on SPI. */
  public int address() {
    return signals.address();
  }

  /** Returns the SPI mode, 0 to 3. */
  public int spiMode() {
    return signals.spiMode();
  }

  /** Returns the SPI clock. */
  public int spiHz() {
    return signals.spiHz();
  }

  /** Returns the chip's id; empty if it was not given. */
  public String chip() {
    return chip;
  }

  /** Returns the chip's options. */
  public Map<String, String> options() {
    return options;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Endpoint that
        && bus.equals(that.bus)
        && path.equals(that.path)
        && signals.equals(that.signals)
        && chip.equals(that.chip)
        && options.equals(that.options);
  }

  @Override
  public int hashCode() {
    return Objects.hash(bus, path, signals, chip, options);
  }

  @Override
  public String toString() {
    return protocol() == Protocol.I2C ? "0x%02x on %s".formatted(address(), path) : path.toString();
  }
}

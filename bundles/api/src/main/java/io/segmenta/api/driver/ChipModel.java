package io.segmenta.api.driver;

import io.segmenta.api.transport.Protocol;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** One chip that a driver knows: its names, its bus and its options. */
public final class ChipModel {
  private final String id;
  private final Protocol protocol;
  private final List<Integer> addresses;
  private final int spiMode;
  private final int spiHz;
  private final int maxSpiHz;
  private final List<String> aliases;
  private final List<String> options;

  private ChipModel(Builder builder) {
    id = builder.id;
    protocol = builder.protocol;
    addresses = List.copyOf(builder.addresses);
    spiMode = builder.spiMode;
    spiHz = builder.spiHz;
    maxSpiHz = builder.maxSpiHz;
    aliases = List.copyOf(builder.aliases);
    options = List.copyOf(builder.options);
  }

  /**
   * Starts an I²C chip with its default 7-bit address, and any others that its pins can select. An
   * address below 0x08, which I²C reserves, can be used only if it is named here.
   */
  public static Builder i2c(String id, int address, int... otherAddresses) {
    Builder builder = new Builder(id, Protocol.I2C);
    builder.addresses.add(address);
    for (int other : otherAddresses) {
      builder.addresses.add(other);
    }
    return builder;
  }

  /** Starts an SPI chip with its default mode and clock, and the fastest clock that it takes. */
  public static Builder spi(String id, int mode, int hz, int maxHz) {
    Builder builder = new Builder(id, Protocol.SPI);
    builder.spiMode = mode;
    builder.spiHz = hz;
    builder.maxSpiHz = maxHz;
    return builder;
  }

  /** Starts a chip on {@link Protocol#TWO_WIRE}. */
  public static Builder twoWire(String id) {
    return new Builder(id, Protocol.TWO_WIRE);
  }

  /** Starts a chip on {@link Protocol#WRITE_ONLY_TWO_WIRE}. */
  public static Builder writeOnlyTwoWire(String id) {
    return new Builder(id, Protocol.WRITE_ONLY_TWO_WIRE);
  }

  /** Starts a chip on {@link Protocol#THREE_WIRE}. */
  public static Builder threeWire(String id) {
    return new Builder(id, Protocol.THREE_WIRE);
  }

  /** Starts a chip on {@link Protocol#ADDRESSLESS_I2C}, with the addresses that it takes up. */
  public static Builder addresslessI2c(String id, int address, int... otherAddresses) {
    Builder builder = new Builder(id, Protocol.ADDRESSLESS_I2C);
    builder.addresses.addAll(i2c(id, address, otherAddresses).addresses);
    return builder;
  }

  /** Returns the chip's id, in lower case. */
  public String id() {
    return id;
  }

  /** Returns the kind of bus. */
  public Protocol protocol() {
    return protocol;
  }

  /** Returns the I²C addresses that the chip can have, the default first, if any. */
  public List<Integer> addresses() {
    return addresses;
  }

  /** Returns the default SPI mode. */
  public int spiMode() {
    return spiMode;
  }

  /** Returns the default SPI clock. */
  public int spiHz() {
    return spiHz;
  }

  /** Returns the fastest SPI clock. */
  public int maxSpiHz() {
    return maxSpiHz;
  }

  /** Returns the chip's other names, such as full part numbers. */
  public List<String> aliases() {
    return aliases;
  }

  /** Returns the names of the chip's options, without {@code updates}, which every chip has. */
  public List<String> options() {
    return options;
  }

  /** Tells whether this is the chip's id or an alias, in any letter case. */
  public boolean isCalled(String name) {
    for (String alias : aliases) {
      if (alias.equalsIgnoreCase(name)) {
        return true;
      }
    }
    return id.equalsIgnoreCase(name);
  }

  @Override
  public String toString() {
    return id;
  }

  /** Collects the rest of a {@link ChipModel}. */
  public static final class Builder {
    private final String id;
    private final Protocol protocol;
    private final List<Integer> addresses = new ArrayList<>();
    private final List<String> aliases = new ArrayList<>();
    private final List<String> options = new ArrayList<>();
    private int spiMode;
    private int spiHz;
    private int maxSpiHz;

    private Builder(String id, Protocol protocol) {
      this.id = id.toLowerCase(Locale.ROOT);
      this.protocol = protocol;
    }

    /** Adds other names. */
    public Builder aliases(String... names) {
      Collections.addAll(aliases, names);
      return this;
    }

    /** Adds the names of options, in lower case. */
    public Builder options(String... names) {
      Collections.addAll(options, names);
      return this;
    }

    public ChipModel build() {
      return new ChipModel(this);
    }
  }
}

package io.segmenta.api.transport;

import java.util.List;

/** The kinds of bus. More may come, so a transport refuses those that it does not know. */
public enum Protocol {
  /** Addressed and acknowledged: a missing chip is noticed. */
  I2C,
  /** One chip per chip select, write only. */
  SPI,
  /** Framed and acknowledged as I²C is, but with no address, and low bit first, as on TM1637. */
  TWO_WIRE,
  /** Framed by a strobe, low bit first, with one data line for both directions, as on TM1638. */
  THREE_WIRE,
  /**
   * I²C in which a command stands in the place of the address byte, as on TM1650. A driver writes
   * that byte itself, and reads by giving {@link Link#writeRead} only that byte.
   */
  ADDRESSLESS_I2C,
  /**
   * No bytes at all: only {@link Link#setLine} and {@link Link#readLine}. No two such connections
   * have the same line, and they may be called at the same time.
   */
  LINES,
  /** As {@link #TWO_WIRE}, but with eight clocks a byte and no answer of any kind, as on TM1640. */
  WRITE_ONLY_TWO_WIRE;

  /** Returns the names of the lines that carry it on a {@code gpio} bus; none if it cannot. */
  public List<String> lineNames() {
    return switch (this) {
      case TWO_WIRE, WRITE_ONLY_TWO_WIRE, ADDRESSLESS_I2C -> List.of("clk", "dio");
      case THREE_WIRE -> List.of("clk", "dio", "stb");
      case SPI -> List.of("clk", "dio", "cs");
      case I2C, LINES -> List.of();
    };
  }

  /** Tells whether an I²C bus can carry it. */
  public boolean fitsI2c() {
    return this == I2C || this == ADDRESSLESS_I2C;
  }

  /** Returns what a chip of this kind needs, in words that follow "this chip needs". */
  public String needs() {
    return switch (this) {
      case I2C -> "an I2C bus, such as i2c:1";
      case SPI -> "an SPI bus, such as spi:0.0";
      case ADDRESSLESS_I2C -> "an I2C bus, such as i2c:1, or 'bus: gpio'";
      case TWO_WIRE, WRITE_ONLY_TWO_WIRE, THREE_WIRE, LINES ->
          "GPIO lines: write 'bus: gpio', and name them in 'lines'";
    };
  }
}

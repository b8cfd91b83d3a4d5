package io.segmenta.api.transport;

/** The kinds of bus. */
public enum Protocol {
  /** Addressed and acknowledged: a missing chip is noticed. */
  I2C,
  /** One chip per chip select, write only. */
  SPI
}

package io.segmenta.support.rohm;

import io.segmenta.api.driver.ChipState;
import io.segmenta.api.driver.Options;
import java.time.Duration;

/** The figures and bit fields that every ROHM chip here has in common. */
public final class Rohm {
  /** The 7-bit form of the 01111100 in the datasheets' "Command Transfer Method". */
  public static final int I2C_ADDRESS = 0x3E;

  /** The wait between power-on and the first command, from "Start Sequence". */
  public static final Duration POWER_ON_TIME = Duration.ofNanos(100_000);

  private Rohm() {}

  /** Returns the two lowest bits of "Display Control (DISCTL)". */
  public static int powerMode(Options options) {
    return options.choice("power-mode", "normal", "save1", "save2", "normal", "high");
  }

  /** Returns the two lowest bits of "All Pixel Control (APCTL)". */
  public static int allPixels(ChipState state) {
    return switch (state.test()) {
      case OFF -> 0b00;
      case ALL_OFF -> 0b01;
      case ALL_ON -> 0b10;
    };
  }
}

package io.segmenta.support.rohm;

import io.segmenta.api.driver.ChipState;
import io.segmenta.api.driver.Options;
import io.segmenta.api.transport.Link;
import io.segmenta.support.encoding.Transactions;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** The figures and bit fields that every ROHM chip here has in common. */
public final class Rohm {
  /** The 7-bit form of the 01111100 in the datasheets' "Command Transfer Method". */
  public static final int I2C_ADDRESS = 0x3E;

  /** The wait between power-on and the first command, from "Start Sequence". */
  private static final Duration POWER_ON_TIME = Duration.ofNanos(100_000);

  private Rohm() {}

  /**
   * Resets a chip as "Caution in P.O.R Circuit Use" asks for one whose power-on reset has failed:
   * after a STOP, or on SPI a rise of CSB. Linux sends neither alone, so display-off goes first,
   * and it does not matter whether the chip takes that.
   */
  public static void reset(Link link, int displayOff, int softwareReset) throws IOException {
    link.pause(POWER_ON_TIME);
    Transactions.sendCommands(link, List.of(displayOff));
    Transactions.sendCommands(link, List.of(softwareReset));
  }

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

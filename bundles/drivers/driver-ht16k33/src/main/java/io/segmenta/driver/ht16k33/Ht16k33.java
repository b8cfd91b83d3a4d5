package io.segmenta.driver.ht16k33;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.transport.Link;
import io.segmenta.support.encoding.LedRam;
import io.segmenta.support.encoding.Run;
import io.segmenta.support.encoding.Runs;
import java.io.IOException;
import java.time.Duration;

/**
 * Encodes for HT16K33, which takes one command a transaction (datasheet 1.10, "Byte write
 * operation"). Key 13c + k is K(k + 1) on KS c.
 */
final class Ht16k33 implements Chip {
  private static final int OSCILLATOR_ON = 0x21;
  private static final byte KEY_DATA = 0x40;
  private static final int DISPLAY_SETUP = 0x80;
  private static final int ROW15_DRIVES_LEDS = 0xA0;
  private static final int DIMMING = 0xE0;

  private static final int RAM_SIZE = 16;
  private static final int BRIGHTEST = 15;
  private static final int SCAN_LINES = 3;
  private static final int KEYS_PER_LINE = 13;

  /** "Power-on Reset". */
  private static final Duration POWER_ON_TIME = Duration.ofMillis(1);

  /** Reading clears the keys until the next scan. Adafruit's Trellis library waits this long. */
  private static final Duration KEY_SCAN_TIME = Duration.ofMillis(30);

  /** The address byte and the RAM address. */
  private static final int WRITE_OVERHEAD = 2;

  private static final Abilities ABILITIES =
      Abilities.builder(16, 8)
          .leds()
          .power()
          .blink(Blink.values())
          .contrast(BRIGHTEST + 1)
          .debouncedKeys(SCAN_LINES * KEYS_PER_LINE, KEY_SCAN_TIME)
          .build();

  @Override
  public Abilities abilities() {
    return ABILITIES;
  }

  @Override
  public void initialize(Link link, ChipState wanted) throws IOException {
    link.pause(POWER_ON_TIME);
    refresh(link, wanted);
  }

  @Override
  public void refresh(Link link, ChipState wanted) throws IOException {
    if (!wanted.on()) {
      command(link, displaySetup(wanted));
    }
    command(link, OSCILLATOR_ON);
    write(link, image(wanted), cover(0, RAM_SIZE - 1));
    if (wanted.on()) {
      command(link, displaySetup(wanted));
    }
    command(link, dimming(wanted));
    command(link, ROW15_DRIVES_LEDS);
  }

  @Override
  public void update(Link link, ChipState held, ChipState wanted) throws IOException {
    boolean newSetup = displaySetup(held) != displaySetup(wanted);
    if (newSetup && !wanted.on()) {
      command(link, displaySetup(wanted));
    }
    int[] image = image(wanted);
    // "Page write operation": address 0F is followed by 00.
    for (Run run : Runs.inRing(image(held), image, Ht16k33::cover)) {
      write(link, image, run);
    }
    if (dimming(held) != dimming(wanted)) {
      command(link, dimming(wanted));
    }
    if (newSetup && wanted.on()) {
      command(link, displaySetup(wanted));
    }
  }

  /**
   * "Key Data Memory" asks for all six bytes in one read. It also says that a held key is reported
   * once, but Linux and Adafruit take the bits for the present state. A press counts either way.
   */
  @Override
  public long readKeys(Link link) throws IOException {
    byte[] data = link.writeRead(new byte[] {KEY_DATA}, 2 * SCAN_LINES);
    long keys = 0;
    for (int line = 0; line < SCAN_LINES; line++) {
      long word = (data[2 * line + 1] & 0x1FL) << Byte.SIZE | (data[2 * line] & 0xFF);
      keys |= word << (KEYS_PER_LINE * line);
    }
    return keys;
  }

  private static Run cover(int first, int last) {
    return Run.ofBytes(first, last, WRITE_OVERHEAD);
  }

  private static int displaySetup(ChipState state) {
    int blink =
        switch (state.blink()) {
          case OFF -> 0;
          case TWO_HZ -> 1;
          case ONE_HZ -> 2;
          case HALF_HZ -> 3;
        };
    return DISPLAY_SETUP | blink << 1 | (state.on() ? 1 : 0);
  }

  private static int dimming(ChipState state) {
    return DIMMING | state.contrast().orElse(BRIGHTEST);
  }

  private static int[] image(ChipState state) {
    return LedRam.image(state.frame(), ABILITIES.coms(), 2);
  }

  private static void command(Link link, int command) throws IOException {
    link.write(new byte[] {(byte) command});
  }

  private static void write(Link link, int[] image, Run run) throws IOException {
    link.write(run.bytesOf(run.start(), image));
  }
}

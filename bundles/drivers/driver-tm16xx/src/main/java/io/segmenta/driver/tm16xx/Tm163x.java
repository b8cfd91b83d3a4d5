package io.segmenta.driver.tm16xx;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.transport.Link;
import io.segmenta.support.encoding.LedRam;
import io.segmenta.support.encoding.Run;
import io.segmenta.support.encoding.Runs;
import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;

/**
 * The commands that TM1628, TM1637, TM1638 and TM1640 share, each of which opens a frame of its
 * own. The sections named here are those of the TM1637 datasheet, V2.4.
 */
abstract class Tm163x implements Chip {
  // "Data command": the two highest bits tell the three kinds apart.
  private static final int WRITE_DATA = 0x40;
  private static final int READ_KEYS = 0x42;
  private static final int DISPLAY_CONTROL = 0x80;
  private static final int SET_ADDRESS = 0xC0;

  private static final int DISPLAY_ON = 0x08;
  private static final int LEVELS = 8;

  private final Abilities abilities;
  private final int ramGrids;
  private final int bytesPerGrid;

  /** Takes the chip's pins and keys, and the grids in its RAM, which may be more than it scans. */
  Tm163x(Abilities.Builder pinsAndKeys, int ramGrids) {
    this.ramGrids = ramGrids;
    abilities = pinsAndKeys.leds().power().contrast(LEVELS).build();
    bytesPerGrid = (abilities.segs() + Byte.SIZE - 1) / Byte.SIZE;
  }

  @Override
  public final Abilities abilities() {
    return abilities;
  }

  /** There is no reset command. */
  @Override
  public final void initialize(Link link, ChipState wanted) throws IOException {
    refresh(link, wanted);
  }

  @Override
  public void refresh(Link link, ChipState wanted) throws IOException {
    int[] image = image(wanted);
    send(link, List.of(cover(0, image.length - 1)), image, OptionalInt.of(control(wanted)));
  }

  @Override
  public void update(Link link, ChipState held, ChipState wanted) throws IOException {
    int[] image = image(wanted);
    int control = control(wanted);
    send(
        link,
        // "Display register address" knows no wrap, whatever some libraries rely on.
        Runs.inLine(image(held), image, Tm163x::cover),
        image,
        control == control(held) ? OptionalInt.empty() : OptionalInt.of(control));
  }

  /** Returns the key data, which follows its command in the same frame. */
  static byte[] readKeyData(Link link, int count) throws IOException {
    return link.writeRead(new byte[] {READ_KEYS}, count);
  }

  /** Sends the command that every write starts with. */
  static void selectWriting(Link link) throws IOException {
    link.write(new byte[] {WRITE_DATA});
  }

  /**
   * Follows "Write SRAM data in address auto increment 1 mode", except that switching off comes
   * first, so that no half-written RAM is ever on view.
   */
  private static void send(Link link, List<Run> runs, int[] image, OptionalInt control)
      throws IOException {
    boolean hides = control.isPresent() && (control.getAsInt() & DISPLAY_ON) == 0;
    if (hides) {
      link.write(new byte[] {(byte) control.getAsInt()});
    }
    if (!runs.isEmpty()) {
      selectWriting(link);
    }
    for (Run run : runs) {
      link.write(run.bytesOf(SET_ADDRESS | run.start(), image));
    }
    if (control.isPresent() && !hides) {
      link.write(new byte[] {(byte) control.getAsInt()});
    }
  }

  private static Run cover(int first, int last) {
    return Run.ofBytes(first, last, 1);
  }

  private static int control(ChipState state) {
    return DISPLAY_CONTROL | (state.on() ? DISPLAY_ON : 0) | state.contrast().orElse(LEVELS - 1);
  }

  private int[] image(ChipState state) {
    return LedRam.image(state.frame(), ramGrids, bytesPerGrid);
  }
}

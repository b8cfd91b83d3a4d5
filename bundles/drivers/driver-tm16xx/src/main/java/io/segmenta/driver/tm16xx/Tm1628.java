package io.segmenta.driver.tm16xx;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.driver.Options;
import io.segmenta.api.transport.Link;
import java.io.IOException;

/**
 * TM1628: seven grids of ten segments, or down to four with a segment more for each grid less. Keys
 * 0 to 9 are K1 with KS1 to KS10, and 10 to 19 K2.
 */
final class Tm1628 extends ThreeWireChip {
  private static final int FEWEST_GRIDS = 4;
  private static final int MOST_GRIDS = 7;

  /** The RAM has a bit for SEG11, between SEG10 and SEG12, but the chip has no such pin. */
  private static final int NO_PIN = 10;

  private static final int KS_LINES = 10;
  private static final int KEY_BYTES = 5;
  private static final int KEY_BITS = 0b00_011_011;

  Tm1628(Options options) {
    super(pinsAndKeys(options), MOST_GRIDS, KEY_BYTES, KEY_BITS, options);
  }

  private static Abilities.Builder pinsAndKeys(Options options) {
    int grids = options.integer("grids", FEWEST_GRIDS, MOST_GRIDS).orElse(MOST_GRIDS);
    int segs = grids == MOST_GRIDS ? NO_PIN : NO_PIN + 1 + MOST_GRIDS - grids;
    return Abilities.builder(segs, grids).withoutSegs(NO_PIN).keys(2 * KS_LINES);
  }

  /** Only a change of mode switches the display off, so the same one again does not flicker. */
  @Override
  public void refresh(Link link, ChipState wanted) throws IOException {
    link.write(new byte[] {(byte) (abilities().coms() - FEWEST_GRIDS)});
    super.refresh(link, wanted);
  }

  /** A byte holds K1 and K2 of two KS lines, from bit 0 and from bit 3. */
  @Override
  boolean isDown(byte[] data, int key) {
    int line = key % KS_LINES;
    return (data[line / 2] >> (3 * (line % 2) + key / KS_LINES) & 1) == 1;
  }
}

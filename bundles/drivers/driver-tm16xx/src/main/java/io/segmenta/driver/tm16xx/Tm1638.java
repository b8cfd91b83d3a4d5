package io.segmenta.driver.tm16xx;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.driver.Options;

/**
 * TM1638: eight grids of ten segments, and 8 × 3 keys (datasheet, "2. Features"). Keys 0 to 7 are
 * on K3, where the LED&amp;KEY board has S1 to S8; 8 to 15 are on K2, and 16 to 23 on K1.
 */
final class Tm1638 extends ThreeWireChip {
  private static final int GRIDS = 8;
  private static final int KEY_BYTES = 4;
  private static final int KEY_BITS = 0b0111_0111;

  Tm1638(Options options) {
    super(Abilities.builder(10, GRIDS).keys(24), GRIDS, KEY_BYTES, KEY_BITS, options);
  }

  /** Each half of a byte holds the three K lines of one KS line. */
  @Override
  boolean isDown(byte[] data, int key) {
    int bit = key / Byte.SIZE + (key % Byte.SIZE < KEY_BYTES ? 0 : 4);
    return (data[key % KEY_BYTES] >> bit & 1) == 1;
  }
}

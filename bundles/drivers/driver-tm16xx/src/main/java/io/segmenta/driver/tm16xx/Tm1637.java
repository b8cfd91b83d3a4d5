package io.segmenta.driver.tm16xx;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.transport.Link;
import java.io.IOException;

/** TM1637: six grids of eight segments. Keys 0 to 7 are K1 with SG1 to SG8, and 8 to 15 K2. */
final class Tm1637 extends Tm163x {
  // "Interface interpretation", the timing of a key read: S0, S1, S2, K1 and K2, all active low.
  private static final int SEGMENT_BITS = 0x07;
  private static final int K1 = 0x08;
  private static final int K2 = 0x10;

  Tm1637() {
    super(Abilities.builder(8, 6).keys(16), 6);
  }

  /** The chip reports one key at a time. */
  @Override
  public long readKeys(Link link) throws IOException {
    int code = ~readKeyData(link, 1)[0] & 0xFF;
    // Not in the datasheet: a second read finds no key unless another command comes between.
    selectWriting(link);
    return switch (code & ~SEGMENT_BITS) {
      case K1 -> 1L << (code & SEGMENT_BITS);
      case K2 -> 1L << (Byte.SIZE + (code & SEGMENT_BITS));
      default -> 0;
    };
  }
}

package io.segmenta.transport.sim.emulator;

import io.segmenta.api.glass.Frame;
import java.util.HexFormat;
import java.util.Random;

/** Titan Micro's TM1637, which reports the lowest of the keys that are down. */
final class Tm1637Emulator extends Tm163xEmulator {
  private static final byte[] KEY_CODES =
      HexFormat.of().parseHex("F7F6F5F4F3F2F1F0EFEEEDECEBEAE9E8");
  private static final byte NO_KEY = (byte) 0xFF;

  private boolean justRead;

  Tm1637Emulator(Random random) {
    super(6, 4, random);
  }

  @Override
  public void write(byte[] bytes) {
    justRead &= bytes.length == 1 && bytes[0] == 0x42;
    super.write(bytes);
  }

  // As maxint-rd/TM16xx found, a read straight after a read finds nothing.
  @Override
  byte[] keyData() {
    int key = justRead ? -1 : keys.nextSetBit(0);
    justRead = true;
    return new byte[] {key >= 0 && key < KEY_CODES.length ? KEY_CODES[key] : NO_KEY};
  }

  @Override
  Frame ramPicture() {
    return frame(8, 6, (seg, grid) -> ram.get(grid, seg));
  }
}

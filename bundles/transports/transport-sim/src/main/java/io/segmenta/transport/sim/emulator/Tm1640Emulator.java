package io.segmenta.transport.sim.emulator;

import io.segmenta.api.glass.Frame;
import java.util.Random;

/** Titan Micro's TM1640, which has sixteen grids and cannot answer. */
final class Tm1640Emulator extends Tm163xEmulator {
  Tm1640Emulator(Random random) {
    super(16, 16, random);
  }

  @Override
  byte[] keyData() {
    breach("a read from a chip that can only be written");
    return new byte[0];
  }

  @Override
  Frame ramPicture() {
    return frame(8, 16, (seg, grid) -> ram.get(grid, seg));
  }
}

package io.segmenta.transport.sim.emulator;

import io.segmenta.api.glass.Frame;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;

/** Titan Micro's TM1638, whose keys are numbered as on the LED&amp;KEY board, and on from there. */
final class Tm1638Emulator extends Tm163xEmulator {
  /** Where the bit of K3 lies for each of S1 to S8. Those of K2 and K1 follow it. */
  private static final List<Integer> K3_BITS = List.of(0, 8, 16, 24, 4, 12, 20, 28);

  Tm1638Emulator(Random random) {
    super(16, 16, random);
  }

  @Override
  byte[] keyData() {
    BitSet data = new BitSet();
    keys.get(0, 24).stream().forEach(key -> data.set(K3_BITS.get(key % 8) + key / 8));
    return Arrays.copyOf(data.toByteArray(), 4);
  }

  @Override
  Frame ramPicture() {
    return frame(10, 8, (seg, grid) -> ram.get(2 * grid + seg / 8, seg % 8));
  }
}

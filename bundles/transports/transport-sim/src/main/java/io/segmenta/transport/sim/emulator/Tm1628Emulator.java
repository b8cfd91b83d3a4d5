package io.segmenta.transport.sim.emulator;

import io.segmenta.api.glass.Frame;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Titan Micro's TM1628, whose mode makes each of SEG12 to SEG14 either that or a grid. */
final class Tm1628Emulator extends Tm163xEmulator {
  private static final List<Integer> GRIDS = List.of(4, 5, 6, 7);

  /** The bits of a grid's two bytes that have a pin, in each mode. */
  private static final List<Integer> SEG_BITS = List.of(0x3BFF, 0x1BFF, 0x0BFF, 0x03FF);

  /** Where the bit of K1 lies for each of KS1 to KS10. That of K2 follows it. */
  private static final List<Integer> K1_BITS = List.of(0, 3, 8, 11, 16, 19, 24, 27, 32, 35);

  private final Register mode = register(GRIDS.size());

  Tm1628Emulator(Random random) {
    super(14, 14, random);
  }

  @Override
  void modeCommand(int code) {
    if (bits(code, 1, 0) != mode.get()) {
      on.set(0);
    }
    mode.set(bits(code, 1, 0));
  }

  @Override
  byte[] keyData() {
    BitSet data = new BitSet();
    keys.get(0, 20).stream().forEach(key -> data.set(K1_BITS.get(key % 10) + key / 10));
    return Arrays.copyOf(data.toByteArray(), 5);
  }

  @Override
  Frame ramPicture() {
    return frame(
        16,
        mode.select(GRIDS),
        (seg, grid) ->
            bit(mode.select(SEG_BITS), seg) == 1 && ram.get(2 * grid + seg / 8, seg % 8));
  }

  @Override
  public Map<String, String> settings() {
    return Map.of("grids", mode.select(GRIDS).toString());
  }
}

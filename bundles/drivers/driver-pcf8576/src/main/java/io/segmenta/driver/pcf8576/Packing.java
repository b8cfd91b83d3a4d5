package io.segmenta.driver.pcf8576;

import io.segmenta.support.encoding.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * How data bytes fill the RAM at one duty, and which of them make a change most cheaply.
 *
 * <p>A byte fills 8, 4, 3 or 2 SEG lines. With three COM lines it has no bit left for COM2 of its
 * third SEG, which takes another write at a different offset. Since writes may thus overlap, the
 * search decides for each SEG whether a byte starts there. All that it has to remember is where
 * bytes started among the last few, with the latest SEG in bit 0 of its state, and in one more bit
 * whether the SEG's module has been selected.
 *
 * <p>No byte reaches past the last SEG of the last module, since no chip would acknowledge it
 * (PCF85176 datasheet, 7.10.4 "Writing over the RAM address boundary").
 */
final class Packing {
  /** The address byte and the data pointer. */
  private static final int WRITE_OVERHEAD = 2;

  // A score counts bytes, then writes, then whether one reaches the end of the RAM.
  private static final int BYTE = 1 << 16;
  private static final int WRITE = 1 << 8;
  private static final int UNREACHED = Integer.MAX_VALUE;

  private final int segs;
  private final int moduleSegs;
  private final int coms;
  private final int step;
  private final int selectedBit;

  Packing(int segs, int moduleSegs, int coms) {
    this.segs = segs;
    this.moduleSegs = moduleSegs;
    this.coms = coms;
    step = (Byte.SIZE + coms - 1) / coms;
    selectedBit = 1 << step;
  }

  byte[] data(int[] image, Run run) {
    byte[] data = new byte[run.length() / step];
    for (int i = 0; i < data.length; i++) {
      int bits = 0;
      for (int seg = run.start() + i * step; seg < run.start() + (i + 1) * step; seg++) {
        bits = bits << coms | image[seg];
      }
      data[i] = (byte) (bits >> (step * coms - Byte.SIZE));
    }
    return data;
  }

  /** Returns the cheapest writes, module by module, from the one that is selected already. */
  List<Run> cheapest(int[] held, int[] wanted, int selected) {
    int[] scores = new int[2 * selectedBit];
    Arrays.fill(scores, 1, scores.length, UNREACHED);
    int[][] previous = new int[segs][scores.length];
    for (int seg = 0; seg < segs; seg++) {
      scores = advance(scores, seg, held[seg] ^ wanted[seg], selected, previous[seg]);
    }
    int state = cheapestEnding(scores);
    BitSet starts = new BitSet();
    for (int seg = segs - 1; seg >= 0; seg--) {
      starts.set(seg, (state & 1) == 1);
      state = previous[seg][state];
    }
    return inOrder(join(starts), selected);
  }

  private int[] advance(int[] scores, int seg, int changedBits, int selected, int[] previous) {
    int[] next = new int[scores.length];
    Arrays.fill(next, UNREACHED);
    int mostStarts = seg + step <= segs ? 1 : 0;
    for (int state = 0; state < scores.length; state++) {
      int mask = state % selectedBit;
      // A write that reaches the end of one module selects the next.
      boolean isSelected =
          seg % moduleSegs == 0 ? mask != 0 || seg / moduleSegs == selected : state >= selectedBit;
      for (int starts = 0; starts <= mostStarts && scores[state] != UNREACHED; starts++) {
        int nextMask = (mask << 1 | starts) % selectedBit;
        int now = nextMask | (isSelected || starts == 1 ? selectedBit : 0);
        int score = scores[state] + starts * scoreOfByte(seg, mask >> (step - 1) == 1, isSelected);
        if ((changedBits & ~writtenBits(nextMask)) == 0 && score < next[now]) {
          next[now] = score;
          previous[now] = state;
        }
      }
    }
    return next;
  }

  private int scoreOfByte(int seg, boolean continuesWrite, boolean isSelected) {
    int reach = seg + step == segs ? 1 : 0;
    int deviceSelect = isSelected ? 0 : BYTE;
    return BYTE + reach + deviceSelect + (continuesWrite ? 0 : WRITE_OVERHEAD * BYTE + WRITE);
  }

  /** Writes that lead into the selected module keep their place before that module's own. */
  private List<Run> inOrder(List<Run> runs, int selected) {
    boolean ledInto =
        runs.stream().anyMatch(run -> firstModule(run) < selected && lastModule(run) == selected);
    int first = ledInto ? 0 : selected;
    runs.sort(Comparator.comparingInt(run -> Math.floorMod(firstModule(run) - first, segs)));
    return runs;
  }

  private int firstModule(Run run) {
    return run.start() / moduleSegs;
  }

  /** Returns the module that is selected after a write. */
  private int lastModule(Run run) {
    return (run.start() + run.length()) / moduleSegs;
  }

  /** Returns the bits of a SEG that are written, which the nearest byte before it decides. */
  private int writtenBits(int mask) {
    int bitsLeft = mask == 0 ? 0 : Byte.SIZE - Integer.numberOfTrailingZeros(mask) * coms;
    return -1 << Math.max(0, coms - bitsLeft);
  }

  private static int cheapestEnding(int[] scores) {
    int best = 0;
    for (int state = 1; state < scores.length; state++) {
      best = scores[state] < scores[best] ? state : best;
    }
    return best;
  }

  private List<Run> join(BitSet starts) {
    List<Run> runs = new ArrayList<>();
    for (int last = starts.nextSetBit(0); last >= 0; last = starts.nextSetBit(last + 1)) {
      if (!starts.get(last + step)) {
        int first = last;
        while (first >= step && starts.get(first - step)) {
          first -= step;
        }
        int length = last + step - first;
        runs.add(new Run(first, length, WRITE_OVERHEAD + length / step));
      }
    }
    return runs;
  }
}

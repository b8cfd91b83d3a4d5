package io.segmenta.transport.sim.emulator;

import java.util.Arrays;
import java.util.Random;

/** Display RAM, which knows the bits that have not been written since power-on. */
final class Ram {
  private final byte[] cells;
  private final byte[] written;
  private final int width;

  /** A cell has up to eight bits. */
  Ram(int size, int width) {
    this.cells = new byte[size];
    this.written = new byte[size];
    this.width = width;
  }

  int get(int address) {
    return cells[address] & 0xFF;
  }

  boolean get(int address, int bit) {
    return (cells[address] >> bit & 1) != 0;
  }

  void set(int address, int value) {
    cells[address] = (byte) value;
    written[address] = (byte) 0xFF;
  }

  void set(int address, int bit, boolean high) {
    cells[address] = (byte) (high ? cells[address] | 1 << bit : cells[address] & ~(1 << bit));
    written[address] |= (byte) (1 << bit);
  }

  /** Tells whether the bits of the mask have been written in every cell from first to last. */
  boolean isWritten(int first, int last, int mask) {
    for (int address = first; address <= last; address++) {
      if ((written[address] & mask) != mask) {
        return false;
      }
    }
    return true;
  }

  void scramble(Random random) {
    random.nextBytes(cells);
    Arrays.fill(written, (byte) 0);
  }

  void flipBit(Random random) {
    cells[random.nextInt(cells.length)] ^= (byte) (1 << random.nextInt(width));
  }
}

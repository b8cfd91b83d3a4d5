package io.segmenta.transport.sim.emulator;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import java.util.Arrays;
import java.util.Random;

/** Titan Micro's TM1650. A transaction starts with the byte that I²C would call the address. */
final class Tm1650Emulator extends BaseEmulator {
  private static final int KEYS = 28;

  private final Register on = register(2);
  private final Register standby = register(2);
  private final Register sevenSegments = register(2);
  private final Register brightness = register(8);
  private int lastKeyCode = 0x2E;
  private boolean readsKey;

  Tm1650Emulator(Random random) {
    super(new Ram(4, 8), random);
  }

  @Override
  public void write(byte[] bytes) {
    if (bytes.length == 0) {
      return;
    }
    int code = bytes[0] & 0xFF;
    readsKey = code == 0x49 || code == 0x4F;
    if (bytes.length != (readsKey ? 1 : 2)) {
      breach("command " + hex(code) + " with " + (bytes.length - 1) + " bytes of data");
    } else if (code == 0x48) {
      on.set(bit(bytes[1], 0));
      standby.set(bit(bytes[1], 2));
      sevenSegments.set(bit(bytes[1], 3));
      brightness.set(bits(bytes[1], 6, 4));
    } else if (code >= 0x68 && code <= 0x6E && bit(code, 0) == 0) {
      ram.set(bits(code, 2, 1), bytes[1]);
    } else if (!readsKey) {
      undefined(code);
    }
  }

  @Override
  public byte[] read(int count) {
    if (!readsKey || count != 1) {
      breach("a read other than that of one byte after command 49h or 4Fh");
    }
    int key = isRunning() ? keys.get(0, KEYS).nextSetBit(0) : -1;
    lastKeyCode = key < 0 ? lastKeyCode & 0x3F : 0x44 + 8 * (key / 4) + key % 4;
    return Arrays.copyOf(new byte[] {(byte) lastKeyCode}, count);
  }

  private boolean isRunning() {
    return on.isSet() && !standby.isSet();
  }

  @Override
  public Picture picture() {
    int segs = sevenSegments.isSet() ? 7 : 8;
    Frame lit = frame(segs, 4, (seg, digit) -> isRunning() && ram.get(digit, seg));
    return new Picture(lit, Blink.OFF, brightness.isSet() ? (brightness.get() - 1) / 7.0 : 1);
  }
}

package io.segmenta.transport.sim.emulator;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;

/** Holtek's HT16K33. A held key is reported at every read, as Linux's driver expects. */
final class Ht16k33Emulator extends BaseEmulator {
  private static final int RAM_SIZE = 16;
  private static final int ROW15 = 15;
  private static final int LAST_KEY_ADDRESS = 0x45;
  private static final List<Blink> BLINKS =
      List.of(Blink.OFF, Blink.TWO_HZ, Blink.ONE_HZ, Blink.HALF_HZ);

  private final Register pointer = register(RAM_SIZE);
  private final Register readsKeys = register(2);
  private final Register oscillator = register(2);
  private final Register on = register(2);
  private final Register blink = register(4);
  private final Register row15Interrupts = register(2);
  private final Register dimming = register(16);

  private final BitSet pressedSinceRead = new BitSet();

  Ht16k33Emulator(Random random) {
    super(new Ram(RAM_SIZE, 8), random);
  }

  @Override
  public void write(byte[] bytes) {
    if (bytes.length == 0) {
      return;
    }
    int code = bytes[0] & 0xFF;
    if (code < RAM_SIZE) {
      readsKeys.set(0);
      pointer.set(code);
      for (int i = 1; i < bytes.length; i++) {
        ram.set(nextAddress(), bytes[i]);
      }
      return;
    }
    command(code);
    if (bytes.length > 1) {
      breach("bytes after command " + hex(code) + ", which needs a transfer of its own");
    }
  }

  private void command(int code) {
    switch (bits(code, 7, 4)) {
      case 0x2 -> oscillator.set(bit(code, 0));
      case 0x8 -> {
        blink.set(bits(code, 2, 1));
        on.set(bit(code, 0));
        requireWritten(!on.isSet() || ram.isWritten(0, RAM_SIZE - 1, 0xFF));
      }
      case 0xA -> row15Interrupts.set(bit(code, 0));
      case 0xE -> dimming.set(bits(code, 3, 0));
      default -> {
        if ((code >= 0x40 && code <= LAST_KEY_ADDRESS) || code == 0x60) {
          readsKeys.set(1);
        } else {
          undefined(code);
        }
      }
    }
  }

  private int nextAddress() {
    int address = pointer.get();
    pointer.set((address + 1) % RAM_SIZE);
    return address;
  }

  @Override
  public void setKey(int key, boolean down) {
    super.setKey(key, down);
    pressedSinceRead.or(keys);
  }

  @Override
  public byte[] read(int count) {
    if (readsKeys.isSet()) {
      return keyRam(count);
    }
    byte[] answer = new byte[count];
    for (int i = 0; i < count; i++) {
      answer[i] = (byte) ram.get(nextAddress());
    }
    return answer;
  }

  private byte[] keyRam(int count) {
    BitSet words = new BitSet();
    pressedSinceRead.or(keys);
    for (int key = 0; key < 39 && oscillator.isSet(); key++) {
      words.set(16 * (key / 13) + key % 13, pressedSinceRead.get(key));
    }
    pressedSinceRead.clear();
    return Arrays.copyOf(words.toByteArray(), count);
  }

  @Override
  public Picture picture() {
    boolean running = oscillator.isSet() && on.isSet();
    int rows = row15Interrupts.isSet() ? ROW15 : ROW15 + 1;
    Frame lit = frame(rows, 8, (row, com) -> running && ram.get(2 * com + row / 8, row % 8));
    return new Picture(lit, blink.select(BLINKS), dimming.get() / 15.0);
  }
}

package io.segmenta.transport.sim.emulator;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** The command set of Titan Micro's TM1628, TM1637, TM1638 and TM1640. */
abstract class Tm163xEmulator extends BaseEmulator {
  /** The pulse width of each level, in sixteenths. */
  private static final List<Integer> PULSES = List.of(1, 2, 4, 10, 11, 12, 13, 14);

  final Register on = register(2);

  private final int size;
  private final int addressesInUse;
  private final Register readsKeys = register(2);
  private final Register fixedAddress = register(2);
  private final Register pulse = register(PULSES.size());

  /** The chip's smallest module has LEDs at the first {@code addressesInUse} addresses. */
  Tm163xEmulator(int size, int addressesInUse, Random random) {
    super(new Ram(size, 8), random);
    this.size = size;
    this.addressesInUse = addressesInUse;
  }

  /** Returns what the chip shifts out after the command that reads keys. */
  abstract byte[] keyData();

  /** Returns the pins that the RAM lights. */
  abstract Frame ramPicture();

  @Override
  public void write(byte[] bytes) {
    if (bytes.length == 0) {
      return;
    }
    int code = bytes[0] & 0xFF;
    switch (bits(code, 7, 6)) {
      case 0b11 -> store(bits(code, 3, 0), bytes);
      case 0b01 -> dataCommand(code);
      case 0b10 -> {
        on.set(bit(code, 3));
        pulse.set(bits(code, 2, 0));
        requireWritten(!on.isSet() || ram.isWritten(0, addressesInUse - 1, 0xFF));
      }
      default -> modeCommand(code);
    }
    if (bytes.length > 1 && bits(code, 7, 6) != 0b11) {
      breach("bytes after command " + hex(code) + ", which needs a frame of its own");
    }
  }

  /** Takes a command whose two highest bits are clear. */
  void modeCommand(int code) {
    undefined(code);
  }

  private void dataCommand(int code) {
    if (bit(code, 0) == 1 || bit(code, 3) == 1) {
      undefined(code);
      return;
    }
    readsKeys.set(bit(code, 1));
    fixedAddress.set(bit(code, 2));
  }

  private void store(int first, byte[] frame) {
    for (int i = 1; i < frame.length; i++) {
      int address = fixedAddress.isSet() ? first : first + i - 1;
      if (readsKeys.isSet()) {
        breach("display data while the data command selects the keys");
      } else if (address >= size) {
        breach("display data past address " + hex(size - 1));
      } else {
        ram.set(address, frame[i]);
      }
    }
  }

  @Override
  public final byte[] read(int count) {
    byte[] data = keyData();
    if (!readsKeys.isSet() || count != data.length) {
      breach("a read other than that of all key data after command 42h");
    }
    return Arrays.copyOf(data, count);
  }

  @Override
  public final Picture picture() {
    double contrast = (pulse.select(PULSES) - 1) / 13.0;
    return new Picture(on.isSet() ? ramPicture() : Frame.EMPTY, Blink.OFF, contrast);
  }
}

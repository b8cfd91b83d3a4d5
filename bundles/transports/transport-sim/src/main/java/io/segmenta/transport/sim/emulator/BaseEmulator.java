package io.segmenta.transport.sim.emulator;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.sim.Emulator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;

/**
 * What all emulators have in common: RAM and registers that are random at power-on, and breaches.
 */
abstract class BaseEmulator implements Emulator {
  private static final int FLIPPED_RAM_BITS = 3;
  private static final int MAX_BREACHES = 64;

  final Ram ram;
  final Random random;

  /** The keys that are down. A finger stays where it is when the chip loses power. */
  final BitSet keys = new BitSet();

  private final List<Register> registers = new ArrayList<>();
  private final List<String> breaches = new ArrayList<>();

  /** Tells whether the pin at a crossing is lit. */
  interface LitPins {
    boolean isLit(int seg, int com);
  }

  BaseEmulator(Ram ram, Random random) {
    this.ram = ram;
    this.random = random;
    ram.scramble(random);
  }

  /** Adds a register that holds 0 up to one less than {@code choices}. */
  final Register register(int choices, int afterReset) {
    Register register = new Register(choices, afterReset);
    register.scramble(random);
    registers.add(register);
    return register;
  }

  /** Adds a register that a reset clears. */
  final Register register(int choices) {
    return register(choices, 0);
  }

  final void resetRegisters() {
    registers.forEach(Register::reset);
  }

  final void breach(String what) {
    if (breaches.size() < MAX_BREACHES) {
      breaches.add(what);
    }
  }

  final void undefined(int command) {
    breach(hex(command) + " is not a command of this chip");
  }

  /** To be called as the RAM is put on view. */
  final void requireWritten(boolean written) {
    if (!written) {
      breach("display on over RAM that has not been written since power-on");
    }
  }

  @Override
  public byte[] read(int count) {
    breach("a read from a chip that can only be written");
    return Emulator.super.read(count);
  }

  @Override
  public void setKey(int key, boolean down) {
    keys.set(key, down);
  }

  @Override
  public final void losePower() {
    ram.scramble(random);
    registers.forEach(register -> register.scramble(random));
  }

  @Override
  public final void flipBits() {
    for (int i = 0; i < FLIPPED_RAM_BITS; i++) {
      ram.flipBit(random);
    }
    registers.get(random.nextInt(registers.size())).disturb(random);
  }

  @Override
  public final List<String> takeBreaches() {
    List<String> taken = List.copyOf(breaches);
    breaches.clear();
    return taken;
  }

  /** Returns bits {@code high} down to {@code low} of a byte, numbered as datasheets do. */
  static int bits(int value, int high, int low) {
    return value >> low & (1 << (high - low + 1)) - 1;
  }

  static int bit(int value, int position) {
    return value >> position & 1;
  }

  static String hex(int value) {
    return HexFormat.of().withUpperCase().toHexDigits((byte) value) + "h";
  }

  static Frame frame(int segs, int coms, LitPins glass) {
    List<Pin> lit = new ArrayList<>();
    for (int seg = 0; seg < segs; seg++) {
      for (int com = 0; com < coms; com++) {
        if (glass.isLit(seg, com)) {
          lit.add(new Pin(seg, com));
        }
      }
    }
    return Frame.of(lit);
  }
}

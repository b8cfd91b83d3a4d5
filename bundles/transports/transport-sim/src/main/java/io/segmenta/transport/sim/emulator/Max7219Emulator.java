package io.segmenta.transport.sim.emulator;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** One or more MAX7219 in a chain. Module 0 is nearest the host, and has COM 0 to 7. */
final class Max7219Emulator extends BaseEmulator {
  private static final int DIGITS = 8;
  private static final int BRIGHTEST = 15;

  /** 0 to 9, then dash, E, H, L, P and blank, with segment a in D6 and g in D0. */
  private static final byte[] CODE_B = HexFormat.of().parseHex("7E306D79335B5F707F7B014F370E6700");

  private final int wiredDigits;
  private final List<Max7219> modules = new ArrayList<>();

  Max7219Emulator(Board board, Random random) {
    super(new Ram(DIGITS * board.number("modules", 1), 8), random);
    wiredDigits = board.number("digits", DIGITS);
    for (int i = board.number("modules", 1); i > 0; i--) {
      modules.add(new Max7219(DIGITS * modules.size()));
    }
  }

  // Every chip latches whatever its shift register holds, so a short write repeats older words.
  @Override
  public void write(byte[] bytes) {
    if (bytes.length == 0) {
      return;
    }
    if (bytes.length != 2 * modules.size()) {
      breach(
          bytes.length + " bytes in one LOAD pulse, where the chain takes " + 2 * modules.size());
    }
    for (byte value : bytes) {
      int carried = value & 0xFF;
      for (Max7219 module : modules) {
        carried = module.shift(carried);
      }
    }
    modules.forEach(Max7219::latch);
  }

  @Override
  public Picture picture() {
    Frame lit =
        frame(
            8,
            DIGITS * modules.size(),
            (seg, com) -> bit(modules.get(com / DIGITS).segments(com % DIGITS), seg) == 1);
    int brightness = 0;
    for (Max7219 module : modules) {
      brightness += module.lampTest.isSet() ? BRIGHTEST : module.intensity.get();
    }
    return new Picture(lit, Blink.OFF, (double) brightness / (BRIGHTEST * modules.size()));
  }

  /** Gives the scanned digits as one number if the modules agree, else as a list. */
  @Override
  public Map<String, String> settings() {
    Set<String> scanned = new LinkedHashSet<>();
    modules.forEach(module -> scanned.add(Integer.toString(module.scanLimit.get() + 1)));
    return Map.of("digits", String.join(", ", scanned));
  }

  private final class Max7219 {
    private final int digit0;
    private final Register word = register(1 << 16);
    private final Register decode = register(1 << DIGITS);
    private final Register intensity = register(BRIGHTEST + 1);
    private final Register scanLimit = register(DIGITS);
    private final Register running = register(2);
    private final Register lampTest = register(2);

    Max7219(int digit0) {
      this.digit0 = digit0;
    }

    /** Shifts a byte in, and returns the one that leaves for the next chip. */
    int shift(int in) {
      int out = bits(word.get(), 15, 8);
      word.set(bits(word.get(), 7, 0) << 8 | in);
      return out;
    }

    void latch() {
      int address = bits(word.get(), 11, 8);
      int value = bits(word.get(), 7, 0);
      switch (address) {
        case 0x0 -> {}
        case 0x9 -> decode.set(value);
        case 0xA -> intensity.set(bits(value, 3, 0));
        case 0xB -> limitScan(bits(value, 2, 0));
        case 0xC -> {
          running.set(bit(value, 0));
          int last = digit0 + Math.min(scanLimit.get(), wiredDigits - 1);
          requireWritten(!running.isSet() || ram.isWritten(digit0, last, 0xFF));
        }
        case 0xD, 0xE -> breach(hex(address) + " is not a register of this chip");
        case 0xF -> lampTest.set(bit(value, 0));
        default -> ram.set(digit0 + address - 1, value);
      }
    }

    private void limitScan(int lastDigit) {
      scanLimit.set(lastDigit);
      if (lastDigit < 3 && lastDigit + 1 < wiredDigits) {
        breach("scanning three digits or fewer overloads a board that is built for more");
      }
    }

    int segments(int digit) {
      if (digit >= wiredDigits) {
        return 0;
      }
      if (lampTest.isSet()) {
        return 0xFF;
      }
      if (!running.isSet() || digit > scanLimit.get()) {
        return 0;
      }
      int value = ram.get(digit0 + digit);
      return bit(decode.get(), digit) == 1 ? (value & 0x80) | CODE_B[value & 0x0F] : value;
    }
  }
}

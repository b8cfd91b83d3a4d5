package io.segmenta.transport.sim.emulator;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import io.segmenta.internal.sim.Acknowledging;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * NXP's PCF8576, PCF85176 and PCF8562, as a cascade of one or more chips at consecutive
 * subaddresses. All obey each command, so they share one set of registers here. Only the chip that
 * the subaddress counter names stores data, and acknowledges it.
 */
final class Pcf857xEmulator extends ContinuedCommands implements Acknowledging {
  private static final int SUBADDRESSES = 8;
  private static final List<Integer> COMS = List.of(4, 1, 2, 3);
  private static final List<String> DUTIES = List.of("1/4", "static", "1/2", "1/3");
  private static final List<Blink> BLINKS =
      List.of(Blink.OFF, Blink.TWO_HZ, Blink.ONE_HZ, Blink.HALF_HZ);

  private final int segs;
  private final boolean hasPowerSaving;
  private final int firstSubaddress;
  private final int modules;
  private final Register pointer;
  private final Register subaddress = register(SUBADDRESSES);
  private final Register mode = register(4);
  private final Register enabled = register(2);
  private final Register halfBias = register(2);
  private final Register powerSaving = register(2);
  private final Register inputBank = register(2);
  private final Register outputBank = register(2);
  private final Register blink = register(4);
  private int stopsUntilCheck;
  private boolean pastLastModule;
  private boolean acknowledged = true;

  private Pcf857xEmulator(int segs, boolean hasPowerSaving, Board board, Random random) {
    super(new Ram(segs * board.number("modules", 1), 4), random);
    this.segs = segs;
    this.hasPowerSaving = hasPowerSaving;
    firstSubaddress = board.number("subaddress", 0);
    modules = board.number("modules", 1);
    pointer = register(segs);
  }

  static Pcf857xEmulator pcf8576(Board board, Random random) {
    return new Pcf857xEmulator(40, true, board, random);
  }

  static Pcf857xEmulator pcf85176(Board board, Random random) {
    return new Pcf857xEmulator(40, false, board, random);
  }

  static Pcf857xEmulator pcf8562(Board board, Random random) {
    return new Pcf857xEmulator(32, false, board, random);
  }

  @Override
  void command(int code) {
    acknowledged = true;
    if (bit(code, 6) == 0) {
      loadPointer(code);
    } else if (bit(code, 5) == 0) {
      modeSet(code);
    } else if (bits(code, 4, 3) == 0b00) {
      subaddress.set(bits(code, 2, 0));
    } else if (bits(code, 4, 3) == 0b10) {
      blink.set(bits(code, 1, 0));
    } else if (bits(code, 4, 2) == 0b110) {
      inputBank.set(bit(code, 1));
      outputBank.set(bit(code, 0));
    } else {
      undefined(code);
    }
  }

  private void loadPointer(int wanted) {
    if (wanted < segs) {
      pointer.set(wanted);
    } else {
      breach("data pointer " + wanted + " is out of range");
      pointer.scramble(random);
    }
  }

  private void modeSet(int code) {
    powerSaving.set(bit(code, 4));
    enabled.set(bit(code, 3));
    halfBias.set(bit(code, 2));
    mode.set(bits(code, 1, 0));
    int stopsToFillRam = mode.select(COMS) == 3 ? 2 : 1;
    stopsUntilCheck = enabled.isSet() ? stopsToFillRam : 0;
  }

  // With three COM lines the byte ends before the third SEG is full, and the pointer still moves.
  @Override
  void data(int value) {
    if (!acknowledged) {
      return;
    }
    int coms = mode.select(COMS);
    for (int first = 0; first < 8; first += coms) {
      if (pastLastModule) {
        breach("display data past the last SEG, which no chip acknowledges");
      }
      acknowledged = selectedModule() < modules;
      for (int com = 0; acknowledged && com < coms && first + com < 8; com++) {
        int address = selectedModule() * segs + pointer.get();
        ram.set(address, row(inputBank) + com, bit(value, 7 - first - com) == 1);
      }
      advance();
    }
  }

  @Override
  public boolean acknowledgedLastWrite() {
    return acknowledged;
  }

  private int selectedModule() {
    return Math.floorMod(subaddress.get() - firstSubaddress, SUBADDRESSES);
  }

  private void advance() {
    pointer.set((pointer.get() + 1) % segs);
    if (pointer.get() == 0) {
      pastLastModule = selectedModule() == modules - 1;
      subaddress.set((subaddress.get() + 1) % SUBADDRESSES);
    }
  }

  /** Returns the RAM row of COM0. Only with one or two COM lines is there a second bank. */
  private int row(Register bank) {
    return mode.select(COMS) <= 2 ? 2 * bank.get() : 0;
  }

  // One command sets the duty, which RAM writes depend on, and enables the display. So a refresh
  // cannot put that after the RAM, and the best it can do is one transaction for both. With three
  // COM lines it takes a second, for the bits that the first one's bytes skip.
  @Override
  void stop() {
    pastLastModule = false;
    if (stopsUntilCheck > 0 && --stopsUntilCheck == 0) {
      int shownRows = ((1 << mode.select(COMS)) - 1) << row(outputBank);
      // With three COM lines, no byte that ends within the RAM reaches its last bit.
      int lastRows = mode.select(COMS) == 3 ? 0b011 : shownRows;
      int last = modules * segs - 1;
      requireWritten(ram.isWritten(0, last - 1, shownRows) && ram.isWritten(last, last, lastRows));
    }
  }

  @Override
  public Picture picture() {
    int row = row(outputBank);
    Frame lit =
        frame(
            modules * segs,
            mode.select(COMS),
            (seg, com) -> enabled.isSet() && ram.get(seg, row + com));
    return new Picture(lit, blink.select(BLINKS), 1);
  }

  @Override
  public Map<String, String> settings() {
    Map<String, String> settings = new TreeMap<>();
    settings.put("duty", mode.select(DUTIES));
    settings.put("bias", halfBias.isSet() ? "1/2" : "1/3");
    if (hasPowerSaving) {
      settings.put("power-mode", powerSaving.isSet() ? "save" : "normal");
    }
    return settings;
  }
}

package io.segmenta.transport.sim.emulator;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Holtek's HT1621 on an SPI bus. Its frames are bits, and what is left unfinished is dropped. */
final class Ht1621Emulator extends BaseEmulator {
  private static final int SEGS = 32;
  private static final int ID_BITS = 3;
  private static final int ADDRESS_BITS = 6;
  private static final int COMMAND_BITS = 9;
  private static final int NORMAL_MODE = 0xE3;
  private static final List<String> CLOCKS = List.of("crystal", "internal", "external");

  private final String wiredClock;
  private final Register oscillator = register(2);
  private final Register lcdOn = register(2);
  private final Register comsAboveTwo = register(3);
  private final Register thirdBias = register(2);
  private final Register clock = register(3);

  Ht1621Emulator(Board board, Random random) {
    super(new Ram(SEGS, 4), random);
    wiredClock = board.clock();
  }

  @Override
  public void write(byte[] bytes) {
    if (bytes.length == 0) {
      return;
    }
    switch (take(bytes, 0, ID_BITS)) {
      case 0b100 -> {
        for (int at = ID_BITS; at + COMMAND_BITS <= 8 * bytes.length; at += COMMAND_BITS) {
          command(take(bytes, at, 8));
        }
      }
      case 0b101 -> store(bytes);
      case 0b110 -> breach("a read, for which the RD pin is not wired");
      default -> breach("a frame that starts with neither 100 nor 101");
    }
  }

  private static int take(byte[] bytes, int first, int count) {
    int value = 0;
    for (int at = first; at < first + count; at++) {
      value = value << 1 | bit(bytes[at / 8], 7 - at % 8);
    }
    return value;
  }

  private void store(byte[] bytes) {
    if (bytes.length < 2) {
      return;
    }
    int address = take(bytes, ID_BITS, ADDRESS_BITS);
    for (int at = ID_BITS + ADDRESS_BITS; at + 4 <= 8 * bytes.length; at += 4) {
      if (address >= SEGS) {
        breach("display data past address 31");
        return;
      }
      ram.set(address++, take(bytes, at, 4));
    }
  }

  private void command(int code) {
    if (code <= 0x01) {
      oscillator.set(code);
    } else if (code <= 0x03) {
      lcdOn.set(bit(code, 0));
      requireWritten(!lcdOn.isSet() || ram.isWritten(0, SEGS - 1, 0x0F));
    } else if (code >= 0x14 && code <= 0x1F) {
      clock.set(bits(code, 3, 2) - 1);
      if (!hasClock()) {
        breach("the " + clock.select(CLOCKS) + " clock is selected, but none is wired");
      }
    } else if (code >= 0x20 && code <= 0x2B) {
      comsAboveTwo.set(bits(code, 3, 2));
      thirdBias.set(bit(code, 0));
    } else if (!leavesTheGlassAlone(code)) {
      undefined(code);
    }
  }

  /** Tells the commands of the timer, the watchdog, the buzzer and the interrupt pin. */
  private static boolean leavesTheGlassAlone(int code) {
    return code <= 0x09
        || (code >= 0x0C && code <= 0x0F)
        || (code >= 0x40 && code <= 0xBF)
        || code == NORMAL_MODE;
  }

  private boolean hasClock() {
    String source = clock.select(CLOCKS);
    return source.equals("internal") || source.equals(wiredClock);
  }

  @Override
  public Picture picture() {
    boolean running = oscillator.isSet() && lcdOn.isSet() && hasClock();
    Frame lit = frame(SEGS, 2 + comsAboveTwo.get(), (seg, com) -> running && ram.get(seg, 3 - com));
    return new Picture(lit, Blink.OFF, 1);
  }

  @Override
  public Map<String, String> settings() {
    return Map.of(
        "duty",
        "1/" + (2 + comsAboveTwo.get()),
        "bias",
        thirdBias.isSet() ? "1/3" : "1/2",
        "clock",
        clock.select(CLOCKS));
  }
}

package io.segmenta.transport.sim.emulator;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** BU97950: 35 SEG at 1/8 duty or 39 at 1/4, and two registers that can be read. */
final class Bu97950Emulator extends RohmEmulator {
  private static final int SEGS_AT_EIGHTH = 35;
  private static final int SEGS_AT_QUARTER = 39;
  private static final int REG1 = 0x23;
  private static final int REG2 = 0x24;
  private static final List<Integer> RATES = List.of(80, 71, 64, 50);
  private static final List<Integer> FAST_RATES = List.of(233, 197, 160, 122);

  private final Register address = register(SEGS_AT_EIGHTH);
  private final Register frameInversion = register(2, 1);
  private final Register fast = register(2);
  private final Register quarterDuty = register(2);
  private final Register resetFlag = register(2, 1);

  // What the last ADSET named, which at 1/4 duty the moving address does not tell.
  private final Register selected = register(REG2 + 1);

  Bu97950Emulator(Board board, Random random) {
    super(new Ram(SEGS_AT_QUARTER, 8), board, random);
  }

  @Override
  void command(int code) {
    if (bit(code, 6) == 0) {
      adset(bits(code, 5, 0));
    } else if (bit(code, 5) == 0) {
      evrset(bits(code, 4, 0));
    } else if (bit(code, 4) == 0) {
      frameRate.set(bits(code, 3, 2));
      powerMode.set(bits(code, 1, 0));
    } else if (bit(code, 3) == 0) {
      icset(code);
    } else if (bit(code, 2) == 0) {
      apctl(code);
    } else {
      modeset(code);
    }
  }

  private void adset(int wanted) {
    if (wanted > REG2) {
      breach("ADSET " + hex(wanted) + " is out of range");
    }
    selected.set(wanted > REG2 ? 0 : wanted);
    address.set(wanted < REG1 ? wanted : 0);
  }

  private void icset(int code) {
    if (bit(code, 1) == 1) {
      // The text forbids P2 as well, but the example sequence allows it and firmware sends F6h.
      if (bit(code, 0) == 1) {
        breach("a software reset together with display on");
      }
      setDuty(0);
      resetRegisters();
      return;
    }
    resetFlag.set(0);
    frameInversion.set(bit(code, 2));
    on.set(bit(code, 0));
    if (on.isSet()) {
      requireWritten(ram.isWritten(0, segs() - 1, 0xFF));
    }
  }

  private void modeset(int code) {
    fast.set(bit(code, 1));
    setDuty(bit(code, 0));
  }

  // The datasheet does not say how the RAM of one duty reads at the other.
  private void setDuty(int quarter) {
    if (quarter != quarterDuty.get()) {
      ram.scramble(random);
    }
    quarterDuty.set(quarter);
  }

  @Override
  void data(int value) {
    if (selected.get() >= REG1) {
      breach("display data while a command register is selected");
    } else if (quarterDuty.isSet()) {
      if (selected.isSet()) {
        breach("display data at 1/4 duty after an ADSET other than 00h, whose unit is not defined");
      }
      storeNibble(value & 0xF0);
      storeNibble(value << 4 & 0xF0);
    } else if (address.get() < SEGS_AT_EIGHTH) {
      ram.set(address.get(), value);
      address.set(address.get() + 1);
    } else {
      breach("display data past address 22h");
    }
  }

  private void storeNibble(int upperBits) {
    ram.set(address.get(), upperBits);
    address.set((address.get() + 1) % SEGS_AT_QUARTER);
  }

  @Override
  public byte[] read(int count) {
    byte[] answer = new byte[count];
    Arrays.fill(answer, (byte) 0xFF);
    if (selected.get() < REG1) {
      breach("a read without REG1 or REG2 selected");
    } else if (count > 0) {
      answer[0] = (byte) (selected.get() == REG1 ? reg1() : reg2());
    }
    if (count > 1) {
      breach("a read of more than one register");
    }
    return answer;
  }

  private int reg1() {
    return fast.get() << 7 | quarterDuty.get() << 6 | resetFlag.get() << 5 | contrastStep.get();
  }

  private int reg2() {
    int display = frameInversion.get() << 3 | on.get() << 2 | allOn.get() << 1 | allOff.get();
    return frameRate.get() << 6 | powerMode.get() << 4 | display;
  }

  private int segs() {
    return quarterDuty.isSet() ? SEGS_AT_QUARTER : SEGS_AT_EIGHTH;
  }

  @Override
  public Picture picture() {
    int coms = quarterDuty.isSet() ? 4 : 8;
    Frame lit = frame(segs(), coms, (seg, com) -> shows(ram.get(seg, 7 - com)));
    return new Picture(lit, Blink.OFF, contrast());
  }

  @Override
  public Map<String, String> settings() {
    Map<String, String> settings = settings(fast.isSet() ? FAST_RATES : RATES, frameInversion);
    settings.put("duty", quarterDuty.isSet() ? "1/4" : "1/8");
    settings.put("contrast-step", Integer.toString(contrastStep.get()));
    return settings;
  }
}

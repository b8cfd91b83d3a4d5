package io.segmenta.transport.sim.emulator;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** BU91795, BU91796, BU91799, BU9792, BU9796 and the packages of BU9795A and BU9795B. */
final class RohmFourComEmulator extends RohmEmulator {
  private static final int NOT_WIRED = -1;
  private static final List<Integer> RATES = List.of(80, 71, 64, 53);
  private static final List<Integer> FAST_RATES = List.of(160, 284, 320, 213);
  private static final List<Blink> BLINKS =
      List.of(Blink.OFF, Blink.HALF_HZ, Blink.ONE_HZ, Blink.TWO_HZ);

  private final RohmPart part;
  private final boolean clockWired;
  private final int inhibitLine;
  private final Register address;
  private final Register addressBit5 = register(2);
  private final Register frameInversion = register(2);
  private final Register externalClock = register(2);
  private final Register halfBias = register(2);
  private final Register fast = register(2);
  private final Register blink = register(4);

  // The host drives this line, so it keeps its level when the chip loses power.
  private boolean inhibited;

  RohmFourComEmulator(RohmPart part, Board board, Random random) {
    super(new Ram(part.ramSize, 4), board, random);
    this.part = part;
    address = register(part.ramSize);
    clockWired = board.clock().equals("external");
    inhibitLine = part.isLarge() ? board.number("inhibit-pin", NOT_WIRED) : NOT_WIRED;
    inhibited = inhibitLine != NOT_WIRED;
  }

  @Override
  void command(int code) {
    switch (bits(code, 6, 5)) {
      case 0b00 -> adset(bits(code, 4, 0));
      case 0b01 -> disctl(code);
      case 0b10 -> modeset(code);
      default -> {
        switch (bits(code, 4, 2)) {
          case 0b000, 0b001 ->
              evrsetHalf(code, bits(code, 2, 0) << 2 | (contrastStep.get() & 0b11));
          case 0b010, 0b011 -> icset(code);
          case 0b100, 0b101 -> blkctl(code);
          case 0b110 -> evrsetHalf(code, (contrastStep.get() & 0b11100) | bits(code, 1, 0));
          default -> apctl(code);
        }
      }
    }
  }

  private void adset(int lowBits) {
    int wanted = part.isLarge() ? addressBit5.get() << 5 | lowBits : lowBits;
    if (part.takesAddress(wanted)) {
      address.set(wanted);
    } else {
      breach("ADSET " + hex(wanted) + " is out of range");
      address.set(0);
    }
  }

  private void disctl(int code) {
    frameRate.set(bits(code, 4, 3));
    frameInversion.set(bit(code, 2));
    powerMode.set(bits(code, 1, 0));
  }

  private void modeset(int code) {
    if (part == RohmPart.BU91799 && bit(code, 4) == 1) {
      undefined(code);
      return;
    }
    on.set(bit(code, 3));
    halfBias.set(bit(code, 2));
    if (halfBias.isSet() && !part.hasHalfBias()) {
      breach("MODESET with D2 set is prohibited");
    }
    if (on.isSet() && !inhibited) {
      requireWritten(isRamWritten());
    }
  }

  private void icset(int code) {
    if (bit(code, 1) == 1) {
      boolean otherBits = bit(code, 0) == 1 || (part.isLarge() && bit(code, 2) == 1);
      if (otherBits && !part.isBu9795()) {
        breach("a software reset with other bits of ICSET set");
      }
      resetRegisters();
      return;
    }
    addressBit5.set(bit(code, 2));
    externalClock.set(bit(code, 0));
    if (!hasClock()) {
      breach("the external clock is selected, but none is wired");
    }
  }

  private void blkctl(int code) {
    fast.set(bit(code, 2));
    blink.set(bits(code, 1, 0));
  }

  private void evrsetHalf(int code, int step) {
    if (part.hasContrast()) {
      evrset(step);
    } else {
      undefined(code);
    }
  }

  @Override
  void data(int value) {
    store(bits(value, 7, 4));
    store(bits(value, 3, 0));
  }

  private void store(int nibble) {
    ram.set(address.get(), nibble);
    address.set((address.get() + 1) % part.ramSize);
  }

  @Override
  public void setLine(int line, boolean high) {
    if (line != inhibitLine) {
      breach("GPIO line " + line + " is not wired to this chip");
      return;
    }
    if (high && inhibited && on.isSet()) {
      requireWritten(isRamWritten());
    }
    inhibited = !high;
  }

  private boolean isRamWritten() {
    return ram.isWritten(part.seg0Address + part.firstSeg, part.seg0Address + part.lastSeg, 0x0F);
  }

  private boolean hasClock() {
    return clockWired || !externalClock.isSet();
  }

  @Override
  public Picture picture() {
    Frame lit = inhibited || !hasClock() ? Frame.EMPTY : frame(part.lastSeg + 1, 4, this::isLit);
    return new Picture(lit, blink.select(BLINKS), part.hasContrast() ? contrast() : 1);
  }

  // COM0 comes first on the wire, and so is a nibble's highest bit.
  private boolean isLit(int seg, int com) {
    return seg >= part.firstSeg && shows(ram.get(part.seg0Address + seg, 3 - com));
  }

  @Override
  public Map<String, String> settings() {
    Map<String, String> settings =
        settings(part.isBu9795() && fast.isSet() ? FAST_RATES : RATES, frameInversion);
    settings.put("clock", externalClock.isSet() ? "external" : "internal");
    if (part.hasHalfBias()) {
      settings.put("bias", halfBias.isSet() ? "1/2" : "1/3");
    }
    if (part.hasContrast()) {
      settings.put("contrast-step", Integer.toString(contrastStep.get()));
    }
    return settings;
  }
}

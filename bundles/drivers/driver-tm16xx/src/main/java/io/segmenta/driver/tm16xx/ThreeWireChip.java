package io.segmenta.driver.tm16xx;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.driver.Options;
import io.segmenta.api.transport.Link;
import java.io.IOException;

/**
 * TM1628 or TM1638. They acknowledge nothing, but some bits of their key data are never set. So
 * that data tells a corrupt reading, and a missing chip, which leaves DIO high throughout.
 */
abstract class ThreeWireChip extends Tm163x {
  static final String DETECT_MISSING = "detect-missing";

  private final int keyBytes;
  private final int keyBits;
  private final boolean detectsMissing;

  /** Takes the length of the key data, and the bits of each of its bytes that are keys. */
  ThreeWireChip(
      Abilities.Builder pinsAndKeys, int ramGrids, int keyBytes, int keyBits, Options options) {
    super(pinsAndKeys, ramGrids);
    this.keyBytes = keyBytes;
    this.keyBits = keyBits;
    // Not by default: a level shifter that works one way also leaves DIO high.
    detectsMissing = options.choice(DETECT_MISSING, "false", "false", "true") == 1;
  }

  /** Tells whether the key data has this key down. */
  abstract boolean isDown(byte[] data, int key);

  @Override
  public void refresh(Link link, ChipState wanted) throws IOException {
    super.refresh(link, wanted);
    if (detectsMissing) {
      keyData(link);
    }
  }

  @Override
  public final void update(Link link, ChipState held, ChipState wanted) throws IOException {
    super.update(link, held, wanted);
    if (detectsMissing && !held.equals(wanted)) {
      keyData(link);
    }
  }

  @Override
  public final long readKeys(Link link) throws IOException {
    byte[] data = keyData(link);
    for (byte value : data) {
      if ((value & ~keyBits) != 0) {
        return 0;
      }
    }
    long keys = 0;
    for (int key = 0; key < abilities().keys(); key++) {
      keys |= isDown(data, key) ? 1L << key : 0;
    }
    return keys;
  }

  private byte[] keyData(Link link) throws IOException {
    byte[] data = readKeyData(link, keyBytes);
    int alwaysHigh = 0xFF;
    for (byte value : data) {
      alwaysHigh &= value;
    }
    if (detectsMissing && alwaysHigh == 0xFF) {
      throw new IOException(
          "no answer on DIO: check the module's power and wires, and that any level shifter works"
              + " in both directions");
    }
    return data;
  }
}

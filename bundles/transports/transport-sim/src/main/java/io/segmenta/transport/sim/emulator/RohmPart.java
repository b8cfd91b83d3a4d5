package io.segmenta.transport.sim.emulator;

/** How ROHM's chips with four COM lines differ. */
enum RohmPart {
  BU91795(0x14, 0x04, 0, 11),
  BU91796(0x14, 0x00, 0, 19),
  BU91799(0x32, 0x00, 0, 49),
  BU9792(0x24, 0x00, 0, 35),
  BU9796(0x14, 0x00, 0, 19),
  BU9795(0x23, 0x00, 0, 34),
  BU9795_GUW(0x23, 0x00, 2, 32),
  BU9795_FV(0x23, 0x00, 4, 30);

  /** The number of nibbles after which the address wraps. */
  final int ramSize;

  final int seg0Address;
  final int firstSeg;
  final int lastSeg;

  RohmPart(int ramSize, int seg0Address, int firstSeg, int lastSeg) {
    this.ramSize = ramSize;
    this.seg0Address = seg0Address;
    this.firstSeg = firstSeg;
    this.lastSeg = lastSeg;
  }

  boolean takesAddress(int address) {
    return this == BU91795 ? address >= 0x04 && address <= 0x0F : address < ramSize;
  }

  /** Tells whether it has fast frame rates, and ignores the other bits of a reset. */
  boolean isBu9795() {
    return this == BU9795 || this == BU9795_GUW || this == BU9795_FV;
  }

  boolean hasHalfBias() {
    return isBu9795() || this == BU9792 || this == BU9796;
  }

  /** Tells whether it has address bit 5. Only such parts have an INHb pin. */
  boolean isLarge() {
    return ramSize > 0x20;
  }

  boolean hasContrast() {
    return this == BU91799;
  }
}

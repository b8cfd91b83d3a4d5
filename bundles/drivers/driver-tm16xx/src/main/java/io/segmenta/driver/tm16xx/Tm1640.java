package io.segmenta.driver.tm16xx;

import io.segmenta.api.driver.Abilities;

/** TM1640: sixteen grids of eight segments, and no keys. */
final class Tm1640 extends Tm163x {
  private static final int GRIDS = 16;

  Tm1640() {
    super(Abilities.builder(8, GRIDS), GRIDS);
  }
}

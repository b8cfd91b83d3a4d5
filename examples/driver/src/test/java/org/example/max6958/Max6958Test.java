package org.example.max6958;

import io.segmenta.api.driver.Driver;
import io.segmenta.api.sim.EmulatorFactory;
import io.segmenta.driver.kit.DriverConformance;

class Max6958Test extends DriverConformance {
  @Override
  protected Driver driver() {
    return new Max6958Driver();
  }

  @Override
  protected EmulatorFactory emulators() {
    return new Max6958Emulators();
  }
}

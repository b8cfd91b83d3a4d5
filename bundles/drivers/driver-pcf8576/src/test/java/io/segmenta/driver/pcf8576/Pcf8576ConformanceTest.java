package io.segmenta.driver.pcf8576;

import io.segmenta.api.driver.ChipModel;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.sim.EmulatorFactory;
import io.segmenta.driver.kit.DriverConformance;
import io.segmenta.transport.sim.emulator.ShippedEmulators;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

class Pcf8576ConformanceTest extends DriverConformance {
  @Override
  protected Driver driver() {
    return new Pcf8576Driver();
  }

  @Override
  protected EmulatorFactory emulators() {
    return new ShippedEmulators();
  }

  @Override
  protected List<Map<String, String>> options(ChipModel model) {
    List<Map<String, String>> sets = new ArrayList<>();
    sets.add(Map.of("duty", "static"));
    sets.add(Map.of("duty", "1/2", "bias", "1/2"));
    sets.add(Map.of("duty", "1/3", "subaddress", "7"));
    if (model.id().equals("pcf8576")) {
      sets.add(Map.of("power-mode", "save", "subaddress", "2"));
      sets.add(Map.of("modules", "2", "subaddress", "6"));
      sets.add(Map.of("modules", "3", "duty", "1/2"));
    } else if (model.id().equals("pcf85176")) {
      sets.add(Map.of("modules", "6", "duty", "static"));
      sets.add(Map.of("modules", "2", "duty", "1/3", "subaddress", "1"));
    }
    return sets;
  }
}

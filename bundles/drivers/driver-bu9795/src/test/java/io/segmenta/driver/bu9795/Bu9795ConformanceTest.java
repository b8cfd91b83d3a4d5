package io.segmenta.driver.bu9795;

import io.segmenta.api.driver.ChipModel;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.sim.EmulatorFactory;
import io.segmenta.driver.kit.DriverConformance;
import io.segmenta.transport.sim.emulator.ShippedEmulators;
import java.util.List;
import java.util.Map;

class Bu9795ConformanceTest extends DriverConformance {
  @Override
  protected Driver driver() {
    return new Bu9795Driver();
  }

  @Override
  protected EmulatorFactory emulators() {
    return new ShippedEmulators();
  }

  @Override
  protected List<Map<String, String>> options(ChipModel model) {
    if (model.id().startsWith("bu9795a")) {
      return List.of(Map.of("frame-rate", "53", "bias", "1/2", "inhibit-pin", "4"));
    }
    return List.of(
        Map.of("frame-rate", "284", "bias", "1/2", "inversion", "frame", "power-mode", "save2"),
        Map.of("frame-rate", "213", "clock", "external", "inhibit-pin", "4"));
  }
}

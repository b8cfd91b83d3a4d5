package io.segmenta.driver.tm16xx;

import io.segmenta.api.driver.ChipModel;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.sim.EmulatorFactory;
import io.segmenta.driver.kit.DriverConformance;
import io.segmenta.transport.sim.emulator.ShippedEmulators;
import java.util.List;
import java.util.Map;

class Tm16xxConformanceTest extends DriverConformance {
  @Override
  protected Driver driver() {
    return new Tm16xxDriver();
  }

  @Override
  protected EmulatorFactory emulators() {
    return new ShippedEmulators();
  }

  @Override
  protected List<Map<String, String>> options(ChipModel model) {
    return switch (model.id()) {
      case "tm1628" ->
          List.of(
              Map.of("grids", "4"),
              Map.of("grids", "5", "detect-missing", "true"),
              Map.of("grids", "6"));
      case "tm1638" -> List.of(Map.of("detect-missing", "true"));
      default -> List.of();
    };
  }
}

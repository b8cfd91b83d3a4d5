package io.segmenta.driver.kit;

import io.segmenta.api.driver.ChipModel;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.sim.EmulatorFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * What the platform expects of a driver, checked against an emulator of each of its chips. A test
 * class extends this and names the two. Every run uses the same seeds.
 */
public abstract class DriverConformance {
  protected DriverConformance() {}

  /** Returns the driver to test. */
  protected abstract Driver driver();

  /** Returns the emulators of its chips. */
  protected abstract EmulatorFactory emulators();

  /** Returns the sets of options to try a chip with, besides none at all. */
  protected List<Map<String, String>> options(ChipModel model) {
    return List.of();
  }

  @TestFactory
  final List<DynamicContainer> conforms() {
    Driver driver = driver();
    EmulatorFactory emulators = emulators();
    Assertions.assertFalse(driver.models().isEmpty(), "the driver knows no chip");
    List<DynamicContainer> suites = new ArrayList<>();
    for (ChipModel model : driver.models()) {
      Assertions.assertTrue(emulators.chips().contains(model.id()), "no emulator for " + model);
      suites.add(suite(new ChipUnderTest(driver, emulators, model, Map.of())));
      for (Map<String, String> options : options(model)) {
        Assertions.assertTrue(
            model.options().containsAll(options.keySet()),
            model + " does not declare all of " + options.keySet());
        suites.add(suite(new ChipUnderTest(driver, emulators, model, options)));
      }
    }
    return suites;
  }

  private static DynamicContainer suite(ChipUnderTest subject) {
    DriverChecks checks = new DriverChecks(subject);
    return DynamicContainer.dynamicContainer(
        subject.toString(),
        List.of(
            DynamicTest.dynamicTest("usable addresses", checks::addresses),
            DynamicTest.dynamicTest("start-up from random state", checks::startUp),
            DynamicTest.dynamicTest("every pin", checks::everyPin),
            DynamicTest.dynamicTest("every contrast level", checks::everyContrastLevel),
            DynamicTest.dynamicTest("every key", checks::everyKey),
            DynamicTest.dynamicTest("random updates", checks::randomUpdates),
            DynamicTest.dynamicTest("refresh after power loss", checks::refreshAfterPowerLoss),
            DynamicTest.dynamicTest("a write cut short at each byte", checks::writeCutShort),
            DynamicTest.dynamicTest("take-over with no flicker", checks::takeOver)));
  }
}

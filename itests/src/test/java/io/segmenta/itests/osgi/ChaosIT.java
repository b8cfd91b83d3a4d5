package io.segmenta.itests.osgi;

import io.segmenta.api.sim.SimulatedChip;
import io.segmenta.api.sim.SimulatedFault;
import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.itests.field.FaultyJars;
import io.segmenta.itests.harness.BundleJar;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.TestClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/**
 * Mixes messages, faults, faulty edits, faulty jars, driver swaps and restarts. Whenever the faults
 * end, every glass must come to its last value, with its settings as they were. {@code
 * -Dchaos.seeds=N} tries more seeds.
 */
class ChaosIT {
  private static final int ROUNDS = 12;
  private static final int STEPS = 14;

  /** Few, since a trial amid outages takes seconds. */
  private static final int ROUNDS_PER_FAULTY_JAR = 6;

  /** A little more than it takes the gateway to notice a changed file. */
  private static final int NOTICE_MILLIS = 400;

  private static final List<String> DISPLAYS =
      List.of(
          "lcd bu91799 sim:shared",
          "led ht16k33 sim:shared",
          "nxp pcf8576 sim:shared",
          "left bu91796 tca9548a:0x71.0@sim:switched",
          "right bu97950 tca9548a:0x71.5@sim:switched",
          "rohm bu9795 sim:spi0",
          "holtek ht1621 sim:spi1",
          "maxim max7219 sim:spi2");
  private static final List<String> IDS = DISPLAYS.stream().map(d -> d.split(" ")[0]).toList();
  private static final List<String> RESTARTED =
      List.of("transport-sim", "transport-tca9548a", "layout", "core", "config", "mqtt");
  private static final Endpoint MULTIPLEXER = Endpoint.i2c(BusName.parse("sim:switched"), 0x71);

  @RegisterExtension final Exam exam = new Exam();
  @TempDir Path folder;

  private final Map<String, String> lastValues = new HashMap<>();
  private final Map<String, Bundle> deployed = new HashMap<>();
  private final List<String> history = new ArrayList<>();
  private final List<SimulatedChip> struck = new ArrayList<>();
  private Random random;
  private TestClient client;
  private TestHome home;
  private FaultyEdits edits;

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("chaos.seeds", 3));
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void theGlassAlwaysConvergesOnTheLastValue(long seed) throws Exception {
    random = new Random(seed * 7919);
    try (Mosquitto broker = Mosquitto.start(folder)) {
      client = broker.client("test/status");
      String mqtt = ThreeDigits.mqtt(broker);
      home = ThreeDigits.home(folder.resolve("home"), mqtt, "200ms", DISPLAYS);
      exam.start(home, withDeployer());
      edits = new FaultyEdits(home, exam);
      IDS.forEach(this::publish);
      lastValues.forEach(exam::awaitGlass);
      List<Map<String, String>> settings = settings();
      for (int round = 1; round <= ROUNDS; round++) {
        history.add("round " + round);
        history.add(edits.next(random));
        int faultyJarAt = round % ROUNDS_PER_FAULTY_JAR == 0 ? random.nextInt(STEPS) : -1;
        for (int step = 0; step < STEPS; step++) {
          if (step == faultyJarAt) {
            deployFaulty();
          }
          act();
        }
        converge(settings);
        Files.deleteIfExists(home.file("deploy/faulty.jar"));
      }
      exam.stop();
    }
  }

  private void act() throws Exception {
    int dice = random.nextInt(20);
    if (dice < 8) {
      publish(pick(IDS));
    } else if (dice < 14) {
      String id = pick(IDS);
      inject(id, exam.chip(id));
    } else if (dice < 15) {
      inject("the multiplexer", exam.chipAt(MULTIPLEXER));
    } else if (dice < 18) {
      swap(pick(Exam.DRIVERS));
    } else if (dice < 19) {
      String module = pick(RESTARTED);
      history.add("restart " + module);
      exam.restart(module);
    } else {
      history.add("pause");
      Thread.sleep(random.nextInt(150));
    }
  }

  // Only what is installed after the deployer can be replaced.
  private static List<String> withDeployer() {
    List<String> modules = new ArrayList<>(Exam.ALL);
    modules.add(modules.indexOf("core"), "deploy");
    return modules;
  }

  private void deployFaulty() throws InterruptedException {
    String kind = pick(List.of("mute", "throw", "hang", "transport", "layout", "listener", "half"));
    history.add("faulty jar: " + kind);
    home.deploy(
        "faulty.jar",
        switch (kind) {
          case "transport" -> FaultyJars.transport("transport-sim", "lack");
          case "layout" -> FaultyJars.layout();
          case "listener" -> FaultyJars.listener();
          case "half" -> Arrays.copyOf(FaultyJars.layout(), 5000);
          default -> FaultyJars.driver(kind);
        });
    Thread.sleep(NOTICE_MILLIS);
  }

  // Retained, as the broker would otherwise drop what comes while the bridge restarts.
  private void publish(String id) {
    String value = Integer.toString(100 + random.nextInt(900));
    history.add(id + " = " + value);
    lastValues.put(id, value);
    client.retain("test/" + id + "/text/set", value);
  }

  private void inject(String name, Optional<SimulatedChip> chip) {
    SimulatedFault fault = pick(List.of(SimulatedFault.values()));
    history.add(fault + " on " + name);
    chip.ifPresent(struck::add);
    chip.ifPresent(present -> present.inject(fault));
  }

  private void swap(String driver) throws BundleException {
    Bundle newer = deployed.remove(driver);
    history.add((newer == null ? "deploy " : "roll back ") + driver);
    if (newer == null) {
      BundleJar jar = BundleJar.shipped(driver).version("900.0." + history.size());
      deployed.put(driver, exam.deploy(driver + ".jar", jar));
    } else {
      newer.uninstall();
    }
  }

  private void converge(List<Map<String, String>> settings) {
    struck.forEach(chip -> chip.inject(SimulatedFault.HEAL));
    struck.clear();
    try {
      lastValues.forEach(exam::awaitGlass);
      Exam.patiently().until(this::settings, settings::equals);
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(e.getMessage() + "\nafter " + history, e);
    }
  }

  private List<Map<String, String>> settings() {
    return IDS.stream().map(id -> exam.chip(id).orElseThrow().settings()).toList();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}

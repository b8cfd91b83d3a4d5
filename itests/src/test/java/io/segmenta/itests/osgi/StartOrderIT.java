package io.segmenta.itests.osgi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.display.Display;
import io.segmenta.itests.harness.BundleJar;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.TestClient;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bundles find each other whenever they arrive. */
class StartOrderIT {
  private static final List<String> CHIPS =
      List.of(
          "bu91795",
          "bu91796",
          "bu91799",
          "bu9795",
          "bu9795-guw",
          "bu97950",
          "pcf8576",
          "pcf8562",
          "ht1621",
          "ht16k33",
          "max7219");

  @RegisterExtension final Exam exam = new Exam();
  @TempDir Path folder;

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void aMessageLightsEveryChipWhateverTheOrder(long seed) throws Exception {
    List<String> order = new ArrayList<>(Exam.ALL);
    Collections.shuffle(order, new Random(seed * 7919));
    List<String> displays = CHIPS.stream().map(c -> c + " " + c + " sim:" + c).toList();
    try (Mosquitto broker = Mosquitto.start(folder)) {
      TestClient client = broker.client("test/status");
      for (String chip : CHIPS) {
        client.retain("test/" + chip + "/text/set", valueOf(chip));
      }
      exam.start(
          ThreeDigits.home(folder.resolve("home"), ThreeDigits.mqtt(broker), "off", displays),
          order);
      for (String chip : CHIPS) {
        exam.awaitGlass(chip, valueOf(chip));
      }
      exam.stop();
    }
  }

  private static String valueOf(String chip) {
    return Integer.toString(123 + 79 * CHIPS.indexOf(chip));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({"driver-bu9179x, driver", "transport-sim, transport", "layout, layout"})
  void aDisplaySaysWhatItWaitsForAndLightsWhenThatComes(String late, String word) throws Exception {
    List<String> modules =
        new ArrayList<>(Exam.baseAnd("driver-bu9179x", "transport-sim", "layout"));
    modules.remove(late);
    exam.start(ThreeDigits.meter(folder, ""), modules);
    Exam.patiently()
        .untilAsserted(
            () -> assertThat(exam.describe("meter")).startsWith("offline").contains(word));
    // Without the layout there is no panel yet, and so no field to take a value.
    boolean takesValues = !late.equals("layout");
    if (takesValues) {
      exam.display("meter").show("123");
    }
    exam.add(late);
    if (!takesValues) {
      exam.display("meter").show("123");
    }
    exam.awaitGlass("meter", "123");
  }

  @Test
  void aUsersBundleShowsAValueThroughTheDisplayService() throws Exception {
    exam.start(ThreeDigits.meter(folder, ""), Exam.baseAnd("layout", "transport-sim"));
    exam.deploy("thermometer.jar", thermometer());
    exam.add("driver-bu9179x");
    exam.awaitGlass("meter", "215");
  }

  private static BundleJar thermometer() {
    String xml =
        """
        <c:component xmlns:c='http://www.osgi.org/xmlns/scr/v1.4.0' name='thermometer' init='1'>
          <implementation class='%s'/>
          <reference name='meter' interface='%s' target='(display.id=meter)' parameter='0'/>
        </c:component>
        """;
    return BundleJar.named("example.thermometer")
        .with(Thermometer.class)
        .importing("io.segmenta.api.display")
        .header("Service-Component", "thermometer.xml")
        .entry(
            "thermometer.xml",
            xml.formatted(Thermometer.class.getName(), Display.class.getName()).getBytes(UTF_8));
  }
}

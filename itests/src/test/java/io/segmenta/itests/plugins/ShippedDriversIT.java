package io.segmenta.itests.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.BundleJar;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.TestClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each driver jar carries all that it needs, so a copy of it takes over in a running gateway. */
class ShippedDriversIT {
  private static final Map<String, String> DISPLAYS =
      Map.of(
          "bu9179x", "chip: BU91796FS-M, panel: generic-4",
          "bu9795", "chip: BU9795BKV, panel: generic-4",
          "bu97950", "chip: BU97950AFUV, panel: generic-4",
          "pcf8576", "chip: pcf8576, panel: generic-4",
          "ht1621", "chip: ht1621, panel: ht1621-6digit",
          "ht16k33", "chip: ht16k33, panel: adafruit-7seg",
          "max7219", "chip: max7219, panel: max7219-16digit, options: {modules: 2}");

  @Test
  void everyDriverHotDeploys(@TempDir Path folder) throws Exception {
    try (Mosquitto broker = Mosquitto.start(Files.createDirectory(folder.resolve("broker")))) {
      StringBuilder yaml = new StringBuilder("version: 1\n");
      yaml.append("mqtt: {url: \"%s\", base-topic: t}\ndisplays:\n".formatted(broker.url()));
      DISPLAYS.forEach(
          (family, keys) ->
              yaml.append("  %1$s: {bus: \"sim:%1$s\", %2$s}\n".formatted(family, keys)));
      TestHome home = TestHome.in(folder.resolve("home")).configure(yaml.toString());
      TestClient client = broker.client("t/#");
      try (Running gateway = home.start()) {
        client.awaitLatest("t/status", "online");
        for (String family : DISPLAYS.keySet()) {
          client.awaitLatest("t/" + family + "/availability", "online");
          home.deploy(
              family + ".jar", BundleJar.shipped("driver-" + family).version("9.9.9").bytes());
        }
        for (String family : DISPLAYS.keySet()) {
          client.awaitContaining("t/" + family + "/state", "9.9.9");
          client.awaitLatest("t/" + family + "/availability", "online");
          assertThat(client.texts("t/" + family + "/error")).as(gateway.log()).isEmpty();
        }
      }
    }
  }
}

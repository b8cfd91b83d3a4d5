package io.segmenta.itests.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.FeatherWing;
import io.segmenta.testbed.Certificates;
import io.segmenta.testbed.Fakebus;
import io.segmenta.testbed.Mosquitto;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** More than fits into the gateway's heap, in one message or in many. */
class OverloadIT {
  private static final String HEAP = "-Xmx64m";
  private static final String METER =
      """
      meter:
        chip: bu91796
        bus: i2c:1
        panel: oso-featherwing
        fields: {main: {topic: meter, path: /power}}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"tcp", "ssl", "wss"})
  void aRetainedPayloadAsLargeAsTheHeapIsRefusedOnOneConnection(String scheme) {
    Mosquitto.Builder broker = Mosquitto.in(folder.resolve("broker"));
    String trust = "";
    if (!scheme.equals("tcp")) {
      Certificates certificates = Certificates.create(folder.resolve("tls"), "IP:127.0.0.1");
      broker.tls(certificates);
      trust = "ca-file: '" + certificates.authority() + "'";
    }
    try (Site site =
        new Site(folder, (scheme.equals("wss") ? broker.webSockets() : broker).start())) {
      site.broker.client().publish(Site.BASE + "meter/text/set", new byte[64 << 20], true);
      site.home.javaOptions(HEAP);
      site.configure(trust, METER.replace("i2c:1", "sim:a")).listen();
      site.gateway = site.home.start();

      site.client.awaitContaining(Site.BASE + "meter/error", "256 KiB");
      site.awaitOnline();
      for (String value : List.of("1", "2", "3")) {
        site.send("meter/text/set", value);
        site.awaitShown("meter", value);
      }

      assertThat(site.client.texts(Site.BASE + "meter/error")).hasSize(1);
      assertThat(site.broker.log()).containsOnlyOnce("as segmenta-");
    }
  }

  @Test
  void aFloodLargerThanTheHeapEndsOnItsLastValue() {
    Fakebus bus = Fakebus.in(folder).atHz(100_000);
    FeatherWing glass = new FeatherWing(bus, "i2c-1");
    try (Site site = new Site(folder)) {
      site.home.with(bus).javaOptions(HEAP);
      site.configure("", METER).start();
      String padding = "x".repeat(8_000);

      for (int i = 1_000; i < 11_000; i++) {
        site.client.fire(Site.BASE + "meter/text/set", "" + i);
        site.client.fire("meter", "{\"power\": " + -i + ", \"note\": \"" + padding + "\"}");
        if (i % 1_000 == 0) {
          // Waits for the broker alone, so that the flood does not pile up in this process.
          site.client.publish("pace", "");
        }
      }
      site.client.fire(Site.BASE + "meter/text/set", "123.45");

      site.awaitShown("meter", "123.45");
      glass.awaitPicture(FeatherWing.DECIMAL);
      assertThat(site.broker.log()).containsOnlyOnce("as segmenta-");
    }
  }
}

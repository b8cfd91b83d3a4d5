package io.segmenta.itests.mqtt;

import static io.segmenta.itests.harness.TestJson.json;
import static io.segmenta.itests.mqtt.Site.display;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.segmenta.testbed.TestClient;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A dead device never looks alive, whatever happens to the gateway. */
class TrueAgeIT {
  private static final String DASHES = "----";

  @AutoClose private Site site;

  @BeforeEach
  void startBroker(@TempDir Path folder) {
    site = new Site(folder);
  }

  @Test
  void aStaleReadingStaysStale() {
    // The steady display shows when the broker's replay of the same message has been read.
    String steady = display("steady", "topic: probe, path: /b");
    site.configure("", display("d", "topic: probe, path: /a, stale-after: 2s") + steady).start();
    site.client.retain("probe", "{\"a\": 1, \"b\": 2}");
    site.awaitShown("steady", "2");
    site.awaitState("d", TrueAgeIT::isStale);
    site.client.forget();

    String edited =
        display("d", "topic: probe, path: /b, stale-after: 2s")
            + display("added", "topic: probe, path: /a, stale-after: 2s");
    site.configure("", edited + steady);
    site.awaitState("added", TrueAgeIT::isStale);

    site.gateway.kill();
    restart(edited + display("late", "topic: probe, path: /a"), "late", "1");
    site.gateway.stop();
    restart(edited + display("later", "topic: probe, path: /b"), "later", "2");

    site.client.retain("probe", "{\"a\": 3, \"b\": 4}");
    site.awaitShown("d", "4");
  }

  @Test
  void aDeviceThatIsAskedShowsUntilItSaysOffline() {
    String values =
        "{soc: {topic: N/soc, path: /value, unit: '%', available: N/LWT,"
            + " request: {topic: R/keepalive, payload: hello, every: 1h}}}";
    try (TestClient device = site.broker.client("R/#")) {
      device.retain("N/LWT", "Online");
      site.configure("", values, display("d", "from: soc")).start();
      assertThat(reason(site.state("d"))).contains("no message");
      device.awaitLatest("R/keepalive", "hello");
      device.publish("N/soc", "{\"value\": 87}");
      site.awaitShown("d", "87");
      assertThat(site.home.run("status").succeeded()).containsPattern("soc +87 +% +\\d");

      device.retain("N/LWT", "Offline");
      assertThat(reason(site.awaitShown("d", DASHES))).contains("offline", "N/LWT");
      assertThat(site.home.run("status").succeeded())
          .containsPattern("fields.main: .*the device is offline");
    }
  }

  @Test
  void aFieldOnEveryTopicIgnoresTheGatewaysOwnAndANoticeStaysUntilDismissed() {
    site.configure("", display("d", "topic: '#', type: text")).start();
    site.client.publish("door", "OPEn");
    site.awaitShown("d", "OPEn");
    site.settledState("d");
    assertThat(Site.shown(site.settledState("d"))).isEqualTo("OPEn");

    site.send("d/notify", "{\"text\": \"bELL\", \"for\": \"hold\"}");
    site.awaitShown("d", "bELL");
    site.send("d/dismiss", "");
    site.awaitShown("d", "OPEn");
  }

  private void restart(String displays, String newDisplay, String shown) {
    site.configure("", displays);
    site.gateway = site.home.start();
    site.awaitShown(newDisplay, shown);
    assertThat(site.client.texts(Site.BASE + "d/state"))
        .map(text -> Site.shown(json(text)))
        .containsOnly(DASHES);
    assertThat(Site.shown(site.awaitState("d", TrueAgeIT::isStale))).isEqualTo(DASHES);
  }

  private static boolean isStale(JsonNode state) {
    return reason(state).contains("stale since");
  }

  private static String reason(JsonNode state) {
    return state.at("/fields/main/reason").asText();
  }
}

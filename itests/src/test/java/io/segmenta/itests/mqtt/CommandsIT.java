package io.segmenta.itests.mqtt;

import static io.segmenta.itests.harness.TestJson.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every command, and what bad ones get. */
class CommandsIT {
  @AutoClose private static Site site;

  @BeforeAll
  static void start(@TempDir Path folder) {
    site = new Site(folder);
    site.configure(
            "",
            """
            wing: {chip: bu91799, bus: "sim:wing", options: {vlcd: 5}, panel: oso-featherwing}
            gauge: {chip: ht1621, bus: "sim:gauge", panel: ht1621-6digit}
            steady:
              chip: bu91796
              bus: sim:steady
              panel: oso-featherwing
              fields: {main: {value: 42, type: number}}
            busy: {chip: bu91796, bus: "sim:busy", panel: oso-featherwing}
            noisy: {chip: bu91796, bus: "sim:noisy", panel: oso-featherwing}
            """)
        .start();
  }

  @ParameterizedTest(name = "{0}/{1} {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wing  | text/set        | 23.5      | /fields/main/shown | '  23.5'
          wing  | text/set        | ''        | /fields/main/shown | '     '
          wing  | field/main/set  | HELLO     | /fields/main/value | HELLO
          wing  | icon/bell/set   | On        | /icons/bell        | true
          wing  | icon/bell/set   | BLINK     | /icons/bell        | BLINK
          wing  | icon/bell/set   | 0         | /icons/bell        | false
          gauge | bar/battery/set | 60        | /bars/battery      | 60
          wing  | power/set       | OFF       | /power             | false
          wing  | power/set       | true      | /power             | true
          wing  | blink/set       | 0.5       | /blink             | 0.5
          wing  | contrast/set    | 40        | /contrast          | 40
          wing  | test/set        | all-on    | /test              | all-on
          wing  | test/set        | off       | /test              | off
          """)
  void aCommandShowsInTheState(String display, String topic, String payload, String at, String is) {
    site.send(display + "/" + topic, payload);
    site.awaitState(display, at, is);
  }

  @Test
  void jsonChangesSeveralThingsInOneState() {
    site.send(
        "gauge/set", "{\"fields\": {\"main\": 7.50}, \"bars\": {\"battery\": 100}, \"blink\": 2}");

    JsonNode state = site.awaitShown("gauge", "7.50");
    assertThat(state.at("/bars/battery").asInt()).isEqualTo(100);
    assertThat(state.get("blink").asText()).isEqualTo("2");
    assertThat(state.get("chip").asText()).isEqualTo("ht1621");
    assertThat(state.at("/driver/bundle").asText()).isEqualTo("io.segmenta.driver.ht1621");
  }

  @Test
  void badInputIsNamedAndChangesNothing() {
    JsonNode before = site.awaitShown("steady", "42");

    refused("text/set", "warm", "number");
    refused("text/set", "1,234", "decimal-separator");
    refused("text/set", "1".repeat(1025), "1,024");
    refused("field/mian/set", "1", "'main'");
    refused("icon/bel/set", "ON", "'bell'");
    refused("icon/bell/set", "maybe", "BLINK");
    refused("bar/battery/set", "5", "bar");
    refused("blink/set", "3", "0.5");
    refused("contrast/set", "50", "contrast");
    refused("page/set", "next", "page");
    refused("txet/set", "1", "'text'");
    refused("text", "1", "/set");
    refused("set", "{\"fields\": {\"main\": 1}, \"icons\": {\"nope\": true}}", "'nope'");
    refused("set", "{\"fields\": ", "JSON");
    refused("set", "[".repeat(65) + "]".repeat(65), "64");
    refused("set", "{\"pins\": [[99, 0]]}", "99");
    refused("notify", "{\"text\": \"x\", \"for\": \"soon\"}", "duration");
    refused("text/set", new byte[] {(byte) 0xC3, 0x28}, "UTF-8");
    refused("text/set", new byte[256 * 1024 + 1], "256 KiB");

    JsonNode after = site.settledState("steady");
    assertThat(after.get("fields")).isEqualTo(before.get("fields"));
    assertThat(after.get("icons")).isEqualTo(before.get("icons"));
  }

  @Test
  void anUnknownDisplayIsReportedOnTheGatewaysOwnTopic() {
    site.send("wnig/text/set", "1");

    JsonNode error = json(site.client.awaitContaining(Site.BASE + "error", "wnig"));
    assertThat(error.get("message").asText()).contains("'wing'");
    assertThat(error.get("topic").asText()).isEqualTo(Site.BASE + "wnig/text/set");
    site.gateway.awaitLog("unknown display 'wnig'");
  }

  @Test
  void notificationsPastTheLimitAreRefused() {
    for (int i = 0; i < 1 + 32 + 1; i++) {
      site.send("busy/notify", "{\"text\": \"" + i + "\", \"for\": \"1h\"}");
    }

    site.client.awaitContaining(Site.BASE + "busy/error", "32");
    site.awaitShown("busy", "0");
    assertThat(site.client.texts(Site.BASE + "busy/error")).hasSize(1);
  }

  @Test
  void errorsComeInABurstOfTwentyAndThenFiveASecond() {
    long start = System.nanoTime();
    IntStream.range(0, 500).forEach(i -> site.client.fire(Site.BASE + "noisy/power/set", "?" + i));
    site.settledState("noisy");

    long fifths = Duration.ofNanos(System.nanoTime() - start).toMillis() / 200;
    assertThat((long) site.client.texts(Site.BASE + "noisy/error").size())
        .isBetween(20L, 21 + fifths);
  }

  private static void refused(String topic, String payload, String cause) {
    refused(topic, payload.getBytes(UTF_8), cause);
  }

  private static void refused(String topic, byte[] payload, String cause) {
    String errors = Site.BASE + "steady/error";
    int before = site.client.texts(errors).size();
    site.client.publish(Site.BASE + "steady/" + topic, payload, false);

    JsonNode error =
        json(site.client.awaitLatest(errors, any -> site.client.texts(errors).size() > before));
    assertThat(error.get("message").asText()).contains(cause);
    assertThat(error.get("topic").asText()).isEqualTo(Site.BASE + "steady/" + topic);
  }
}

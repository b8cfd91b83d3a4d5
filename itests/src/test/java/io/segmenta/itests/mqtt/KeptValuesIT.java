package io.segmenta.itests.mqtt;

import static io.segmenta.itests.harness.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.segmenta.itests.harness.Running;
import io.segmenta.testbed.TestClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Values that depend on more than the latest message, through a real broker. */
class KeptValuesIT {
  private static final String VALUES =
      """
      {total: {topic: meter/total, unit: kWh}, used: {from: total, keep: increase, per: ever}, \
      a: {topic: flood/a}, b: {topic: flood/b}, \
      apart: {expr: abs(a - b), keep: max, per: ever}, low: {from: a, keep: min, over: 31d}, \
      power: {topic: edit/power%s}}""";
  private static final String DISPLAYS =
      """
      meter: {chip: bu91796, bus: 'sim:meter', panel: generic-4, fields: {main: {from: used, decimals: 1}}}
      flood: {chip: bu91796, bus: 'sim:flood', panel: generic-4, fields: {main: {from: b}}}
      edit: {chip: bu91796, bus: 'sim:edit', panel: generic-4, fields: {main: {from: power, decimals: 2%s}}}
      plug:
        chip: bu91796
        bus: sim:plug
        panel: generic-4
        fields: {main: {topic: plug/power, available: plug/LWT, request: {topic: plug/ask}}}
      """;

  @AutoClose private static Site site;

  @BeforeAll
  static void start(@TempDir Path folder) {
    site = new Site(folder);
    convertInTheField(true);
    site.start();
  }

  private static void convertInTheField(boolean inField) {
    site.configure(
        "",
        VALUES.formatted(inField ? "" : ", expr: value / 1000"),
        DISPLAYS.formatted(inField ? ", scale: 0.001" : ""));
  }

  private static JsonNode status(String name) {
    for (JsonNode value : json(site.home.run("status", "--json").succeeded()).get("values")) {
      if (value.get("name").asText().equals(name)) {
        return value;
      }
    }
    throw new AssertionError("the status lacks " + name);
  }

  @Test
  void aPowerCutLosesNothingOfAnIncreaseUntilItIsForgotten() {
    site.client.retain("meter/total", "100");
    site.awaitShown("meter", "0.0");
    Path store = site.home.file("data/kept.jsonl");
    await()
        .atMost(Running.PATIENCE)
        .until(() -> Files.exists(store) && Files.readString(store).contains("kWh"));
    site.client.retain("meter/total", "102.5");
    site.awaitShown("meter", "2.5");

    site.gateway.kill();
    site.client.retain("meter/total", "104");
    site.gateway = site.home.start();
    site.awaitShown("meter", "4.0");

    site.home.run("shell", "forget", "used").succeeded();
    site.awaitShown("meter", "0.0");
    assertThat(site.home.run("render", "--display", "meter", "100").succeeded())
        .containsPattern("values.used\\s+from +100 kWh\\s+keep +0 kWh");
  }

  @Test
  void aFloodOnTwoTopicsCountsWholeAndInOrder() {
    for (int i = 1; i <= 400; i++) {
      site.client.fire("flood/a", String.valueOf(i == 200 ? 197 : i));
      site.client.fire("flood/b", String.valueOf(i));
    }
    site.awaitShown("flood", "400");

    assertThat(status("apart").get("value").asText()).isEqualTo("3");
    JsonNode low = status("low");
    assertThat(low.get("value").asText()).isEqualTo("1");
    assertThat(low.get("whole").asText()).isEqualTo("false");
    assertThat(Instant.parse(low.get("since").asText())).isBefore(Instant.now());
    assertThat(site.home.run("status").succeeded())
        .containsPattern("low .*incomplete: counted since 20");
  }

  @Test
  void aSaveThatMovesAConversionChangesNoFrame() {
    site.client.publish("edit/power", "1500");
    site.awaitShown("edit", "1.50");
    long frames = frames();
    for (boolean inField : new boolean[] {false, true}) {
      convertInTheField(inField);
      site.awaitState("edit", "/fields/main/value", inField ? "1500" : "1.5");
    }
    assertThat(frames()).isEqualTo(frames);
  }

  private static long frames() {
    return json(site.home.run("status", "--json").succeeded())
        .at("/displays/0/counters/frames")
        .asLong(-1);
  }

  @Test
  void aDeviceThatReturnsIsAskedForAReading() {
    site.client.retain("plug/LWT", "Online");
    site.client.publish("plug/power", "1874");
    site.awaitShown("plug", "1874");
    try (TestClient plug = site.broker.client("plug/ask")) {
      site.client.retain("plug/LWT", "Offline");
      site.client.retain("plug/LWT", "Online");
      plug.awaitLatest("plug/ask", "");
    }
    site.awaitState(
        "plug", "/fields/main/reason", "no reading has come since the device was offline");
  }
}

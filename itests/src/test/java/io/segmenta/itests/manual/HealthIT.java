package io.segmenta.itests.manual;

import static io.segmenta.itests.harness.TestJson.json;
import static io.segmenta.itests.manual.Printed.assertJson;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.segmenta.itests.harness.Outcome;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.Ports;
import io.segmenta.testbed.TestClient;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** One gateway goes through its troubles, and every way of asking gives the same answer. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class HealthIT {
  private static final String HEALTH = "segmenta/hall/health";
  private static final String OK = "{\"status\":\"ok\",\"problems\":[]}";
  private static final String BROKER = " --broker tcp://localhost:1883";
  private static final String CONFIGURATION =
      """
      version: 1
      web:
        listen: 127.0.0.1:8080
      displays:
        meter: {chip: bu91796, bus: "sim:meter", panel: generic-4, refresh: 1s}
      """;

  @AutoClose private static Mosquitto broker;
  private static TestClient client;
  @AutoClose private static Terminal terminal;

  @BeforeAll
  static void start(@TempDir Path folder) {
    terminal = Terminal.in(folder.resolve("home")).with("curl");
    broker = Mosquitto.start(folder.resolve("broker"));
    client = broker.client("segmenta/hall/#");
    terminal.broker(broker.port()).web(Ports.reserve());
    terminal.configure(CONFIGURATION);
    terminal.type("segmenta run");
    terminal.running().awaitLog("The web page is at");
    client.awaitLatest(HEALTH, OK);
  }

  @Test
  @Order(1)
  void aHealthyGatewayPassesTheChecks() {
    assertThat(terminal.type("segmenta status --check")).contains("Health\n  ok\n");
    assertThat(terminal.type("segmenta fleet --problems" + BROKER)).isEmpty();
    assertThat(curl("/metrics")).contains("segmenta_healthy 1", "{kind=\"chip\"} 0");
  }

  @Test
  @Order(2)
  void aRejectedConfigurationIsTheSameEverywhereAndOutlastsASwapOfTheBridge() {
    terminal.configure(CONFIGURATION.replace("refresh", "refesh"));
    JsonNode problems =
        json(client.awaitLatest(HEALTH, it -> it.contains("refesh"))).get("problems");
    assertThat(problems.findValuesAsText("kind")).containsOnly("configuration");

    JsonNode overHttp = json(curl("/health"));
    assertThat(overHttp.get("details")).isEqualTo(problems);
    assertThat(overHttp.get("problems")).containsExactlyElementsOf(problems.findValues("message"));
    assertThat(json(terminal.type("segmenta status --json")).get("details")).isEqualTo(problems);
    assertThat(curl("/metrics")).contains("segmenta_healthy 0", "configuration_rejected 1");
    assertThat(json(terminal.type("segmenta fleet --json" + BROKER)).at("/0/health/problems"))
        .isEqualTo(problems);

    client.forget();
    terminal.type("segmenta shell 'stop io.segmenta.mqtt; start io.segmenta.mqtt'");
    client.awaitLatest(HEALTH, it -> json(it).get("problems").equals(problems));

    terminal.configure(CONFIGURATION);
    client.awaitLatest(HEALTH, OK);
  }

  @Test
  @Order(3)
  void aStaleValueIsListedButDegradesNothing() {
    terminal.configure(CONFIGURATION + "values: {rain: {topic: rain, stale-after: 1s}}\n");
    JsonNode health = json(client.awaitLatest(HEALTH, it -> it.contains("values.rain")));
    assertThat(health.get("status").asText()).isEqualTo("ok");
    assertThat(json(curl("/health")).get("details")).isEqualTo(health.get("problems"));
    assertThat(curl("/metrics")).contains("segmenta_healthy 1", "{kind=\"value\"} 1");

    terminal.configure(CONFIGURATION);
    client.awaitLatest(HEALTH, OK);
  }

  @Test
  @Order(4)
  void aSilentChipIsToldAsPrintedEvenOnceTheGatewayHasStopped(
      @Example("\"since\": \"2026") Block topic,
      @Example("status --check") Block check,
      @Example(page = "docs/health.md", value = "fleet .*--problems") Block fleet,
      @Example("status --broker") Block remote) {
    client.publish("segmenta/hall/meter/text/set", "42");
    client.awaitContaining("segmenta/hall/meter/state", "42");
    terminal.type("segmenta shell fault meter no-answer");

    assertJson(
        client.awaitLatest(HEALTH, it -> it.contains("no answer")),
        topic.text().replaceAll("2026[^Z]*", "..."));
    terminal.type(check);
    terminal.type(fleet);
    terminal.interrupt();
    client.awaitLatest("segmenta/hall/status", "offline");
    terminal.type(remote);
    Outcome offline = terminal.attempt("segmenta fleet --problems" + BROKER);
    assertThat(offline.exitCode()).isOne();
    assertThat(offline.out()).contains("segmenta/hall  offline", "no answer");
  }

  @Test
  @Order(5)
  void anOlderGatewayIsRatedByItsDisplaysAndAnUnknownOneIsAnError() {
    client.retain("old/status", "online");
    client.retain("old/sign/availability", "offline");

    Outcome old = terminal.attempt("segmenta status --check --json --gateway old" + BROKER);
    assertThat(old.exitCode()).isOne();
    assertThat(json(old.out()).get("status").asText()).isEqualTo("degraded");
    assertThat(json(old.out()).findValuesAsText("display")).isEqualTo(List.of("sign"));

    Outcome unknown = terminal.attempt("segmenta status --gateway nobody" + BROKER);
    assertThat(unknown.exitCode()).isOne();
    assertThat(unknown.err()).contains("retains nothing", "'nobody'");
  }

  private static String curl(String path) {
    return terminal.attempt("curl http://gateway" + path).out();
  }
}

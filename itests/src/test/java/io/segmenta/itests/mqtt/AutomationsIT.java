package io.segmenta.itests.mqtt;

import static io.segmenta.itests.harness.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.manual.Block;
import io.segmenta.itests.manual.Example;
import io.segmenta.testbed.OutsideTool;
import io.segmenta.testbed.Ports;
import io.segmenta.testbed.TestClient;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Pages, notifications and keys as automations use them, over MQTT and HTTP. */
class AutomationsIT {
  private static final int PORT = Ports.reserve();

  @AutoClose private static Site site;

  @BeforeAll
  static void start(@TempDir Path folder, @Example("payload: TOGGLE") Block lamp) {
    site = new Site(folder);
    site.home.configure(
        lamp.text().replace("tcp://localhost:1883", site.url)
            + """
              flow: {chip: bu91796, bus: 'sim:flow', panel: oso-featherwing}
              kept: {chip: bu91796, bus: 'sim:kept', panel: oso-featherwing}
              door: {chip: bu91796, bus: 'sim:door', panel: oso-featherwing, power: false}
            web: {listen: '127.0.0.1:%d'}
            """
                .formatted(PORT));
    site.start();
  }

  @Test
  void pagesOutlastARestartAndARetainedOneCountsOnce(@Example("\"lifetime\": \"2h\"") Block page) {
    site.client.retain(Site.BASE + "kept/pages/old/set", "1");
    site.awaitState("kept", "/page", "old");
    assertThat(post("kept/pages/bin/set", page.text()).statusCode()).isEqualTo(200);
    site.send("kept/pages/old/set", "");
    site.awaitState("kept", "/page", "bin");

    site.gateway.stop();
    site.start();

    assertThat(site.settledState("kept").at("/fields/main/value").asText()).isEqualTo("bin");
    HttpResponse<String> refused = post("kept/page/set", "old");
    assertThat(refused.statusCode()).isEqualTo(400);
    assertThat(refused.body()).contains("unknown page 'old'");
    assertThat(post("kept/pages/bin/set", "").body()).contains("\"page\":null");
  }

  @Test
  void aNotificationWakesAndReplacesByEitherWayIn() {
    site.send("door/notify", "{\"text\": 1, \"id\": \"a\", \"wake\": true, \"for\": \"hold\"}");
    site.awaitState("door", "/cover", "notification");

    JsonNode state =
        json(post("door/notify", "{\"text\": 2, \"id\": \"a\", \"wake\": true}").body());

    assertThat(Site.shown(state)).isEqualTo("2");
    assertThat(state.get("notifications")).hasToString("[{\"id\":\"a\",\"held\":false}]");
    assertThat(state.get("power").asBoolean()).isFalse();
  }

  @Test
  void theRecipesButtonTogglesTheLamp() {
    TestClient lamp = site.broker.client("zigbee2mqtt/#");
    assertThat(post("lamp/key/button", "").statusCode()).isEqualTo(200);
    lamp.awaitLatest("zigbee2mqtt/lamp/set/state", "TOGGLE");
  }

  @Test
  void theNodeRedFlowAddsItsPageAndRemovesIt(@Example("\"mqtt-broker\"") Block flow) {
    String function = json(flow.text()).findValue("func").asText();
    String topic = json(flow.text()).findValuesAsText("topic").get(1);

    site.client.publish(topic, run(function, 35));
    site.awaitState("flow", state -> state.at("/fields/main/value").asText().equals("35"));
    site.client.publish(topic, run(function, 0));
    site.awaitState("flow", state -> state.get("page").isNull());
  }

  private static String run(String function, int minutes) {
    String script =
        "const out = (msg => {%s})({payload: %d}).payload;".formatted(function, minutes)
            + "process.stdout.write(typeof out === 'string' ? out : JSON.stringify(out));";
    return Running.run(OutsideTool.find("node").toString(), "-e", script).succeeded();
  }

  private static HttpResponse<String> post(String path, String body) {
    URI address = URI.create("http://127.0.0.1:" + PORT + "/api/displays/" + path);
    HttpRequest request =
        HttpRequest.newBuilder(address).POST(HttpRequest.BodyPublishers.ofString(body)).build();
    // The page starts after the bridge.
    return await()
        .atMost(Running.PATIENCE)
        .ignoreExceptions()
        .until(
            () -> HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()),
            reply -> reply.statusCode() != 404);
  }
}

package io.segmenta.itests.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.Outcome;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Ports;
import io.segmenta.testbed.TestClient;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoIT {
  @TempDir Path folder;

  /** Takes a port that the demo would like. Null means that something else has taken it. */
  private static ServerSocket occupy(int port) throws IOException {
    try {
      return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
    } catch (BindException taken) {
      return null;
    }
  }

  private static String find(String regex, String line) {
    return Pattern.compile(regex).matcher(line).results().findFirst().orElseThrow().group(1);
  }

  /** Waits until the output holds what {@code segmenta render} draws for this text on the sign. */
  private void awaitSign(Running demo, String text) {
    Path panel = Distribution.assembled().root().resolve("examples/demo/etc/panels/sign.yaml");
    String rendered =
        TestHome.in(folder).run("render", "--panel", panel.toString(), text).succeeded();
    String glass = rendered.substring(rendered.indexOf('│'), rendered.indexOf('╯'));
    await().atMost(Running.PATIENCE).untilAsserted(() -> assertThat(demo.log()).contains(glass));
  }

  @Test
  void movesOffTakenPortsAndDoesWhatItPrints() throws Exception {
    try (ServerSocket mqtt = occupy(1883);
        ServerSocket web = occupy(8080);
        Running demo = TestHome.in(folder).launch("demo")) {
      String publish = demo.awaitLog("mosquitto_pub");
      String curl = demo.awaitLog("curl");
      String port = find("-p (\\d+)", publish);
      assertThat(port).isNotEqualTo("1883");
      assertThat(curl).doesNotContain(":8080/");
      Path configuration = Path.of(find("copy it: (.*)", demo.awaitLog("copy it")));
      assertThat(configuration).content().contains("127.0.0.1:" + port);
      awaitSign(demo, "HELLO");

      try (TestClient client = TestClient.connect("tcp://127.0.0.1:" + port, "segmenta/demo/#")) {
        client.publish(find("-t (\\S+)", publish), find("-m (\\S+)", publish));
        awaitSign(demo, "23.5");
        followsItsSensors(client);
      }

      assertThat(send(HttpRequest.newBuilder(URI.create(find("(http\\S+)", demo.log())))))
          .contains("<html");
      send(
          HttpRequest.newBuilder(URI.create(find("(http\\S+)", curl)))
              .header("Content-Type", "application/x-www-form-urlencoded")
              .POST(HttpRequest.BodyPublishers.ofString("CURL")));
      awaitSign(demo, "CURL");

      Files.writeString(
          configuration,
          Files.readString(configuration).replace("{value: HELLO}", "{map: {CURL: EDITED}}"));
      awaitSign(demo, "EDITED");
      String home = configuration.getParent().getParent().toString();
      assertThat(TestHome.in(folder).run("status", "--home", home).succeeded()).contains("meter");

      assertThat(demo.stop()).isZero();
      assertThat(demo.log()).contains("meter: bu91796", "room: bu9795");
      assertThat(demo.log()).doesNotContain("\033", "WARN", "ERROR", "Exception");
      assertThat(configuration).doesNotExist();
      assertThat(folder).isEmptyDirectory();
    }
  }

  private static void followsItsSensors(TestClient client) {
    Pattern reading = Pattern.compile("\"shown\": ?\" ?\\d+\\.\\d+\"");
    client.awaitLatest(
        "segmenta/demo/meter/state",
        state -> reading.matcher(state).find() && state.contains("today"));
    await()
        .atMost(Running.PATIENCE)
        .untilAsserted(
            () -> {
              client.publish("tele/meter/SENSOR", "{\"ENERGY\":{\"Power\":3000},\"Solar\":0}");
              assertThat(client.texts("segmenta/demo/meter/state"))
                  .anyMatch(state -> state.contains("overload") && state.contains("HIGH"));
            });
    client.awaitLatest("segmenta/demo/room/state", state -> reading.matcher(state).find());
    client.awaitLatest("segmenta/demo/room/availability", "online");
  }

  private static String send(HttpRequest.Builder request) throws Exception {
    HttpResponse<String> response =
        HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .build()
            .send(request.build(), HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return response.body();
  }

  @Test
  void takesThePortsThatItIsGiven() throws Exception {
    String mqtt = String.valueOf(Ports.reserve());
    String web = String.valueOf(Ports.reserve());
    try (Running demo =
        TestHome.in(folder).launch("demo", "--mqtt-port", mqtt, "--web-port=" + web)) {
      assertThat(demo.awaitLog("mosquitto_pub")).contains("-p " + mqtt);
      assertThat(demo.awaitLog("curl")).contains("127.0.0.1:" + web + "/");
      await()
          .atMost(Running.PATIENCE)
          .ignoreExceptions()
          .untilAsserted(
              () ->
                  assertThat(
                          send(
                              HttpRequest.newBuilder(
                                  URI.create("http://127.0.0.1:" + web + "/api/status"))))
                      .contains("127.0.0.1:" + mqtt, "\"connected\":true"));
    }
  }

  @Test
  void explainsItsOptionsAndRefusesAPortThatItCannotHave() throws IOException {
    TestHome home = TestHome.in(folder);
    assertThat(home.run("demo", "--help").succeeded())
        .startsWith("Usage: segmenta demo")
        .contains("--mqtt-port", "--web-port");
    assertThat(refusal(2, home.run("demo", "--web-port", "70000")))
        .contains("--web-port needs a number from 0 to 65535");
    assertThat(refusal(2, home.run("demo", "--web-port=9", "--mqtt-port=9"))).contains("differ");
    try (ServerSocket taken = occupy(0)) {
      assertThat(
              refusal(1, home.run("demo", "--mqtt-port=" + taken.getLocalPort(), "--web-port=0")))
          .contains("--mqtt-port " + taken.getLocalPort() + " cannot be used");
    }
  }

  private static String refusal(int exitCode, Outcome outcome) {
    assertThat(outcome.exitCode()).as(outcome.all()).isEqualTo(exitCode);
    return outcome.err();
  }

  @Test
  void itsConfigurationIsFitToCopy() {
    Path home = Distribution.assembled().root().resolve("examples/demo");
    TestHome.in(folder).run("check", "--home", home.toString()).succeeded();
  }
}

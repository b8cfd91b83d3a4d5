package io.segmenta.itests.web;

import static io.segmenta.itests.web.Browser.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Ports;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpIT {
  private static final String METER = "api/displays/meter/";

  @TempDir private static Path folder;
  private static Running gateway;
  private static Api api;

  @BeforeAll
  static void start() {
    api = new Api(Ports.reserve());
    gateway =
        TestHome.in(folder)
            .configure(
                """
                version: 1
                mqtt: {url: "%s"}
                web: {listen: "127.0.0.1:%d"}
                displays:
                  meter: {chip: bu91796, bus: "sim:a", panel: oso-featherwing}
                  küche:
                    chip: bu91796
                    bus: sim:b
                    panel: generic-4
                    fields: {main: {topic: a/b}}
                """
                    .formatted(TestHome.NO_BROKER, api.port()))
            .start();
    api.awaitOnline();
  }

  @AfterAll
  static void stop() {
    assertThat(gateway.stop()).isIn(0, 143);
    assertThat(gateway.log()).doesNotContain("\tat ");
  }

  @Test
  void commandsTakeThePayloadsOfTheTopicsAndAnswerWithTheState() {
    Api.Reply reply =
        api.post(METER + "text/set", "21.5", "Content-Type", "application/x-www-form-urlencoded");
    assertThat(reply.json().at("/fields/main/shown").asText()).isEqualTo("  21.5");
    api.post(METER + "icon/wifi/set", "blink");
    api.post(METER + "set", "{\"fields\": {\"main\": -3}, \"icons\": {\"bell\": true}}");
    assertThat(api.state("meter").at("/fields/main/value").asText()).isEqualTo("-3");
    assertThat(api.state("meter").at("/icons/wifi").asText()).isEqualTo("BLINK");
    assertThat(
            api.post("api/displays/k%C3%BCche/notify", "HI")
                .json()
                .at("/fields/main/shown")
                .asText())
        .isEqualTo("HI  ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          POST   | api/displays/meter/icon/bel/set | ON    | 400 | bell
          POST   | api/displays/meter/set          | {     | 400 | not valid JSON
          POST   | api/displays/meter/power/set    | maybe | 400 | ON, OFF
          POST   | api/displays/meter/wizard/start | {}    | 400 | rows of digits
          POST   | api/displays/metre/text/set     | 1     | 404 | meter
          GET    | api/displays/meter/text/set     | ''    | 405 | POST
          GET    | api/displays/meter/wizard/show  | ''    | 405 | POST
          DELETE | api/displays/meter              | ''    | 405 | GET
          GET    | META-INF/MANIFEST.MF            | ''    | 404 | nothing at
          """)
  void aRefusalNamesItsCause(String method, String path, String body, int status, String cause) {
    Api.Reply reply = api.send(method, path, HttpRequest.BodyPublishers.ofString(body));
    assertThat(reply.status()).isEqualTo(status);
    assertThat(reply.message()).contains(cause);
  }

  @Test
  void healthAndMetricsTellOfTheMissingBroker() {
    Api.Reply health = api.get("health");
    assertThat(health.status()).isEqualTo(503);
    assertThat(health.json().at("/problems/0").asText()).startsWith("no broker");
    assertThat(api.get("metrics").body().lines())
        .contains(
            "segmenta_display_online{display=\"meter\"} 1",
            "segmenta_broker_connected 0",
            "# TYPE segmenta_display_bytes_total counter")
        .anyMatch(
            line -> line.matches("segmenta_display_bytes_total\\{display=\"meter\"} [1-9]\\d*"))
        .anyMatch(line -> line.startsWith("segmenta_binding_stale{display=\"küche\",target="))
        .allMatch(line -> line.matches("# (HELP|TYPE) \\w+ .+|\\w+(\\{.+})? \\d+"));
  }

  @Test
  void anotherSiteCannotDriveTheGlass() throws IOException {
    api.post(METER + "text/set", "1");
    assertThat(api.post(METER + "text/set", "2", "Origin", "http://other.example").status())
        .isEqualTo(403);
    try (Socket socket =
        request("POST /" + METER + "text/set", "other.example", "Content-Length: 1\r\n\r\n3")) {
      assertThat(status(socket)).isEqualTo(403);
    }
    assertThat(api.state("meter").at("/fields/main/value").asText()).isEqualTo("1");
    HttpHeaders headers = api.get("").headers();
    assertThat(headers.firstValue("Content-Security-Policy").orElseThrow())
        .contains("default-src 'none'", "frame-ancestors 'none'")
        .doesNotContain("unsafe");
    assertThat(headers.map()).doesNotContainKeys("access-control-allow-origin", "server");
  }

  @Test
  void bodiesAreBoundedWhetherOrNotTheirLengthIsKnown() throws IOException {
    try (Socket socket =
        request("POST /" + METER + "set", "localhost", "Content-Length: 262145\r\n\r\n{")) {
      assertThat(status(socket)).isEqualTo(413);
    }
    String chunk = "Transfer-Encoding: chunked\r\n\r\n40001\r\n" + " ".repeat(0x40001);
    try (Socket socket = request("POST /" + METER + "set", "localhost", chunk)) {
      assertThat(status(socket)).isEqualTo(413);
    }
    assertThat(api.post(METER + "set", " ".repeat(262142) + "{}").status()).isEqualTo(200);
    gateway.awaitLog("limit of 256 KiB");
    assertThat(api.post(METER + "wizard/import", " ".repeat(300_000)).status())
        .as("a pin table may be larger")
        .isEqualTo(400);
  }

  @Test
  void streamsAreBoundedAndFreedWhenTheirReadersLeave() throws IOException {
    List<Socket> streams = new ArrayList<>();
    try {
      for (int i = 0; i < 17; i++) {
        streams.add(request("GET /api/events", "localhost", "\r\n"));
        assertThat(status(streams.get(i))).isEqualTo(i < 16 ? 200 : 503);
      }
      assertThat(api.get("api/status").status()).isEqualTo(200);
    } finally {
      for (Socket stream : streams) {
        stream.close();
      }
    }
    eventually(
        () -> {
          try (Socket stream = request("GET /api/events", "localhost", "\r\n")) {
            assertThat(status(stream)).isEqualTo(200);
          }
        });
  }

  @Test
  void halfSentRequestsHoldUpNeitherHealthNorCommands() throws IOException {
    List<Socket> slow = new ArrayList<>();
    try {
      for (int i = 0; i < 60; i++) {
        slow.add(request("POST /" + METER + "text/set", "localhost", "Content-Length: 2\r\n\r\n4"));
      }

      assertThat(api.get("health").json().has("status")).isTrue();
      assertThat(api.post(METER + "text/set", "5").status()).isEqualTo(200);

      // None of them had to time out for that.
      for (Socket socket : slow) {
        socket.getOutputStream().write('2');
        assertThat(status(socket)).isEqualTo(200);
      }
      assertThat(api.state("meter").at("/fields/main/value").asText()).isEqualTo("42");
    } finally {
      for (Socket socket : slow) {
        socket.close();
      }
    }
  }

  @Test
  void halfSentRequestsTakeBoundedMemoryAndGiveItBack() throws IOException {
    String almost = "Content-Length: 262144\r\n\r\n" + " ".repeat(262_143);
    List<Socket> slow = new ArrayList<>();
    try {
      for (int i = 0; i < 64; i++) {
        slow.add(request("POST /" + METER + "set", "localhost", almost));
      }
      String tooMuch = "Content-Length: 200\r\n\r\n" + " ".repeat(100);
      slow.add(request("POST /" + METER + "set", "localhost", tooMuch));

      // Whichever the gateway reads last is refused.
      Socket refused =
          await().atMost(Running.PATIENCE).until(() -> answered(slow), Optional::isPresent).get();
      assertThat(status(refused)).isEqualTo(503);
      assertThat(api.get("health").json().has("status")).isTrue();
    } finally {
      for (Socket socket : slow) {
        socket.close();
      }
    }
    eventually(
        () ->
            assertThat(api.post(METER + "set", " ".repeat(262_142) + "{}").status())
                .isEqualTo(200));
  }

  private static Socket request(String line, String host, String rest) throws IOException {
    Socket socket = new Socket("127.0.0.1", api.port());
    socket.setSoTimeout((int) Running.PATIENCE.toMillis());
    socket
        .getOutputStream()
        .write((line + " HTTP/1.1\r\nHost: " + host + "\r\n" + rest).getBytes(UTF_8));
    return socket;
  }

  private static Optional<Socket> answered(List<Socket> sockets) throws IOException {
    for (Socket socket : sockets) {
      if (socket.getInputStream().available() > 0) {
        return Optional.of(socket);
      }
    }
    return Optional.empty();
  }

  private static int status(Socket socket) throws IOException {
    return Integer.parseInt(new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9));
  }
}

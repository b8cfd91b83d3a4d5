package io.segmenta.itests.manual;

import static io.segmenta.itests.harness.TestJson.json;
import static io.segmenta.itests.manual.Printed.assertJson;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.BundleJar;
import io.segmenta.itests.harness.Patiently;
import io.segmenta.itests.harness.Running;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.Ports;
import io.segmenta.testbed.TestClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The examples that speak to a running gateway. Those that leave a mark on it come last. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class GatewayIT {
  private static final String BASE = "segmenta/hall/";
  private static final String CONFIGURATION =
      """
      version: 1
      displays:
        meter:
          chip: bu91796
          bus: sim:meter
          panel: symbols
          refresh: 1s
      """;
  private static final String SYMBOLS =
      """
      icons: {wifi: [10, 0], bell: [10, 1]}
      bars: {battery: [[11, 0], [11, 1], [11, 2]]}
      """;

  @AutoClose private static Mosquitto broker;
  private static TestClient client;
  @AutoClose private static Terminal terminal;
  private static String web;

  @BeforeAll
  static void start(@TempDir Path folder, @Example("\\Aweb:\n  listen") Block listening) {
    web = listening.text();
    terminal = Terminal.in(folder.resolve("home")).with("mosquitto_pub", "mosquitto_sub", "curl");
    broker = Mosquitto.start(folder.resolve("broker"));
    client = broker.client(BASE + "#");
    terminal.broker(broker.port()).web(Ports.reserve());
    terminal.write(
        "etc/panels/symbols.yaml", terminal.type("segmenta panel show generic-4") + SYMBOLS);
    terminal.configure(CONFIGURATION + web);
    run();
  }

  @Test
  @Order(1)
  void aNotificationCoversTheGlass(@Example("\"priority\": 1") Block notification) {
    client.publish(BASE + "meter/notify", notification.text());

    client.awaitContaining(BASE + "meter/state", "door");
    client.publish(BASE + "meter/dismiss", "");
  }

  @Test
  @Order(2)
  void theApiAnswersAsPrinted(
      @Example("\"lit\":") Block picture, @Example("\\A\\{\"message\":") Block refusal) {
    client.publish(BASE + "meter/text/set", "1");

    Patiently.until(() -> assertJson(curl("", "/api/displays/meter/picture"), picture.text()));
    assertJson(curl("-d maybe", "/api/displays/meter/power/set"), refusal.text());
  }

  @Test
  @Order(3)
  void theShellTakesItsCommands(@Example("^segmenta shell show") Block shell) {
    terminal.write("commands.txt", "show meter 7.5\nshow meter 8.5\n");

    terminal.type(shell, "show meter");
    awaitShown("23.5");
    assertThat(terminal.type(shell, "grep driver").lines())
        .isNotEmpty()
        .allMatch(it -> it.contains("driver"));
    terminal.type(shell);
    awaitShown("8.5");
  }

  @Test
  @Order(4)
  void commandsGiveThePrintedState(
      @Example("mosquitto_sub .*segmenta/hall/#") Block watchAndSend,
      @Example(language = "json", value = "\"main\": 21.5") Block several,
      @Example("\"page-held\"") Block state) {
    client.publish(BASE + "meter/text/set", "0");
    awaitShown("0");
    terminal.type(watchAndSend);
    terminal.running().awaitLog("meter/state", "\"shown\":\" 23.5\"");
    terminal.interrupt();

    client.publish(BASE + "meter/set", several.text());
    awaitShown("21.5");
    terminal.configure(CONFIGURATION + "    fields: {main: {decimals: 1}}\n" + web);
    client.publish(BASE + "meter/text/set", "4");
    awaitShown("4.0");
    client.publish(BASE + "meter/text/set", "23.46");
    awaitShown("23.5");
    assertJson(client.latest(BASE + "meter/state").orElseThrow(), state.text());
  }

  @Test
  @Order(5)
  void aRehearsedFaultRaisesTheAlarms(
      @Example("mosquitto_sub .*availability") Block watch,
      @Example("fault meter no-answer") Block fault) {
    terminal.type(watch);
    Running alarms = terminal.running();
    alarms.awaitLog(BASE + "status online");

    terminal.type(fault, "no-answer");
    alarms.awaitLog("meter/availability offline");
    terminal.type(fault);
    Patiently.until(
        () ->
            assertThat(alarms.log())
                .containsSubsequence("availability offline", "availability online"));
    terminal.interrupt();
  }

  @Test
  @Order(6)
  void aSimulatedChipFailsAndHeals(
      @Example("bus: sim:desk") Block displays, @Example("fault desk no-answer") Block fault) {
    terminal.configure(displays.text() + web);
    client.awaitLatest(BASE + "shelf/availability", "online");
    client.awaitLatest(BASE + "desk/availability", "online");

    terminal.type(fault, "no-answer");
    client.publish(BASE + "desk/text/set", "1");
    client.awaitLatest(BASE + "desk/availability", "offline");
    terminal.type(fault);
    client.awaitLatest(BASE + "desk/availability", "online");
  }

  @Test
  @Order(7)
  void keysArePressedFromTheShell(
      @Example("mode: \\{gpio: 17") Block clock,
      @Example("shell press clock") Block press,
      @Example("panel: tm1638-led-key") Block desk,
      @Example("shell key desk") Block move) {
    String displays = clock.text() + desk.text().replace("displays:\n", "");
    terminal.configure(
        displays.replaceFirst("bus: gpio", "bus: sim:a").replace("bus: gpio", "bus: sim:b") + web);
    client.awaitLatest(BASE + "clock/availability", "online");
    client.awaitLatest(BASE + "desk/state", state -> state.contains("tm1638"));
    client.awaitLatest(BASE + "desk/availability", "online");

    terminal.type(press, "mode");
    client.awaitLatest(BASE + "clock/state", state -> state.contains("\"page-held\":true"));
    terminal.type(press, "hold");
    client.awaitLatest(BASE + "clock/state", state -> state.contains("\"page-held\":false"));
    terminal.type(move);
    // Which of the two depends on how fast the second command starts.
    client.awaitLatest(BASE + "desk/key/s1", event -> event.matches("press|hold"));
  }

  @Test
  @Order(8)
  void aRetainedCommandCountsOnce(
      @Example("mosquitto_pub -r ") Block publish, @Example("refesh") Block status) {
    terminal.configure(CONFIGURATION + web);
    client.awaitLatest(BASE + "clock/availability", "");
    client.awaitLatest(BASE + "meter/availability", "online");
    client.publish(BASE + "meter/text/set", "0");
    awaitShown("0");
    terminal.type(publish, "-m 1");
    awaitShown("1");
    terminal.type(publish);
    awaitShown("2");

    terminal.interrupt();
    terminal.configure(CONFIGURATION.replace("refresh", "refesh") + web);
    run();
    terminal.type(status);
    client.publish(BASE + "meter/blink/set", "1");
    client.awaitLatest(BASE + "meter/state", state -> state.contains("\"blink\":\"1\""));
    awaitShown("2");

    terminal.interrupt();
    terminal.configure(CONFIGURATION + web);
    client.retain(BASE + "meter/text/set", "3");
    run();
    awaitShown("3");
  }

  @Test
  @Order(9)
  void aCopiedJarServes(@Example("cp my-driver.jar") Block deploy) throws IOException {
    Files.createDirectories(terminal.file("deploy"));
    Files.write(
        terminal.file("my-driver.jar"),
        BundleJar.shipped("driver-bu9179x").version("2.0.0").bytes());

    terminal.type(deploy, "cp ");
    client.awaitLatest(BASE + "meter/state", state -> state.contains("2.0.0"));
    assertThat(terminal.type(deploy)).contains("2.0.0 (my-driver.jar)");
  }

  @Test
  @Order(10)
  void healthTellsWhatIsWrong(@Example("\"status\": \"ok\"") Block health) {
    List<String> answers = health.text().lines().toList();
    Patiently.until(() -> assertJson(curl("", "/health"), answers.get(0)));

    terminal.type("segmenta shell fault meter no-answer");
    broker.stop();
    Patiently.until(() -> assertJson(curl("", "/health"), answers.get(1)));
  }

  @Test
  @Order(11)
  void setupOpensThePageToItsPassword(@Example("segmenta setup") Block setup) throws IOException {
    String printed = terminal.type(setup);

    String password = Files.readString(terminal.file("etc/web.password")).strip();
    assertThat(printed).contains(terminal.redirect("http://gateway"), password);
    Patiently.until(() -> assertThat(curl("", "/api/status")).contains("password"));
    assertThat(curl("-u :" + password, "/api/status")).contains("\"meter\"");
  }

  private static void run() {
    client.forget();
    terminal.type("segmenta run");
    client.awaitLatest(BASE + "status", "online");
    client.awaitLatest(BASE + "meter/availability", "online");
  }

  private static void awaitShown(String text) {
    client.awaitLatest(
        BASE + "meter/state",
        state -> json(state).at("/fields/main/shown").asText().strip().equals(text));
  }

  private static String curl(String options, String path) {
    return terminal.attempt("curl " + options + " http://gateway" + path).out();
  }
}

package io.segmenta.itests.release;

import static io.segmenta.itests.harness.FeatherWing.DECIMAL;
import static io.segmenta.itests.harness.TestJson.json;
import static io.segmenta.itests.release.TestGateway.DRIVER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.segmenta.itests.harness.BundleJar;
import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.Outcome;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.itests.manual.Block;
import io.segmenta.itests.manual.Example;
import io.segmenta.release.format.ReleaseFile;
import io.segmenta.testbed.Certificates;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.OutsideTool;
import io.segmenta.testbed.Ports;
import io.segmenta.testbed.TestClient;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * Walks through the manual with three gateways, on a broker with TLS, logins and the manual's
 * access rules. Each step builds on the one before.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RolloutIT {
  private static final String UPDATES = "updates: {group: meters, trust: etc/release.pem}\n";
  private static final String PIECES = Operator.TOPICS + "pieces/";

  /** Lacks the field that {@link #DOOR} uses. */
  private static final String OTHER_PANEL =
      """
      version: 1
      fields:
        power:
          digits:
            - {a: [10, 0], b: [11, 0], c: [11, 1], d: [11, 3], e: [10, 3], f: [10, 1], g: [11, 2]}
      """;

  private static final String DOOR =
      "  door: {chip: bu91796, bus: \"sim:door\", panel: generic-4, fields: {main: {value: 1}}}\n";

  @TempDir private static Path folder;
  private static Certificates certificates;
  private static Mosquitto broker;
  private static TestClient watcher;
  private static TestHome operator;
  private static TestGateway attic;
  private static TestGateway hall;
  private static TestGateway shed;
  private static int webPort;

  @BeforeAll
  static void start(@Example("^pattern readwrite") Block accessRules) throws IOException {
    certificates = Certificates.create(folder.resolve("tls"), "IP:127.0.0.1");
    broker = guardedBroker(accessRules.text());
    watcher = broker.client("segmenta-releases/#", "homeassistant/#");
    operator = TestHome.in(folder.resolve("operator")).write("password", "operator\n");
    operator.run("release", "keygen", "keys").succeeded();
    webPort = Ports.reserve();
    attic = gateway("attic", ", discovery: true", "web: {listen: \"127.0.0.1:" + webPort + "\"}");
    hall = gateway("hall", "", "");
    shed = gateway("shed", "", "");
    Stream.of(attic, hall).forEach(TestGateway::launch);
    build(1, driver("2.0.0"));
    for (TestGateway gateway : List.of(attic, hall)) {
      gateway.awaitOnline();
      gateway.show("123.45", DECIMAL);
      gateway.glass.forget();
    }
  }

  @AfterAll
  static void stop() {
    Stream.of(attic, hall, shed).forEach(TestGateway::close);
    broker.close();
  }

  @Test
  @Order(1)
  void anInterruptedPushCarriesOnAndSwapsTheDriverWithNoFlicker() {
    try (Running first = launch("release", "push", "1.release")) {
      first.awaitLog("Offering it to segmenta/attic");
      attic.process().awaitLog("Trying release 1");
    }
    assertThat(watcher.texts(Operator.TOPICS + "current")).isEmpty();

    assertThat(run("release", "push", "1.release").succeeded())
        .contains("Release 1 has passed: it runs on 2 of 2 online gateways");
    for (TestGateway gateway : List.of(attic, hall)) {
      gateway.awaitRelease(1);
      gateway.awaitDriver("2.0.0");
      assertThat(gateway.glass.history()).isSubsetOf(DECIMAL);
      assertThat(gateway.process().log()).containsOnlyOnce("Trying release 1");
      assertThat(gateway.errors()).isEmpty();
    }
  }

  @Test
  @Order(2)
  void aGatewayThatWasAwayCatchesUpByItself() {
    shed.launch();
    shed.awaitRelease(1);
    shed.awaitDriver("2.0.0");
  }

  @Test
  @Order(3)
  void theReleaseAndTheOriginsShowEverywhere() throws IOException {
    assertThat(run("fleet", "--group", "meters").succeeded().lines().skip(1))
        .hasSize(3)
        .allMatch(line -> line.matches(".* online +meters .* 1 +meter .*2.0.0 \\(release\\)"));
    assertThat(attic.home.run("status").succeeded())
        .contains("release 1, group meters", "release (driver.jar)");
    try (InputStream page =
        URI.create("http://127.0.0.1:" + webPort + "/api/status").toURL().openStream()) {
      JsonNode status = json(new String(page.readAllBytes(), UTF_8));
      assertThat(status.at("/release/serial").asLong()).isEqualTo(1);
      assertThat(TestGateway.serving(status, DRIVER)).containsExactly("2.0.0 release");
    }
    assertThat(watcher.messages())
        .filteredOn(message -> message.topic().startsWith("homeassistant/device/"))
        .anySatisfy(it -> assertThat(it.text()).contains("segmenta/attic/inventory", "'release'"));
  }

  @Test
  @Order(4)
  void oneGatewayRejectsAReleaseAndTheRolloutStops() throws IOException {
    configure(hall, "", DOOR);
    hall.awaitInventory(it -> it.get("displays").size() == 2);
    operator.write("generic-4.yaml", OTHER_PANEL);
    build(2, driver("2.1.0"), "generic-4.yaml");

    Outcome push = run("release", "push", "2.release", "--first", "2");

    assertThat(push.exitCode()).as(push.all()).isEqualTo(1);
    assertThat(push.out())
        .contains("Release 2 has not passed: it runs on 1 of 3 online gateways")
        .containsPattern("segmenta/hall: release 2 was rolled back: .*'main'")
        .endsWith("segmenta/shed: it was not offered the release\n");
    attic.awaitDriver("2.1.0");
    hall.awaitDriver("2.0.0");
    assertThat(hall.glass.history()).isSubsetOf(DECIMAL);
    assertThat(shed.process().log()).doesNotContain("release 2");
    assertThat(watcher.texts(Operator.TOPICS + "current")).hasSize(1);
    Set<String> passed = ReleaseFile.read(operator.file("1.release")).pieces().keySet();
    hall.eventually(() -> assertThat(retainedPieces()).isEqualTo(passed));
  }

  @Test
  @Order(5)
  void anEmptyReleaseReturnsAllToWhatIsShippedAndClearsTheBroker() {
    shed.process().stop();
    build(3);

    assertThat(run("release", "push", "3.release", "--first", "2").succeeded())
        .contains("segmenta/shed: it is offline; it takes the release on its return");

    attic.awaitDriver(Distribution.version());
    hall.awaitServing(DRIVER, Distribution.version(), "shipped");
    hall.eventually(() -> assertThat(retainedPieces()).isEmpty());
    JsonNode fleet = json(run("fleet", "--json").succeeded());
    assertThat(fleet)
        .map(it -> it.get("gateway").asText() + " " + it.get("online") + " " + it.get("release"))
        .containsExactly("segmenta/attic true 3", "segmenta/hall true 3", "segmenta/shed false 1");
    assertThat(fleet.at("/2/displays/0/id").asText()).isEqualTo("meter");
  }

  private static Mosquitto guardedBroker(String rules) throws IOException {
    Path home = Files.createDirectories(folder.resolve("broker"));
    Files.writeString(home.resolve("acl"), rules + "user attic\ntopic homeassistant/#\n");
    Path passwords =
        Files.writeString(
            home.resolve("passwords"),
            Stream.of("operator", "attic", "hall", "shed")
                .map(user -> user + ":" + user + "\n")
                .collect(Collectors.joining()));
    Running.run(OutsideTool.find("mosquitto_passwd").toString(), "-U", passwords.toString())
        .succeeded();
    return Mosquitto.in(home)
        .tls(certificates)
        .with("password_file passwords", "acl_file acl")
        .start();
  }

  private static TestGateway gateway(String name, String mqtt, String sections) throws IOException {
    TestGateway gateway = new TestGateway(folder, name, broker);
    gateway.home.write("etc/release.pem", Files.readAllBytes(operator.file("keys/release.pem")));
    configure(gateway, mqtt, sections);
    return gateway;
  }

  private static void configure(TestGateway gateway, String mqtt, String sections) {
    String name = gateway.home.root().getFileName().toString();
    gateway.configure(
        "url: \"%s\", ca-file: %s, username: %s, password: %s%s"
            .formatted(broker.url(), certificates.authority(), name, name, mqtt),
        sections + "\n" + UPDATES);
  }

  private static String driver(String version) {
    operator.write("driver.jar", BundleJar.shipped(DRIVER).version(version).bytes());
    return "driver.jar";
  }

  private static void build(int serial, String... files) {
    List<String> args = new ArrayList<>(List.of("release", "build", "--key", "keys/release.key"));
    Collections.addAll(args, "--group", "meters", "--serial", "" + serial);
    Collections.addAll(args, "--out", serial + ".release");
    Collections.addAll(args, files);
    operator.run(args.toArray(String[]::new)).succeeded();
  }

  private static Running launch(String... command) {
    List<String> args = new ArrayList<>(List.of(command));
    Collections.addAll(args, "--broker", broker.url(), "--ca-file", "" + certificates.authority());
    Collections.addAll(args, "--username", "operator", "--password-file", "password");
    return operator.launch(args.toArray(String[]::new));
  }

  private static Outcome run(String... command) {
    return launch(command).finish("");
  }

  private static Set<String> retainedPieces() {
    Set<String> hashes = new HashSet<>();
    for (TestClient.Message message : watcher.messages()) {
      if (message.topic().startsWith(PIECES)) {
        String hash = message.topic().substring(PIECES.length());
        if (message.text().isEmpty()) {
          hashes.remove(hash);
        } else {
          hashes.add(hash);
        }
      }
    }
    return hashes;
  }
}

package io.segmenta.itests.packages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.itests.harness.FeatherWing;
import io.segmenta.itests.harness.Outcome;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.itests.manual.Block;
import io.segmenta.itests.manual.Example;
import io.segmenta.itests.manual.Terminal;
import io.segmenta.testbed.Certificates;
import io.segmenta.testbed.Fakebus;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.Ports;
import io.segmenta.testbed.TestClient;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Segmenta on runtimes that jlink has made. */
class JavaModulesIT {
  private static final String SIMULATED =
      """
      version: 1
      mqtt: {url: "%s"}
      displays:
        meter: {chip: bu91796, bus: "sim:meter", panel: oso-featherwing}
      """
          .formatted(TestHome.NO_BROKER);

  private static LinkedRuntime smallest;

  @TempDir Path folder;
  private TestHome home;

  @BeforeAll
  static void link(@TempDir Path shared) {
    smallest = LinkedRuntime.of("java.xml", shared.resolve("java"));
  }

  @BeforeEach
  void makeHome() {
    home = TestHome.in(folder.resolve("home")).configure(SIMULATED);
  }

  @Test
  void theModulesOfTheManualServeEveryUse(@Example("^jlink ") Block jlink) throws IOException {
    try (Terminal terminal = Terminal.in(Files.createDirectory(folder.resolve("terminal")))) {
      terminal.with("jlink").type(jlink);
      home.environment(new LinkedRuntime(terminal.file("runtime")).environment());
    }
    home.run("release", "keygen", "etc").succeeded();
    Certificates ellipticCurves = Certificates.create(folder.resolve("tls"), "IP:127.0.0.1");
    Fakebus bus = Fakebus.in(Files.createDirectory(folder.resolve("bus")));
    Path brokerFolder = Files.createDirectory(folder.resolve("broker"));
    int port = Ports.reserve();
    try (Mosquitto broker = Mosquitto.in(brokerFolder).tls(ellipticCurves).webSockets().start()) {
      home.configure(
          """
          version: 1
          mqtt: {url: "%s", ca-file: "%s", base-topic: small}
          web: {listen: "127.0.0.1:%d"}
          updates: {group: small, trust: etc/release.pem}
          values:
            day: {clock: "EEE MMM", zone: Asia/Tokyo}
          displays:
            meter: {chip: bu91796, bus: "i2c:1", panel: oso-featherwing}
          """
              .formatted(broker.url(), ellipticCurves.authority(), port));
      assertThat(broker.url()).startsWith("wss:");
      TestClient client = broker.client("small/#");
      try (Running gateway = home.with(bus).start()) {
        client.awaitLatest("small/status", "online");
        client.publish("small/meter/text/set", "123.45");
        new FeatherWing(bus, "i2c-1").awaitPicture(FeatherWing.DECIMAL);
        await()
            .atMost(Running.PATIENCE)
            .ignoreExceptions()
            .untilAsserted(() -> assertThat(health(port)).contains("\"ok\""));
        assertThat(home.run("status").succeeded())
            .containsPattern("(Mon|Tue|Wed|Thu|Fri|Sat|Sun) [A-Z][a-z]{2}");
        assertThat(gateway.stop()).isZero();
        assertThat(gateway.log()).doesNotContain(" WARN ", " ERROR ");
      }
    }
  }

  @Test
  void aRuntimeThatCanRunNothingIsRefusedWithTheFix() {
    home.environment(LinkedRuntime.of("java.base", folder.resolve("java")).environment());

    assertRefused(home.run("run"), "java.xml");
    assertRefused(home.run("check"), "java.xml");
    assertThat(home.run("--version").succeeded()).startsWith("segmenta ");
  }

  @Test
  void aCommandIsRefusedForAModuleThatOnlyItNeeds() {
    home.environment(smallest.environment());

    assertRefused(home.run("demo", "--mqtt-port", "0", "--web-port", "0"), "java.logging");
    // From Java 22 on, the curves are in java.base.
    if (Runtime.version().feature() < 22) {
      assertRefused(home.run("release", "keygen", "keys"), "jdk.crypto.ec");
    }
  }

  @Test
  void aGatewayRunsWithoutWhatItCannotHaveAndSaysWhy() {
    home.configure(SIMULATED + "web: {listen: \"127.0.0.1:" + Ports.reserve() + "\"}\n");
    try (Running gateway = home.environment(smallest.environment()).start()) {
      assertThat(home.run("status").succeeded()).contains("online");
      assertThat(gateway.stop()).isZero();
      assertThat(gateway.log())
          .containsPattern("WARN .*java.net.http.*--add-modules")
          .containsPattern("ERROR .*web page.*java.management.rmi.*--add-modules")
          .doesNotContain("Exception");
    }
  }

  @Test
  void aRuntimeWithNoBaseArchiveIsNotRehearsedOn() {
    Path cache = folder.resolve("cache");
    home.environment(smallest.environment()).javaOptions("-Dsegmenta.log=debug");
    try (Running gateway = home.environment(Map.of("SEGMENTA_CACHE", cache.toString())).start()) {
      gateway.awaitLog("No class archive", "-Xshare:dump");
      assertThat(ProcessHandle.of(gateway.pid()).orElseThrow().children()).isEmpty();
      assertThat(cache).isEmptyDirectory();
    }
  }

  private static void assertRefused(Outcome outcome, String module) {
    assertThat(outcome.exitCode()).as(outcome.all()).isOne();
    assertThat(outcome.all().lines())
        .singleElement()
        .asString()
        .startsWith("segmenta: ")
        .contains(module, "--add-modules");
  }

  private static String health(int port) throws IOException {
    try (InputStream body =
        URI.create("http://127.0.0.1:" + port + "/health").toURL().openStream()) {
      return new String(body.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}

package io.segmenta.itests.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.Outcome;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.itests.manual.Block;
import io.segmenta.itests.manual.Example;
import io.segmenta.itests.manual.Terminal;
import io.segmenta.testbed.Fakebus;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.TestClient;
import io.segmenta.testbed.Transaction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Follows the manual from the SDK's zip, outside the checkout. */
class SdkIT {
  private static final String PAGE = "docs/writing-a-driver.md";
  private static final String[] SCRIPT_TOOLS = {"basename", "find", "sed", "tr"};
  private static final String CONFIGURATION =
      """
      version: 1
      mqtt: {url: "%s"}
      displays:
        meter:
          chip: max6958
          bus: i2c:1
          panel: max6958-4digit
          fields:
            main: {value: HELP}
        simulated:
          chip: max6958
          bus: sim:bench
          panel: max6958-4digit
      """;

  private static final String FLEET_MEMBER =
      """
      mqtt: {url: "tcp://localhost", base-topic: segmenta/%s}
      displays:
        meter: {chip: bu91796, bus: "sim:meter", panel: generic-4}
      """;

  private static final String SDK = "segmenta-sdk-" + Distribution.version();

  private static OfflineMaven maven;
  private static Path sdk;
  private static String exampleBuild;

  @BeforeAll
  static void unpackAndBuildTheExample(
      @TempDir Path folder, @Example("^unzip .*segmenta-sdk") Block tryIt) throws IOException {
    maven = OfflineMaven.in(folder.resolve("maven"));
    Path zip = Distribution.assembled().root().resolveSibling(SDK + ".zip");
    try (Terminal terminal = Terminal.bare(folder.resolve("with a space")).with("unzip")) {
      exampleBuild = terminal.link("bin/mvn", maven.command()).link(SDK + ".zip", zip).type(tryIt);
      sdk = terminal.file(SDK);
    }
  }

  @AfterAll
  static void removeLinks() throws IOException {
    maven.removeLinks();
  }

  @Test
  void theExamplePassesTheKitAndRunsInTheContainer() {
    assertThat(exampleBuild)
        .containsPattern("Tests run: 9, Failures: 0, Errors: 0, Skipped: 0.*Max6958Test")
        .containsPattern("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0.*Max6958IT")
        .doesNotContain("[WARNING]");
  }

  @ParameterizedTest
  @CsvSource({
    "api, io/segmenta/api/driver/Driver",
    "driver-kit, io/segmenta/driver/kit/DriverConformance",
    "container-kit, io/segmenta/container/kit/GatewayContainer"
  })
  void theRepositoryHasSourcesAndJavadoc(String artifact, String type) throws IOException {
    String stem = "repository/io/segmenta/%1$s/%2$s/%1$s-%2$s";
    Path path = sdk.resolve(stem.formatted(artifact, Distribution.version()));
    try (ZipFile sources = new ZipFile(path + "-sources.jar");
        ZipFile javadoc = new ZipFile(path + "-javadoc.jar")) {
      assertThat(sources.getEntry(type + ".java")).isNotNull();
      assertThat(javadoc.stream().map(ZipEntry::getName))
          .contains(type + ".html")
          .noneMatch(name -> name.startsWith("io/segmenta/internal"));
      assertThat(
              Stream.concat(sources.stream(), javadoc.stream()).map(ZipEntry::getTime).distinct())
          .as("times, which a reproducible build fixes")
          .hasSize(1);
    }
  }

  @Test
  void theManualLeadsToADriverOfOnesOwn(
      @TempDir Path folder,
      @Example("/new-driver ") Block copy,
      @Example(page = PAGE, language = "diff") Block change,
      @Example("^mvn -f acme7") Block build,
      @Example("^cp .*acme7-1.0.0.jar") Block deploy,
      @Example("chip: acme7") Block display,
      @Example(page = PAGE, value = "^segmenta status") Block status,
      @Example("^cp .*stopwatch") Block addStopwatch)
      throws IOException {
    try (Mosquitto broker = Mosquitto.start(folder.resolve("broker"));
        Terminal terminal = Terminal.in(folder.resolve("my home")).with(SCRIPT_TOOLS)) {
      TestClient client = broker.client("segmenta/hall/#");
      terminal.link("bin/mvn", maven.command()).link(SDK, sdk).broker(broker.port());
      terminal.configure("displays: {}\n");
      terminal.type("segmenta run");

      terminal.type(copy);
      apply(change, terminal.file("acme7/src/main/java/org/example/acme7"));
      assertThat(terminal.type(build)).contains("acme7.Acme7Test", "acme7.Acme7IT");
      terminal.type(deploy);
      client.awaitContaining("segmenta/hall/inventory", "org.example.acme7");
      terminal.configure(display.text());
      client.awaitLatest("segmenta/hall/meter/availability", "online");
      client.awaitContaining("segmenta/hall/meter/state", "\"shown\":\"HELP\"");
      assertThat(terminal.type(status)).contains("meter", "online", "HELP", "org.example.acme7");

      terminal.type(addStopwatch);
      client.awaitLatest("segmenta/hall/meter/state", it -> it.matches(".*\"shown\":\" *\\d.*"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', name one new folder",
    "My-Chip, cannot name a chip",
    "new, keyword of Java",
    "bin, exists already"
  })
  void newDriverRefusesABadName(String name, String cause, @TempDir Path folder) {
    try (Terminal terminal = Terminal.bare(folder).with(SCRIPT_TOOLS).link(SDK, sdk)) {
      Outcome outcome = terminal.attempt(SDK + "/new-driver " + name);

      assertThat(outcome.exitCode()).isEqualTo(2);
      assertThat(outcome.err()).contains(cause);
      assertThat(terminal.file(name).resolve("pom.xml")).doesNotExist();
    }
  }

  @Test
  void theExampleLightsAWaitingDisplay(@TempDir Path folder) throws IOException {
    Fakebus bus = Fakebus.in(Files.createDirectory(folder.resolve("bus")));
    TestHome home =
        TestHome.in(folder.resolve("home"))
            .configure(CONFIGURATION.formatted(TestHome.NO_BROKER))
            .write("etc/panels/max6958-4digit.yaml", exampleFile("max6958-4digit.yaml"))
            .with(bus);
    try (Running gateway = home.start()) {
      gateway.awaitLog("meter", "max6958");
      assertThat(bus.trace().on("i2c-1")).isEmpty();

      home.deploy("max6958.jar", exampleFile("target/max6958-1.0.0.jar"));
      // H, E, L and P with a to g in bits 6 to 0, and then the end of shutdown.
      awaitWrites(bus, "20 37 4f 0e 67", "04 01");
      gateway.awaitLog("simulated", "online");
    }
  }

  @Test
  void theManualsCommandsReleaseTheDriverAndTakeItBack(
      @TempDir Path folder,
      @Example(page = "docs/releases.md", value = "release keygen") Block makeKey,
      @Example("\\Aupdates:") Block updates,
      @Example(page = "docs/releases.md", value = "release build .*--serial 1") Block sign,
      @Example(page = "docs/releases.md", value = "release push 1") Block rollOut,
      @Example(page = "docs/releases.md", value = "release push 2") Block takeBack) {
    try (Mosquitto broker = Mosquitto.start(folder.resolve("broker"));
        Terminal terminal =
            Terminal.in(folder.resolve("home")).link("examples", sdk.resolve("examples"))) {
      TestClient client = broker.client("segmenta/#");
      terminal.broker(broker.port()).type(makeKey);
      for (String name : List.of("hall", "shed")) {
        terminal.configure(name + "/", FLEET_MEMBER.formatted(name) + updates.text());
        terminal.type("cp keys/release.pem " + name + "/etc/");
        terminal.type("segmenta run --home " + name);
        client.awaitLatest("segmenta/" + name + "/status", "online");
        client.awaitContaining("segmenta/" + name + "/inventory", "\"meter\"");
      }

      terminal.type(sign);
      terminal.type(rollOut);

      assertThat(terminal.type(takeBack)).contains("Release 2 has passed");
      client.awaitLatest("segmenta/shed/inventory", it -> !it.contains("max6958"));
    }
  }

  private static byte[] exampleFile(String path) throws IOException {
    return Files.readAllBytes(sdk.resolve("examples/driver").resolve(path));
  }

  /** Replaces each line with a minus, in the one file that has it, by the line below. */
  private static void apply(Block diff, Path sources) throws IOException {
    for (String change : diff.text().split("\n\n", -1)) {
      List<String> lines = change.lines().map(line -> line.substring(1)).toList();
      int changed = 0;
      try (Stream<Path> files = Files.list(sources)) {
        for (Path file : files.toList()) {
          String text = Files.readString(file);
          if (text.contains(lines.get(0))) {
            Files.writeString(file, text.replace(lines.get(0), lines.get(1)));
            changed++;
          }
        }
      }
      assertThat(changed).as("files that hold %s", lines.get(0)).isOne();
    }
  }

  private static void awaitWrites(Fakebus bus, String... sequence) {
    await()
        .atMost(Running.PATIENCE)
        .untilAsserted(() -> assertThat(writes(bus)).containsSequence(sequence));
  }

  private static List<String> writes(Fakebus bus) {
    return bus.trace().on("i2c-1").stream()
        .filter(transaction -> transaction.address() == 0x38)
        .map(Transaction::hex)
        .toList();
  }
}

package io.segmenta.itests.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.Outcome;
import io.segmenta.itests.harness.Patiently;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Fakebus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineIT {
  private static final String CONFIGURATION =
      """
      version: 1
      mqtt: {url: "%s"}
      displays:
        meter:
          chip: bu91796
          bus: "%s"
          panel: oso-featherwing
      """;

  @TempDir Path folder;
  private TestHome home;

  @BeforeEach
  void makeHome() {
    home = TestHome.in(folder.resolve("my home 100%"));
    home.configure(CONFIGURATION.formatted(TestHome.NO_BROKER, "sim:meter"));
  }

  @Test
  void helpNamesEveryCommand() {
    assertThat(home.run("--help").succeeded())
        .contains(
            "run [", "demo", "check [", "render --panel", "status [", "shell [", "panel import");
    assertThat(home.run("check", "--help").succeeded()).startsWith("Usage:");
  }

  @Test
  void theLauncherWorksThroughALinkAndHonoursTheJavaVariables() throws IOException {
    Path link =
        Files.createSymbolicLink(folder.resolve("link"), Distribution.assembled().launcher());
    home.launcher(List.of(link.toString()))
        .javaOptions("-XX:+UseG1GC -XX:TieredStopAtLevel=4 -showversion");
    Outcome version = home.run("--version");
    assertThat(version.succeeded()).matches("segmenta \\d+\\.\\d+\\.\\d+.*\n");
    assertThat(version.err()).contains("Runtime Environment");

    Outcome lost = home.environment(Map.of("JAVA_HOME", folder.toString())).run("--version");
    assertThat(lost.exitCode()).isEqualTo(1);
    assertThat(lost.err()).contains("JAVA_HOME", folder.toString());
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "start, unknown command 'start'",
        "run --hom x, no option '--hom'",
        "run --home, --home needs a folder",
        "check extra, no argument 'extra'",
        "check --json, no option '--json'"
      })
  void wrongUseIsNamed(String words, String cause) {
    Outcome outcome = home.run(words.split(" "));

    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err()).contains(cause).hasLineCount(1);
  }

  @Test
  void runWithNoConfigurationSaysHowToBeginAndLeavesNothing() throws IOException {
    Path empty = Files.createDirectory(folder.resolve("empty"));
    Outcome outcome = home.run("run", "--home=" + empty);

    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(outcome.err()).contains("etc/segmenta.yaml", "examples/starter");
    assertThat(empty).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"check", "run"})
  void everyFaultIsGivenWithItsLine(String command) {
    home.configure(
        CONFIGURATION.formatted(TestHome.NO_BROKER, "sim:meter") + "    refesh: 5s\ntrase: x\n");
    Outcome outcome = home.run(command);

    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(outcome.all())
        .containsPattern("segmenta.yaml:8: .*refresh")
        .containsPattern("segmenta.yaml:9: .*trace")
        .doesNotContain("Exception", "\tat ");
  }

  @Test
  void aFaultThatOnlyADriverSeesEndsTheStartBeforeAnyBusIsTouched() throws IOException {
    Fakebus bus = Fakebus.in(Files.createDirectory(folder.resolve("bus")));
    String faulty = "  other: {chip: bu9795, bus: 'spi:0.0', options: {bias: 1/5}}\n";
    home.with(bus).configure(CONFIGURATION.formatted(TestHome.NO_BROKER, "i2c:1") + faulty);
    Outcome outcome = home.run("run");

    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(outcome.all()).containsPattern("segmenta.yaml:8: .*bias").doesNotContain("broker");
    assertThat(bus.trace().all()).isEmpty();
  }

  @Test
  void checkTouchesNoBusAndWritesNothing() throws IOException {
    Fakebus bus = Fakebus.in(Files.createDirectory(folder.resolve("bus")));
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    home.with(bus).javaOptions("-Djava.io.tmpdir=" + temporary);
    home.configure(CONFIGURATION.formatted(TestHome.NO_BROKER, "i2c:1")).run("check").succeeded();

    assertThat(bus.trace().all()).isEmpty();
    assertThat(home.root().toFile().list()).containsExactly("etc");
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void checkWarnsOfUnitsAtTheLineOfTheFormula() {
    home.configure(
        """
        values:
          power: {topic: p, unit: W}
          volts: {topic: v, unit: V}
          sum: {expr: power + volts}
        displays:
          meter:
            chip: bu91796
            bus: sim:meter
            panel: generic-4
            fields:
              main:
                unit: kW
                expr: power * 2
        """);
    Outcome outcome = home.run("check");

    assertThat(outcome.succeeded()).contains("is fine");
    assertThat(outcome.err())
        .contains("segmenta.yaml:4: warning: the formula adds or compares 'W' and 'V'")
        .contains("segmenta.yaml:13: warning: the formula takes a number in 'W' to be in 'kW'")
        .hasLineCount(2);
  }

  @Test
  void checkWarnsOfAPinThatStaysDarkAndStillPasses() {
    String third = "  third: {chip: pcf8562, bus: 'sim:third', options: {duty: 1/3}}\n";
    home.panel("third", "version: 1\nicons: {lit: [31, 1], dark: [31, 2]}\n")
        .configure(CONFIGURATION.formatted(TestHome.NO_BROKER, "sim:meter") + third);
    Outcome outcome = home.run("check");

    assertThat(outcome.succeeded()).contains("is fine");
    assertThat(outcome.err())
        .contains("segmenta.yaml:8: warning: display 'third': pin [31, 2] of its panel stays dark")
        .hasLineCount(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"starter", "demo"})
  void theExamplesAreValid(String example) {
    Path path = Distribution.assembled().root().resolve("examples").resolve(example);

    assertThat(home.run("check", "--home", path.toString()).succeeded()).doesNotContain(".yaml:");
  }

  @Test
  void renderTakesAndPrintsUtf8UnderTheCLocale() {
    home.environment(Map.of("LC_ALL", "C", "LANG", "C"));
    // The shell spells the degree sign, whatever the locale of this test's own process.
    String script = "exec \"$0\" \"$@\" \"$(printf '42\\302\\260')\"";
    home.launcher(List.of("sh", "-c", script, Distribution.assembled().launcher().toString()));
    String drawn =
        home.run("render", "--panel", "oso-featherwing", "--chip", "bu91796").succeeded();

    // Digit five holds a, b, f and g, after the 4 and the 2.
    assertThat(drawn).containsIgnoringCase("4e 9b ca").containsPattern("[^\\p{ASCII}]");
  }

  @Test
  void panelImportPrintsAPanelThatRenders() {
    home.write(
        "pins.csv", "PIN,1,2\nCOM0,1A,1F\nCOM1,1B,1G\nCOM2,1C,1E\nCOM3,1D,\n".getBytes(UTF_8));
    home.panel("mine", home.run("panel", "import", "pins.csv").succeeded());

    assertThat(home.run("render", "--panel", "mine", "--chip", "bu91796", "7").succeeded())
        .containsIgnoringCase("e0");
  }

  @Test
  void statusAndShellReachTheRunningGatewayWhichCheckLeavesAlone() throws IOException {
    Outcome nobody = home.run("status");
    assertThat(nobody.exitCode()).isNotZero();
    assertThat(nobody.err()).contains("running");

    List<String> installed = listing(Distribution.assembled().root());
    try (Running gateway = home.start()) {
      home.run("check").succeeded();
      Patiently.until(
          () -> assertThat(home.run("status").succeeded()).contains("meter: online", "bu91796"));
      home.run("shell", "show", "meter", "-5").succeeded();
      assertThat(home.run("status", "--json").succeeded()).contains("\"-5\"");
      assertThat(home.launch("shell").finish("displays\n").succeeded()).contains("meter");
      assertThat(gateway.stop()).isZero();
    }
    assertThat(listing(Distribution.assembled().root())).isEqualTo(installed);
  }

  private static List<String> listing(Path root) throws IOException {
    try (Stream<Path> tree = Files.walk(root)) {
      return tree.map(Path::toString).sorted().toList();
    }
  }
}

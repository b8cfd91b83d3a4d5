package io.segmenta.itests.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.segmenta.itests.harness.BundleJar;
import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The manual's configurations, panels and pin tables, and the commands that need no gateway. */
class FilesIT {
  private static final String PANEL_PART =
      "\\A(version.*\n)?(name|fields|icons|bars):|\\A +(glyphs:|- \\{a:)";

  /** Keeps clear of the pins that the examples use. */
  private static final String ONE_DIGIT =
      """
      fields:
        main:
          digits:
            - {a: [8, 0], b: [8, 1], c: [8, 2], d: [8, 3], e: [9, 2], f: [9, 0], g: [9, 1]}
      """;

  /** Has the values, icons and bars that the examples of a display's keys name. */
  private static final String DISPLAY =
      """
      values: {flow: {topic: flow}}
      displays:
        meter:
          chip: bu91799
          bus: i2c:1
          panel: symbols
      """;

  private static final String SYMBOLS =
      """
      icons: {bell: [0, 0], wifi: [0, 1], battery: [0, 2]}
      bars: {signal: [[1, 0], [1, 1]]}
      """;

  @AutoClose private Terminal terminal;

  @BeforeEach
  void open(@TempDir Path folder) {
    terminal = Terminal.in(folder);
    terminal.write("etc/panels/symbols.yaml", ONE_DIGIT + SYMBOLS);
  }

  @TestFactory
  Stream<DynamicTest> checkFindsNoFault(
      @Example(language = "yaml", leftOver = true) List<Block> blocks) {
    terminal.write("etc/segmenta/password", "secret\n");
    terminal.type("segmenta release keygen keys && cp keys/release.pem etc/segmenta/ca.pem");
    return blocks.stream().map(block -> dynamicTest(block.toString(), () -> check(block)));
  }

  private void check(Block block) {
    String yaml = block.text();
    if (block.holds(PANEL_PART)) {
      boolean whole = block.holds("^fields:");
      terminal.write("etc/panels/example.yaml", whole ? yaml : ONE_DIGIT + yaml);
      yaml = DISPLAY.replace("symbols", "example");
    } else if (yaml.startsWith("    ")) {
      yaml = DISPLAY + yaml + (block.holds("options:") ? "" : "    options: {vlcd: 5.0}\n");
    } else if (yaml.startsWith("  ")) {
      yaml = "displays:\n" + yaml;
    }
    // The addresses stay as they are, since they decide what is valid, and check opens none.
    terminal.write(
        "etc/segmenta.yaml", yaml.replace("/etc/segmenta", terminal.file("etc/segmenta") + ""));

    Outcome outcome = terminal.attempt("segmenta check");
    assertThat(outcome.exitCode()).as("%s%n%s", block, outcome.all()).isZero();
    assertThat(outcome.all().lines())
        .as("%s", block)
        .singleElement()
        .asString()
        .contains("is fine");
  }

  @Test
  void theSchemaIsWhereAnEditorIsToldToLook(@Example("yaml-language-server") Block comment) {
    String path = comment.text().strip().replaceFirst(".*\\$schema=/usr/share/segmenta/", "");

    assertThat(Distribution.assembled().root().resolve(path)).content().contains("\"displays\"");
  }

  @Test
  void renderDraws(@Example("\\A(\\$ )?segmenta render --panel") List<Block> blocks) {
    for (Block block : blocks) {
      while (!block.untyped().isEmpty()) {
        String line = block.untyped().element().line();
        assertThat(terminal.typeNext(block))
            .containsPattern("Shown: \" *" + line.substring(line.lastIndexOf(' ') + 1));
      }
    }
  }

  @Test
  void aPinTableBecomesAPanel(
      @Example(language = "csv", value = "\\A.*\nCOM1") Block table,
      @Example("segmenta panel import") Block commands,
      @Example("^table.csv:") Block complaint) {
    terminal.write("table.csv", table.text());
    assertThat(terminal.type(commands)).contains("Shown: \"4.2\"");
    assertThat(terminal.file("etc/panels/meter.yaml")).content().contains("a: [4, 0]", "f: [5, 0]");

    terminal.write("table.csv", table.text().replace("2G", "2A"));
    assertThat(terminal.attempt("segmenta panel import table.csv").err())
        .contains(complaint.text());
  }

  @Test
  void aPinTableNamesTheChipsLines(@Example(language = "csv", value = "^SEG,") Block table) {
    terminal.write("table.csv", table.text());

    assertThat(terminal.type("segmenta panel import table.csv")).contains("a: [9, 3]", "f: [8, 3]");
  }

  @Test
  void aReleaseHasTheManifest(@Example("\"format\": 1") Block manifest) throws IOException {
    Files.write(terminal.file("driver.jar"), twoPieceBundle());
    terminal.type(
        "segmenta release keygen keys && segmenta release build --key keys/release.key"
            + " --group meters --serial 7 --out 7.release driver.jar");

    try (ZipFile release = new ZipFile(terminal.file("7.release").toFile())) {
      String actual =
          new String(
              release.getInputStream(release.getEntry("release.json")).readAllBytes(), UTF_8);
      // Another jar has another size, and other hashes.
      String ownFigures = "(?<=\"size\":) ?\\d+|\"\\p{XDigit}+…\"|\"\\p{XDigit}{64}\"";
      Printed.assertJson(
          actual.replaceAll(ownFigures, "0"), manifest.text().replaceAll(ownFigures, "0"));
    }
  }

  private static byte[] twoPieceBundle() {
    byte[] noise = new byte[70_000];
    new Random(1).nextBytes(noise);
    return BundleJar.named("org.example.driver").entry("noise", noise).bytes();
  }
}

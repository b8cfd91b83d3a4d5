package io.segmenta.tools;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.layout.PanelFiles;
import io.segmenta.layout.SegmentLayout;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ToolsTest {
  private static final String ONE_DIGIT =
      """
      version: 1
      name: Mine
      fields:
        main:
          digits:
            - {a: [0, 0], b: [0, 1], c: [0, 2], d: [0, 3], e: [1, 2], f: [1, 0], g: [1, 1]}
      """;

  private record Result(int code, String out, String err) {}

  @TempDir Path home;

  @Test
  void drawsANegativeNumber() {
    Result result = render("--panel", "generic-4", "-12.5");
    assertThat(result.out())
        .isEqualTo(
            """
            ╭────────────────────────────────────╮
            │              ╻   ╺━━━┓   ┏━━━╸     │
            │              ┃       ┃   ┃         │
            │  ╺━━━╸       ┃   ┏━━━┛   ┗━━━┓     │
            │              ┃   ┃           ┃     │
            │              ╹   ┗━━━╸ ● ╺━━━┛     │
            ╰────────────────────────────────────╯
            Shown: "-12.5"
            """);
    assertThat(result.code()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-HI-", "-hot", "----", "@abc", "-5°C", "-0.25"})
  void takesAnyText(String text) {
    assertThat(render(text, "--panel", "generic-14seg").out()).contains("Shown: \"" + text + "\"");
  }

  @Test
  void drawsTheChosenFieldAndEachStepOfAScroll() {
    assertThat(render("--panel", "xiaomi-lywsd03mmc", "--field", "humidity", "123").out())
        .contains("\"OL\"");
    String scroll = render("--panel", "generic-4", "HELLO").out();
    assertThat(scroll).contains("scrolling in 5 steps");
    assertThat(scroll.lines().filter(line -> line.startsWith("╭"))).hasSize(5);
  }

  @Test
  void theHomesPanelHidesTheShippedOne() throws IOException {
    Path file = Files.createDirectories(home.resolve("etc/panels")).resolve("generic-4.yaml");
    Files.writeString(file, ONE_DIGIT, StandardCharsets.UTF_16);
    assertThat(render("--panel", "generic-4", "7").out()).contains("Shown: \"7\"");
    assertThat(render("--panel", file.toString(), "7").out()).contains("Shown: \"7\"");
    assertThat(
            render("--home", home.resolve("other").toString(), "--panel", "generic-4", "7").out())
        .contains("\"   7\"");
    assertThat(panel("list").out()).containsPattern("generic-4 +Mine").contains("oso-featherwing");
    assertThat(panel("show", "generic-4").out()).isEqualTo(ONE_DIGIT);
  }

  @Test
  void printsWhatTheDriverSends() {
    assertThat(render("--panel", "generic-4", "--chip", "TOY", "--option", "segs=9", "1").out())
        .endsWith(
            """
            Start-up of toy (I2C address 0x3E), a transaction per line:
              FF
              FE
              06 01
              06 02
            Update from a blank glass:
              06 01
              06 02
            """);
  }

  @Test
  void aFullUpdateIsARefresh() {
    String args = "--panel generic-4 --chip toy --option segs=9 --option updates=full 1";
    assertThat(render(args.split(" ")).out()).endsWith("glass:\n  FE\n  06 01\n  06 02\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          --panel generik-4 1                          | 1 | did you mean 'generic-4'?
          --panel none.yaml 1                          | 1 | none.yaml:1: cannot read the file
          --panel generic-4 --field top 1              | 1 | unknown field 'top'
          --panel generic-4 1,234                      | 1 | decimal-separator
          --panel generic-4 --chip tyo 1               | 1 | did you mean 'toy'?
          --panel generic-4 --chip toy 1               | 1 | generic-4:8: toy has no pin [8, 0]
          --panel generic-4 --chip toy --option x=1 1  | 1 | unknown option 'x'
          --panel generic-4 --chip toy --option segs=0 1 | 1 | segs must be a whole number
          --panel generic-4                            | 2 | TEXT
          --panel generic-4 --chpi toy 1               | 2 | segmenta render --help
          1                                            | 2 | --panel
          """)
  void explainsAMistake(String args, int code, String message) {
    Result result = render(args.split(" "));
    assertThat(result.err()).contains(message).doesNotContain("Exception");
    assertThat(result.out()).isEmpty();
    assertThat(result.code()).isEqualTo(code);
  }

  @Test
  void importsATable() throws IOException {
    Path table =
        Files.writeString(
            home.resolve("t.csv"), "PIN;COM1;COM2;COM3;COM4\n1;1F;1G;1E;\n2;1A;1B;1C;1D\n");
    assertThat(
            panel(
                "import",
                table.toString(),
                "--name",
                "Mine",
                "--seg-order=descending",
                "--home",
                "."))
        .isEqualTo(new Result(0, ONE_DIGIT, ""));
    Files.writeString(table, "3;1A\n", StandardOpenOption.APPEND);
    Result result = panel("import", table.toString());
    assertThat(result.err()).startsWith(table + ":4: '1A' in cell B4 repeats");
    assertThat(result.code()).isOne();
    assertThat(panel("import", table.toString(), "--cell", "@B4=BAT", "--cell=@E2=1DP").out())
        .contains("bat: [2, 0]", "dp: [0, 3]");
  }

  @Test
  void everyCommandHasHelp() {
    assertThat(render("--help").out()).startsWith("Usage: segmenta render");
    assertThat(panel("--help").out()).contains("import", "list", "show");
    assertThat(panel("import", "--help").out())
        .startsWith("Usage: segmenta panel import")
        .contains("--digits-from");
    assertThat(panel().code()).isEqualTo(2);
  }

  private Result render(String... args) {
    return run(
        new RenderTool(
            new RenderTool.Services(
                new SegmentLayout(),
                new PanelFiles(),
                null,
                null,
                null,
                null,
                () -> List.of(new ToyDriver())),
            home),
        args);
  }

  private Result panel(String... args) {
    return run(new PanelTool(new PanelFiles(), home), args);
  }

  private static Result run(ToolProvider tool, String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = tool.run(new PrintWriter(out), new PrintWriter(err), args);
    return new Result(code, out.toString(), err.toString());
  }
}

package io.segmenta.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.segmenta.api.glass.Pin;
import io.segmenta.api.input.Fault;
import io.segmenta.api.input.FaultsException;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Panels;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pin tables as people copy them from datasheets, READMEs and code comments. */
class CopiedTablesTest {
  private static final String CSV =
      """
      PIN,COM1,COM2,COM3,COM4
      1,1A,1B,1C,DP1
      2,1F,1G,1E,1D
      3,,2B,2C,2A
      4,2F,2G,2E,2D
      """;
  private static final String SEGMENTS = "A,B,C,D,E,F,J,N,I,H,G,K,L,M";

  private final Panels panels = new PanelFiles();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bar-named-like-segments.csv",
        "com-heading-with-pin.md",
        "fourteen-a-to-n.csv",
        "meter-minus-escaped.csv",
        "meter-symbols.csv",
        "point-that-is-a-colon.csv",
        "quoted-cells.tsv",
        "ram-columns-in-spaces.txt",
        "seg-in-mixed-column.txt",
        "space-aligned.txt"
      })
  void aTableLikeARealOneGivesItsPanel(String file) throws IOException {
    Map<String, String> options =
        switch (file) {
          case "fourteen-a-to-n.csv" -> Map.of("segments", SEGMENTS);
          case "point-that-is-a-colon.csv" -> Map.of("cell", "P3=2COL,P4=3DP");
          default -> Map.of();
        };
    PanelFilesTest.assertSameWiring(
        panels.importTable(resource(file).getBytes(UTF_8), options),
        panels.parse(resource(file.replaceFirst("\\..*", ".expected.yaml"))));
  }

  @Test
  void digitNumbersThatStartAgainAreRefusedWithAdviceThatWorks() throws IOException {
    String table = resource("digit-numbers-restart.csv");
    assertThat(onlyFault(table).cause())
        .contains("'1F' in cell B6 starts a second digit 1", "renumber", "--fields");

    int second = table.indexOf("\n4,");
    String renumbered =
        table.substring(0, second)
            + table.substring(second).replace(",1", ",3").replace(",2", ",4");
    PanelFilesTest.assertSameWiring(
        panels.importTable(renumbered.getBytes(UTF_8), Map.of("fields", "main=1-2,second=3-4")),
        panels.parse(resource("digit-numbers-restart.expected.yaml")));
  }

  static Stream<String> fromCodeAndReadmes() {
    return Stream.of(
        """
        /*
         * The glass has 2 digits, where 1A is the top of the first.
         * Its pins 5 to 8 are COM1 COM2 COM3 COM4.
         *
         *   glass pin   port   segment on COM1  COM2  COM3  COM4
         *       1       PA3               1A    1B    1C    P1 (point)
         *       2       PA4               1F    1G    1E    1D
         *
         *       3       PB0                     2B    2C    2A
         *       4       PB1               2F    2G    2E    2D
         *
         * 4 pins take two bytes.
         */
        """,
        """
        //      | COM0 COM1 COM2 COM3
        // -----+--------------------
        // SEG0 | 1A   1B   1C   1DP   \\ byte 0
        // SEG1 | 1F   1G   1E   1D    /
        // SEG2 |      2B   2C   2A    \\ byte 1
        // SEG3 | 2F   2G   2E   2D    /
        """,
        """
        # +------+------+------+------+------+
        # | LCD  | SEG0 | SEG1 | SEG2 | SEG3 |
        # +======+======+======+======+======+
        # | COM0 |  1A  |  1F  |      |  2F  |
        # +------+------+------+------+------+
        # | COM1 |  1B  |  1G  |  2B  |  2G  |
        # +------+------+------+------+------+
        # | COM2 |  1C  |  1E  |  2C  |  2E  |
        # +------+------+------+------+------+
        # | COM3 |  DP1 |  1D  |  2A  |  2D  |
        # +------+------+------+------+------+
        """,
        """
        ┌──────┬─────┬────┬────┬────┐
        │      │ 1   │ 2  │ 3  │ 4  │
        ├──────┼─────┼────┼────┼────┤
        │ COM1 │ 1A  │ 1F │    │ 2F │
        │ COM2 │ 1B  │ 1G │ 2B │ 2G │
        ├──────┼─────┼────┼────┼────┤
        │ COM3 │ 1C  │ 1E │ 2C │ 2E │
        │ COM4 │ 1DP │ 1D │ 2A │ 2D │
        └──────┴─────┴────┴────┴────┘
        """,
        """
        static const char *names[4][4] = {
            // COM0  COM1  COM2  COM3
            {"1A", "1B", "1C", "DP1"}, // SEG0
            {"1F", "1G", "1E", "1D"}, // SEG1
            {"", "2B", "2C", "2A"}, // SEG2
            {"2F", "2G", "2E", "2D"}, // SEG3
        };
        """,
        """
        | Pin | **COM1** | **COM2** | **COM3** | **COM4** |
        |:---:|:-:|:-:|:-:|:-:|
        | **1** | `1A` | `1B` | `1C` | `DP1` |
        | **2** | 1\\_F | <b>1G</b> | *1E* | 1D* |
        | **3** | &nbsp; | ‘2B’ | [2C] | (2A) |
        | **4** | 2F | 2G | 2E | 2D |
        """);
  }

  static Stream<String> fromDatasheets() {
    return Stream.of(
        """
        PIN 1 2 3 4 5 6 7 8
        COM1 1A 1F -- 2F COM1
        COM2 1B 1G 2B 2G COM2
        COM3 1C 1E 2C 2E COM3
        COM4 DP1 1D 2A 2D COM4
        """,
        """
        PIN NO. COM 1 COM 2 COM 3 COM 4
        1 1A 1B 1C DP1
        2 1F 1G 1E 1D
        3 / 2B 2C 2A
        4 2F 2G 2E 2D
        5 COM1
        6 COM2
        7 COM3
        8 COM4
        """,
        """
        COM0  COM1  COM2  COM3
        SEG0   1A    1B    1C    DP1
        SEG1   1F    1G    1E    1D
        SEG2         2B    2C    2A
        SEG3   2F    2G    2E    2D
        """,
        """
        Pin        1    2
        5 - COM1   1A   1F
        6 - COM2   1B   1G
        7 - COM3   1C   1E
        8 - COM4   DP1  1D

        Pin        3    4
        5 - COM1        2F
        6 - COM2   2B   2G
        7 - COM3   2C   2E
        8 - COM4   2A   2D
        """,
        """
        COM1 1A 1F - 2F
        COM2 1B 1G 2B 2G
        COM3 1C 1E 2C 2E
        COM4 DP1 1D 2A 2D
        """,
        "\t\tCOM0\tCOM1\tCOM2\tCOM3\nSEG0 (pin 12)\t1A\t1B\t1C\tDP1\nSEG1\t\t1F\t1G\t1E\t1D\n"
            + "SEG2\t\t\t2B\t2C\t2A\nSEG3\t\t2F\t2G\t2E\t2D\n",
        CSV.replaceAll("(?m)^", "// "));
  }

  @ParameterizedTest(name = "copy {index}")
  @MethodSource({"fromCodeAndReadmes", "fromDatasheets"})
  void aCopyReadsLikeTheSpreadsheet(String copy) {
    PanelFilesTest.assertSameWiring(read(copy), read(CSV));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1$1 - COM$1",
        "1$1/COM$1",
        "COM$1/1$1",
        "1$1 (COM$1)",
        "Pin 1$1: COM$1",
        "COM$1 pin 1$1",
        "COM$1 – 1$1",
        "PB$1 COM$1",
        "LCD_COM$1",
        "COM[$1]",
        "COM$1 [P3.$1]",
        "COM$1<br>1$1",
        "'COM$1'"
      })
  void aComLineMayCarryItsPin(String heading) {
    PanelFilesTest.assertSameWiring(read(CSV.replaceAll("COM(.)", heading)), read(CSV));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "PA$1 SEG1$1",
        "SEG1$1/PA$1",
        "SEG1$1 (PA$1)",
        "LCD_SEG1$1",
        "P3.$1/S1$1",
        "SEG[1$1]",
        "L1$1",
        "$1 - SEG 1$1"
      })
  void aSegLineMayStandAmongOtherNames(String name) {
    String table = CSV.replace("PIN,", "PIN,MCU,").replaceAll("(?m)^([1-4]),", "$1," + name + ",");
    assertThat(read(table).fields().get("main").digits().get(0).dp().pins())
        .containsExactly(new Pin(11, 3));
  }

  @Test
  void ofTwoColumnsOfSegLinesOnlyTheChipsCounts() {
    String table = CSV.replace("PIN,", "Driver,LCD,").replaceAll("(?m)^([1-4]),", "SEG2$1,SEG$1,");
    assertThat(read(table).pins().pins()).contains(new Pin(21, 0));
    assertThat(onlyFault(table.replace("Driver", "Net")).cause())
        .contains("'SEG21' in cell A2 leaves the chip's SEG line in doubt, under 'NET'");
    assertThat(onlyFault(CSV.replaceAll("(?m)^([1-4]),", "SEG$1/SEG2$1,")).cause())
        .contains("in doubt, under 'PIN'");
  }

  @Test
  void aWordInBracketsSaysWhatALabelIs() {
    Panel panel = read(CSV.replace("DP1", "P1 (colon)").replace("3,,", "3,T1 (minus),"));
    assertThat(panel.fields().get("main").digits().get(0).colon().pins())
        .containsExactly(new Pin(0, 3));
    assertThat(panel.fields().get("main").minus().pins()).containsExactly(new Pin(2, 0));
  }

  @Test
  void aStaticGlassMayBeListedWithSpaces() {
    String table =
        """
        Pin  Segment    Pin  Segment
        1    COM        6    1E
        2    1A         7    1F
        3    1B         8    1G
        4    1C         9    Low bat
        5    1D
        """;
    PanelFilesTest.assertSameWiring(read(table), read(table.replaceAll(" {2,}", ",")));
  }

  @Test
  void aRowThatHasLostAnEmptyCellIsRefused() {
    Fault fault = onlyFault(CSV.replaceAll(",+", " "));
    assertThat(fault.in("t")).startsWith("t:4: this row neither lines up").contains("write - in");
  }

  @Test
  void aRepeatedFaultIsSaidOnce() throws IOException {
    assertThat(onlyFault(resource("fourteen-a-to-n.csv")).cause())
        .contains("--segments", "(likewise '2G' in cell");
  }

  /** However a table is spaced, it gives its panel. Once it loses that, it may only be refused. */
  @ParameterizedTest
  @CsvSource({"true, 400, 400", "false, 100, 399"})
  void spacingNeverChangesThePanel(boolean padded, int least, int most) {
    Random random = new Random(7);
    int imported = 0;
    for (int round = 0; round < 400; round++) {
      List<List<String>> cells = randomTable(random);
      String text = padded ? padded(cells, random) : joined(cells, " ").replaceAll(" +", " ");
      Panel expected = read(joined(cells, ","));
      try {
        Panel panel = read(text);
        assertThat(panel.fields()).as(text).isEqualTo(expected.fields());
        assertThat(panel.icons()).as(text).isEqualTo(expected.icons());
        imported++;
      } catch (FaultsException e) {
        assertThat(padded).as("%s%n%s", text, e.getMessage()).isFalse();
      }
    }
    assertThat(imported).isBetween(least, most);
  }

  private static List<List<String>> randomTable(Random random) {
    List<String> labels = new ArrayList<>();
    List<String> spares = List.of("", "", "-", "S%d", "BAT%d", "DP%d");
    int digits = 1 + random.nextInt(6);
    for (int digit = 1; digit <= digits; digit++) {
      List<String> own = new ArrayList<>();
      for (char segment = 'A'; segment <= 'G'; segment++) {
        own.add("" + digit + segment);
      }
      own.add(random.nextInt(8), spares.get(random.nextInt(6)).replace("%d", "" + digit));
      labels.addAll(own);
    }
    boolean segs = random.nextBoolean();
    int first = random.nextInt(12);
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of(segs ? "" : "PIN", "COM1", "COM2", "COM3", "COM4"));
    for (int pin = 0; pin < 2 * digits; pin++) {
      String name = (segs ? "SEG" : "") + (first + pin);
      rows.add(
          Stream.concat(Stream.of(name), labels.subList(4 * pin, 4 * pin + 4).stream()).toList());
    }
    return random.nextBoolean()
        ? rows
        : IntStream.range(0, 5)
            .mapToObj(at -> rows.stream().map(row -> row.get(at)).toList())
            .toList();
  }

  private static String padded(List<List<String>> cells, Random random) {
    int width = 6 + random.nextInt(4);
    List<UnaryOperator<String>> styles =
        List.of(
            cell -> cell + " ".repeat(width - cell.length()),
            cell -> " ".repeat(width - cell.length()) + cell,
            cell ->
                (" ".repeat((width - cell.length()) / 2) + cell + " ".repeat(width))
                    .substring(0, width));
    UnaryOperator<String> style = styles.get(random.nextInt(3));
    String mark = List.of("", "// ", " * ", "# ", "; ", "-- ").get(random.nextInt(6));
    return joined(cells.stream().map(row -> row.stream().map(style).toList()).toList(), "")
        .replaceAll("(?m)^", mark);
  }

  private static String joined(List<List<String>> cells, String separator) {
    return cells.stream().map(row -> String.join(separator, row)).collect(Collectors.joining("\n"));
  }

  private Fault onlyFault(String table) {
    List<Fault> faults = assertThrows(FaultsException.class, () -> read(table)).faults();
    assertThat(faults).hasSize(1);
    return faults.get(0);
  }

  private Panel read(String table) {
    return panels.importTable(table.getBytes(UTF_8), Map.of());
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = CopiedTablesTest.class.getResourceAsStream("/tables/" + name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}

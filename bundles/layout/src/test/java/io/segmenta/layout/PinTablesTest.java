package io.segmenta.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.glass.Pin;
import io.segmenta.api.input.FaultsException;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Digit;
import io.segmenta.api.layout.Field;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Panels;
import io.segmenta.api.layout.Rendering;
import io.segmenta.api.layout.Value;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PinTablesTest {
  private static final String TABLE =
      """
      PIN,1,2,3,4,5,6,7,8,9,10,11,12,13
      COM1,COM1,-,-,-,1A,1F,2A,2F,3A,3F,4A,4F,COL
      COM2,-,COM2,-,-,1B,1G,2B,2G,3B,3G,4B,4G,-
      COM3,-,-,COM3,-,1C,1E,2C,2E,3C,3E,4C,4E,-
      COM4,-,-,-,COM4,1D,1DP,2D,2DP,3D,3DP,4D,4DP,-
      """;

  private final Panels panels = new PanelFiles();
  private final Panel generic = panels.parse(panels.shipped("generic-4").orElseThrow());

  static Stream<String> shapes() {
    String bare = columns(TABLE, 0, 5, 6, 7, 8, 9, 10, 11, 12, 13);
    return Stream.of(
            TABLE,
            bare,
            TABLE.toLowerCase(Locale.ROOT),
            TABLE.replace("-", ""),
            TABLE.replace("-", "—").replace(",", " , "),
            TABLE.replace("-", "/").replace("COM", "COM "),
            TABLE.replace("1A", "１Ａ").replace("COL", ":"),
            TABLE
                .replace("COM1", "COM0")
                .replace("COM2", "COM1")
                .replace("COM3", "COM2")
                .replace("COM4", "COM3"),
            TABLE
                .replace("COM1", "BPA")
                .replace("COM2", "BPB")
                .replace("COM3", "BPC")
                .replace("COM4", "BPD"),
            TABLE.replaceAll("([1-4])([A-G]|DP)\\b", "$2$1"),
            TABLE.replaceAll("([1-4])DP", "P$1").replace("COL", "COL1"),
            TABLE.replaceAll("([1-4])DP", "$1H").replace("COL", "2COL"),
            TABLE.replaceAll("([^,\n]+)", "\"$1\""),
            TABLE.replaceAll(",COM[1-4]", ",COM"),
            TABLE.replaceAll(",COM[1-4]", ","),
            TABLE.replaceAll("(?m)^COM", ""),
            TABLE.replace("PIN,1,2,3,4,", "PIN,COM1,COM2,COM3,COM4,"),
            TABLE.replace("\n", ",,\n\n").replaceAll("(?m)^", ","),
            "Glass 8310,8310,rev. 2\n\n" + TABLE + "\nNote: 1/4 duty,1/3 bias\n",
            columns(TABLE, 0, 5, 6, 1, 2, 7, 8, 9, 10, 11, 12, 13, 3, 4),
            columns(TABLE, 0, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1),
            columns(TABLE, 0, 1, 2, 3, 4, 5, 6, 7) + "\n" + columns(TABLE, 0, 8, 9, 10, 11, 12, 13),
            columns(TABLE, 0, 1, 2, 3, 4, 5, 6, 7, 0, 8, 9, 10, 11, 12, 13),
            bare.replaceFirst(".*", ",SEG0,SEG1,SEG2,SEG3,SEG4,SEG5,SEG6,SEG7,SEG8"),
            bare.replaceFirst(".*\n", ""),
            bare.replaceAll("(?m)^COM(.)", "Backplane #$1 (pin 1$1)"),
            TABLE.replace("-", "*"),
            TABLE.replaceAll("([1-4])([A-G]|DP)\\b", "DIG$1_$2"),
            TABLE.replace("1DP", "P1").replace("3DP", "D.P.3"),
            TABLE.replaceAll("(?m)^(COM.)(,[^,]*){4}", "$1,COM1,COM2,COM3,COM4"),
            TABLE.replaceAll(",COM.", ",-").replace("COM1,-,-,-,-", "COM1,COM1,COM2,COM3,COM4"),
            TABLE.replaceFirst("\n", "\nDigit,,,,,1,1,2,2,3,3,4,4,\n"),
            TABLE.replaceFirst("\n", "\nChip,COM0,COM1,COM2,COM3,S0,S1,S2,S3,S4,S5,S6,S7,S8\n"))
        .flatMap(table -> Stream.of(table, transposed(table)))
        .flatMap(
            table -> Stream.of(",", ";", "\t").map(separator -> table.replace(",", separator)));
  }

  @ParameterizedTest(name = "shape {index}")
  @MethodSource("shapes")
  void readsEveryShapeAlike(String table) {
    Panel panel = read(table);
    assertThat(panel.fields()).as(table).isEqualTo(generic.fields());
    assertThat(panel.icons()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void readsWhatSpreadsheetsSave(String encoding) {
    String table =
        "sep=;\r\n" + TABLE.replace("4G,-", "4G,°C").replace(",", ";").replace("\n", "\r\n");
    Panel panel = panels.importTable(table.getBytes(Charset.forName(encoding)), Map.of());
    assertThat(panel.fields()).isEqualTo(generic.fields());
    assertThat(panel.icons()).containsOnlyKeys("deg-c");
  }

  @Test
  void otherCellsAreIcons() {
    Panel panel =
        read(
            TABLE.replace("4G,-", "4G,S3").replace("4E,-", "4E,K1").replace("4DP,-", "Low bat,P1"));
    assertThat(panel.icons().keySet()).containsExactly("low-bat", "s3", "k1", "p1");
    assertThat(panel.icons().get("s3").pins().pins()).containsExactly(new Pin(8, 1));
  }

  @ParameterizedTest
  @CsvSource({
    "first-seg, 4, 4, 1",
    "first-com, 2, 0, 3",
    "seg-order, descending, 8, 1",
    "com-order, descending, 0, 2",
    "segs, '15-12, 20-24', 15, 1",
    "digits-from, right, 6, 1",
    "fields, 'main=3-4,top=1-2', 4, 1",
    "first-seg, ' ', 0, 1"
  })
  void anOptionMovesThePins(String option, String value, int seg, int com) {
    Digit first = main(TABLE.replace("COL", "2COL"), option, value).digits().get(0);
    assertThat(first.segments().get("b").pins()).containsExactly(new Pin(seg, com));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SEG,,,,,20,21,12,13,4,5,6,7,0                         | 3
          SEG (BU91799),-,-,-,-,20,21,12,13,4,5,6,7,0           | 3
          SEG,COM3,COM2,COM1,COM0,20,21,12,13,4,5,6,7,0         | 0
          IC,COM0,COM3,COM2,COM1,S20,S21,S12,S13,S4,S5,S6,S7,S0 | 1
          """)
  void theTableMayNameTheChipsLines(String lines, int com) {
    for (String table : List.of(TABLE.replaceFirst("\n", "\n" + lines + "\n"), TABLE + lines)) {
      for (String shape : List.of(table, transposed(table))) {
        assertThat(main(shape).digits().get(1).dp().pins()).containsExactly(new Pin(13, com));
      }
    }
  }

  @Test
  void aPinMayCarryItsSegLine() {
    String table = "Pin,COM0,COM1,COM2,COM3\n1 (SEG9),1A,1B,1C,1D\n2 (SEG4),1F,1G,1E,1DP\n";
    assertThat(main(table).digits().get(0).dp().pins()).containsExactly(new Pin(4, 3));
  }

  @Test
  void anHInAnotherSpellingThanTheDigitsIsNoPoint() {
    Panel panel = read(TABLE.replaceAll("([1-4])DP", "H$1"));
    assertThat(panel.icons()).containsOnlyKeys("h1", "h2", "h3", "h4");
  }

  @Test
  void aColonFollowsTheDigitWhoseRightSideSharesItsPin() {
    String table =
        """
        PIN,1,2,3,4,5,6
        COM1,1F,1A,2F,2A,3F,3A
        COM2,1G,1B,2G,2B,3G,3B
        COM3,1E,1C,2E,2C,3E,3C
        COM4,1D,COL,2D,-,3D,-
        """;
    assertThat(main(table).digits().get(0).colon().pins()).containsExactly(new Pin(1, 3));
    assertThatThrownBy(() -> read(table.replace("COL,2D,-,3D,-", "-,2D,-,3D,COL")))
        .hasMessageContaining("'COL' in cell G5 does not say which digit it follows");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1ADEG", "AGDE1"})
  void aClocksFirstDigitMayShowJustOneAndTwo(String bars) {
    Panel panel = read(TABLE.replace("1A", bars).replaceAll("1[D-G]\\b", "-"));
    Field clock = panels.parse(panels.write(panel)).fields().get("main");
    Rendering time = new SegmentLayout().render(clock, FieldFormat.PLAIN, Value.text("23:59"));
    assertThat(time.shown()).isEqualTo("23:59");
    assertThat(time.steps().get(0).pins().stream().filter(pin -> pin.seg() == 0))
        .containsExactlyInAnyOrder(new Pin(0, 0), new Pin(0, 1));
  }

  @Test
  void aRepeatedComLineIsAFault() {
    String bare = columns(TABLE, 0, 5, 6, 7, 8, 9, 10, 11, 12, 13).replace("COM3", "COM2");
    assertThatThrownBy(() -> read(bare)).hasMessageContaining("'COM2' in cell A4 repeats a COM");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          IC,,,,,40,39,38,37,36,35,34,33,32             | starts a second numbering
          SEG,COM3,,,,20,21,12,13,4,5,6,7,0             | give every COM pin one of its own
          SEG,COM0,COM0,COM2,COM3,20,21,12,13,4,5,6,7,0 | give every COM pin one of its own
          """)
  void unclearLinesOfTheChipAreAFault(String lines, String cause) {
    assertThatThrownBy(() -> read(TABLE.replaceFirst("\n", "\n" + lines + "\n")))
        .hasMessageContainingAll("in cell", cause);
  }

  @Test
  void anEmptyPinTakesASegLineUnlessItIsNotConnected() {
    String table = TABLE.replace("PIN,", "PIN,0,").replaceAll("(?m)^(COM.),", "$1,?,");
    assertThat(main(table.replace("?", "-")).digits().get(0).dp().pins())
        .containsExactly(new Pin(2, 3));
    assertThat(main(table.replace("?", "NC"))).isEqualTo(generic.fields().get("main"));
  }

  @Test
  void pointsMayStandBeforeTheirDigit() {
    Field field = main(TABLE, "points", "before");
    assertThat(field.leadingDp().pins()).containsExactly(new Pin(1, 3));
    assertThat(field.digits().get(0).dp().pins()).containsExactly(new Pin(3, 3));
    assertThat(field.digits().get(3).dp().pins()).isEmpty();
  }

  @Test
  void theColonIsInTheMiddleUnlessAnOptionSaysOtherwise() {
    assertThat(main(TABLE, "digits-from", "right").digits().get(1).colon().pins()).hasSize(1);
    assertThat(main(TABLE, "colon-after", "3").digits().get(2).colon().pins()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3BC", "BC3", "3B/3C", "\"3B,C\"", "3B3C"})
  void readsAStaticMeterGlassNumberedFromTheRight(String half) {
    String table =
        """
        Pin No.,Segment,Pin No.,Segment
        1,COM,11,2A
        2,MINUS,12,2B
        3,%s,13,2C
        4,1A,14,2D
        5,1B,15,2E
        6,1C,16,2F
        7,1D,17,2G
        8,1E,18,DP2
        9,1F,19,DP3
        10,1G,20,COM
        """
            .formatted(half);
    Field field = main(table);
    assertThat(field.minus().pins()).containsExactly(new Pin(0, 0));
    assertThat(field.halfDigit().pins()).containsExactly(new Pin(1, 0));
    assertThat(field.leadingDp().pins()).containsExactly(new Pin(17, 0));
    assertThat(field.digits().get(0).segments().get("a").pins()).containsExactly(new Pin(9, 0));
    assertThat(new SegmentLayout().render(field, FieldFormat.PLAIN, Value.text("-19.9")).shown())
        .isEqualTo("-19.9");
  }

  @Test
  void readsFourteenSegmentsUnderAnyLettering() {
    String table =
        "PIN,COM0,COM1,COM2,COM3\n1,1A,1B,1C,1D\n2,1E,1F,1G1,1G2\n3,1H,1J,1K,1L\n4,1M,1N,1DP,\n";
    Digit expected =
        panels
            .parse(panels.shipped("generic-14seg").orElseThrow())
            .fields()
            .get("main")
            .digits()
            .get(0);
    assertThat(main(table).digits()).containsExactly(expected);
    String other = table.replace("1G1", "1G").replace("1G2", "1I");
    assertThatThrownBy(() -> read(other)).hasMessageContainingAll("'1G' in cell D3", "'segments'");
    assertThat(main(other, "segments", "a,b,c,d,e,f,g,i,h,j,k,l,m,n").digits())
        .containsExactly(expected);
  }

  @Test
  void tiedSegmentsSurviveTheFile() {
    Panel panel = read(TABLE.replace("3A", "3AD").replace("3D,", "-,"));
    assertThat(panel.fields().get("main").digits().get(2).segments().get("d").pins())
        .containsExactly(new Pin(4, 0));
    PanelFilesTest.assertSameWiring(panels.parse(panels.write(panel)), panel);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          2G       | 2A      | 3 | '2A' in cell I3 repeats '2A' in cell H2
          2G       | -       | 3 | '-' in cell I3 may belong to digit 2, which lacks G
          ,2G,     | ,,      | 3 | the empty cell I3 may belong to digit 2, which lacks G
          2G       | 26      | 3 | '26' in cell I3 may belong to digit 2, which lacks G; --cell 26=NAME
          2G       | 3G      | 3 | '3G' in cell I3 may belong to digit 2, which lacks G; --cell @I3=NAME
          2A       | 2G      | 2 | '2G' in cell H2 may belong to digit 2, which lacks A
          2DP      | 2G1     | 5 | '2G1' in cell I5 is of digit 2, which has the segments
          4G,-     | 4G,*    | 3 | '*' in cell N3 differs from the table's empty cells
          4G,-     | 4G,—    | 3 | '—' in cell N3 differs from the table's empty cells
          2DP      | DP      | 5 | 'DP' in cell I5 does not say whose point it is
          2DP      | 7DP     | 5 | '7DP' in cell I5 is the point of a digit that the table lacks
          2DP      | DP1     | 5 | 'DP1' in cell I5 repeats '1DP' in cell G5
          4G,-     | 4G,COL2 | 2 | 'COL' in cell N2 does not say which digit it follows
          4G,-     | 4G,?    | 3 | '?' in cell N3 needs a name
          ,9,      | ,8,     | 1 | '8' in cell J1 repeats pin 8
          ,9,      | ,,      | 2 | '3A' in cell J2 has no pin number
          -,COM2,- | -,COM3,- | 3 | 'COM3' in cell C3 stands where COM2 belongs
          COM2,-,COM2 | COM2,5A,COM2 | 3 | '5A' in cell B3 is on the pin of a COM line
          COM4     | C0M4    | 5 | '1D' in cell F5 belongs to no COM line
          -,COM2,- | -,C0M2,- | 3 | 'C0M2' in cell C3 may be the pin of COM2
          COM1,COM1,- | LINE1,COM1,- | 2 | 'COM1' in cell B2 is apart from the other COM lines
          COM      | LINE    | 1 | no pin table found
          """)
  void namesTheCellAtFault(String good, String bad, int line, String cause) {
    FaultsException e =
        Assertions.assertThrows(FaultsException.class, () -> read(TABLE.replace(good, bad)));
    assertThat(e.faults())
        .anySatisfy(fault -> assertThat(fault.in("t")).startsWith("t:" + line + ": " + cause));
  }

  @ParameterizedTest
  @CsvSource({
    "frist-seg, 1, did you mean 'first-seg'",
    "first-seg, 300, from 0 to 255",
    "first-seg, 250, the limit is 255",
    "segs, 0-3, the glass has 9 pins",
    "segs, '1,1', given twice",
    "digits-from, top, 'left, right'",
    "fields, main=1-5, digit 5",
    "fields, main=1-3, no field lists",
    "colon-after, '1,2', the table has 1",
    "cell, 1A, is not written like P3=2COL",
    "cell, P9=1DP, has no such cell",
    "cell, @Z9=1DP, has no such cell",
    "cell, '1DP=X,1DP=Y', twice",
    "segments, 'a,b', '7, 14 or 16'"
  })
  void refusesAWrongOption(String option, String value, String cause) {
    assertThatThrownBy(() -> main(TABLE, option, value))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aDamagedTableIsFaultedOrElseGivesAValidFile() {
    Random random = new Random(5);
    int imported = 0;
    for (int round = 0; round < 1500; round++) {
      String table =
          Damage.to(
              round % 2 == 0 ? TABLE : transposed(TABLE), ",,;\t\n\"- 0129ABGHKPS:°😀", random);
      Panel panel;
      try {
        panel = read(table);
      } catch (FaultsException e) {
        assertThat(e.getMessage()).as(table).containsAnyOf("cell", "table");
        continue;
      }
      PanelFilesTest.assertSameWiring(panels.parse(panels.write(panel)), panel);
      imported++;
    }
    assertThat(imported).isBetween(30, 1000);
  }

  private Panel read(String table) {
    return panels.importTable(table.getBytes(UTF_8), Map.of());
  }

  private Field main(String table) {
    return read(table).fields().get("main");
  }

  private Field main(String table, String option, String value) {
    return panels.importTable(table.getBytes(UTF_8), Map.of(option, value)).fields().get("main");
  }

  private static String columns(String table, int... kept) {
    return table
        .lines()
        .map(line -> line.split(",", -1))
        .map(
            cells ->
                IntStream.of(kept)
                    .mapToObj(at -> cells[at])
                    .collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }

  private static String transposed(String table) {
    List<String[]> rows = table.lines().map(line -> line.split(",", -1)).toList();
    return IntStream.range(0, rows.stream().mapToInt(row -> row.length).max().orElse(0))
        .mapToObj(
            at ->
                rows.stream()
                    .map(row -> at < row.length ? row[at] : "")
                    .collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }
}

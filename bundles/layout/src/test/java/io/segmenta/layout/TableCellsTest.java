package io.segmenta.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.layout.Field;
import io.segmenta.api.layout.Panel;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of a pin table's odd cells, and of those that the user renames. */
class TableCellsTest {
  private static final String TABLE =
      """
      SEG,COM0,COM1,COM2,COM3
      0,1A,1B,1C,-
      1,1F,1G,1E,1D
      2,2A,2B,2C,-
      3,2F,2G,2E,2D
      """;

  @ParameterizedTest
  @ValueSource(strings = {"\\-", "−", "(-)", "[-]"})
  void aDashThatStandsOutIsTheMinus(String dash) {
    String table = TABLE + "4,-," + dash + ",-,-\n";
    for (String shape : new String[] {table, table.replace(",", "  "), table.replace(",", "|")}) {
      assertThat(main(read(shape, "")).minus()).as(shape).isEqualTo(at(4, 1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\\-", "−", "(-)", "*"})
  void aFrequentMarkBesidePlainEmptyCellsIsNeverDropped(String mark) {
    String table = TABLE + "4,X,BAT,-,X\n5,X,LOW,HOLD,AUTO\n".replace("X", mark);
    for (String shape : new String[] {table, table.replace(",-", ",")}) {
      assertThatThrownBy(() -> read(shape, ""))
          .hasMessageContainingAll("in cell B6 differs", "--cell @B6=NAME", "E6", "B7");
      assertThat(read(shape, mark + "=-").icons()).containsOnlyKeys("bat", "low", "hold", "auto");
    }
  }

  @Test
  void minusSignsMayOutnumberTheEmptyCells() {
    assertThatThrownBy(() -> read(TABLE + "4,\\-,\\-,\\-,BAT", ""))
        .hasMessageContaining("in cell B6 differs");
  }

  @Test
  void aTableMayEscapeAllItsEmptyCells() {
    Panel panel = read((TABLE + "4,-,-,-,-\n5,-,-,BAT,-\n").replace("-", "\\-"), "");
    assertThat(main(panel)).isEqualTo(main(read(TABLE, "")));
    assertThat(panel.icons()).containsOnlyKeys("bat");
  }

  @ParameterizedTest
  @ValueSource(strings = {",BAT,-,-,-", "1O,BAT,LOW,HOLD,AUTO", ",Low bat,-,-,-", "4,-,-,*,-"})
  void aCellThatHasNoPlaceIsNeverDropped(String row) {
    assertThatThrownBy(() -> read(TABLE + row, "")).hasMessageMatching("(?s).*in cell [BD]6 .*");
    assertThatThrownBy(() -> read(TABLE.replaceFirst("\n", "\n" + row + "\n"), ""))
        .hasMessageMatching("(?s).*in cell [BD]2 .*");
  }

  @ParameterizedTest
  @CsvSource({
    "'B1,B2,B3,B4', b1 b2 b3 b4",
    "'A1,G2,G3,-', a1 g2 g3",
    "'G0,-,-,-', g0",
    "'M,m,M-2,k', m m-3 m-2 k",
    "'M1,m1,~,▲', m1 m1-2 ac black-up-pointing-triangle"
  })
  void everyOtherCellIsAnIconOfItsOwn(String row, String names) {
    Panel panel = read(TABLE + "4," + row, "");
    assertThat(main(panel)).isEqualTo(main(read(TABLE, "")));
    assertThat(panel.icons().keySet()).containsExactly(names.split(" "));
  }

  @Test
  void whereTheNumberComesLastACellWithItFirstIsAnIcon() {
    Panel panel = read(TABLE.replaceAll("([12])([A-G])", "$2$1") + "4,1B,2B,3B,-", "");
    assertThat(main(panel)).isEqualTo(main(read(TABLE, "")));
    assertThat(panel.icons()).containsOnlyKeys("1b", "2b", "3b");
  }

  @Test
  void aReversedCellThatADigitNeedsIsItsSegmentUnlessItIsOneOfASeries() {
    assertThat(main(read(TABLE.replace("2G", "G2"), ""))).isEqualTo(main(read(TABLE, "")));
    assertThat(main(read(TABLE.replaceAll("2([A-G])", "$12"), "")))
        .isEqualTo(main(read(TABLE, "")));
    assertThatThrownBy(() -> read(TABLE.replace("2B", "28") + "4,B1,B2,B3,B4", ""))
        .hasMessageContaining("'28' in cell C4 may belong to digit 2, which lacks B");
  }

  @Test
  void aLoneDigitsSlipIsFoundOnItsOwnPins() {
    String one = TABLE.substring(0, TABLE.indexOf("2,2A"));
    assertThatThrownBy(() -> read(one.replace("1G", "1Q"), ""))
        .hasMessageContaining("'1Q' in cell C3 may belong to digit 1");
    assertThatThrownBy(() -> read(one.replace("1G", "-"), ""))
        .hasMessageContaining("the table has digit 1, which lacks G; --cell");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1C,-      | 1C,T1     | t1=1DP
          1C,-      | 1C,-      | @e2 = 1DP
          1C,-      | 1C,       | @E2=1DP
          1A,1B,1C,- | 1B,1A,1C,1DP | 1A=1B, 1B=1A
          COM3      | C0M3      | C0M3=COM3,@E2=DP1
          1C,-      | 1C,=      | ==1DP
          """)
  void anyCellCanBeRenamed(String good, String odd, String option) {
    Field expected = main(read(TABLE.replace("1C,-", "1C,1DP"), ""));
    String table = TABLE.replace(good, odd);
    String spaced =
        Pattern.compile("([^,\n]*),")
            .matcher(table)
            .replaceAll(it -> "%-6s".formatted(it.group(1)));

    assertThat(main(read(table, option))).isEqualTo(expected);
    assertThat(main(read(spaced, option))).isEqualTo(expected);
  }

  @Test
  void renamingMindsLetterCaseOnlyWhereTheTableDoes() {
    Panel panel = read(TABLE + "4,M,m,\\-,Bat", "m=milli,M=mega,\\-=-,BAT=");
    assertThat(panel.icons().keySet()).containsExactly("mega", "milli");
    assertThat(main(panel).minus()).isEqualTo(Frame.EMPTY);
  }

  private static Frame at(int seg, int com) {
    return Frame.of(new Pin(seg, com));
  }

  private static Field main(Panel panel) {
    return panel.fields().get("main");
  }

  private static Panel read(String table, String cell) {
    return new PanelFiles().importTable(table.getBytes(UTF_8), Map.of("cell", cell));
  }
}

package io.segmenta.layout;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.glass.Pin;
import io.segmenta.api.input.Fault;
import io.segmenta.api.input.FaultsException;
import io.segmenta.api.layout.Field;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Panels;
import io.segmenta.api.layout.Place;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PanelFilesTest {
  private static final String TIDY =
      """
      version: 1
      name: "Hall: \\"north\\" \\u000a"
      fields:
        main:
          place: {x: 0, y: 0.25, size: 1.5}
          minus: [4, 0]
          digits:
            - {a: [0, 0], b: [0, 1], c: [0, 2], d: [0, 3], e: [1, 2], f: [1, 0], g: [1, 1], dp: [1, 3]}
            - {a: &seg2com0 [2, 0], b: [2, 1], c: [2, 2], d: *seg2com0, e: [3, 2], f: [3, 0], g: [3, 1]}
          glyphs:
            "7": [a, b, c, f]
      icons:
        wifi: [[4, 1], [4, 2]]
        "null": {pins: [4, 3], place: {x: 2, y: 0, size: 0.25}}
      bars:
        battery: [[5, 0], [[5, 1], [5, 3]], [5, 2]]
      """;

  private final Panels panels = new PanelFiles();

  static void assertSameWiring(Panel actual, Panel expected) {
    assertThat(actual.name()).isEqualTo(expected.name());
    assertThat(actual.fields()).containsExactlyEntriesOf(expected.fields());
    assertThat(actual.icons()).containsExactlyEntriesOf(expected.icons());
    assertThat(actual.bars()).containsExactlyEntriesOf(expected.bars());
  }

  @Test
  void readsEveryPart() {
    Panel panel = panels.parse(TIDY);
    Field main = panel.fields().get("main");
    assertThat(panel.name()).isEqualTo("Hall: \"north\" \n");
    assertThat(main.place()).contains(new Place(0, 0.25, 1.5));
    assertThat(main.minus().pins()).containsExactly(new Pin(4, 0));
    assertThat(main.digits().get(1).segments().get("d").pins()).containsExactly(new Pin(2, 0));
    assertThat(panel.icons().get("wifi").pins().pins())
        .containsExactly(new Pin(4, 1), new Pin(4, 2));
    assertThat(panel.bars().get("battery").levels()).hasSize(3);
    assertThat(panel.lines()).containsEntry(new Pin(3, 1), 9).containsEntry(new Pin(5, 2), 16);
  }

  @Test
  void writesTidily() {
    assertThat(panels.write(panels.parse(TIDY))).isEqualTo(TIDY);
  }

  @Test
  void keysAndSegmentsMayBeInAnyCase() {
    String shouted = TIDY.replace("digits", "Digits").replace(" b: ", " B: ").replace("dp", "DP");
    assertSameWiring(panels.parse(shouted), panels.parse(TIDY));
  }

  @Test
  void aColonMayShareItsLowerDotWithThePoint() {
    Panel panel = panels.parse(TIDY.replace("dp: [1, 3]", "dp: [1, 3], colon: [[1, 3], [9, 0]]"));
    assertThat(panel.fields().get("main").digits().get(0).colon().pins()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          version: 1     | version: 2       | 1  | needs a newer Segmenta
          icons:         | icon:            | 12 | unknown key 'icon'; did you mean 'icons'?
          minus:         | minsu:           | 6  | did you mean 'minus'?
          dp:            | pd:              | 8  | unknown segment 'pd'; did you mean 'dp'?
          `, g: [1, 1]`  | ``               | 8  | this 7-segment digit lacks g
          b: [0, 1]      | b: [0, 256]      | 8  | 'b' of digit 1 of field 'main' must be a pin
          b: [0, 1]      | b: 1             | 8  | must be a pin
          b: [0, 1]      | b: []            | 8  | must be a pin
          b: [0, 1]      | b: [0, 1, 2]     | 8  | must be a pin
          b: [0, 1]      | b: [0, 0]        | 8  | pin [0, 0] is used twice
          b: [0, 1]      | b: [0, 1], B: [9, 1] | 8 | 'b' is given twice
          [5, 2]         | [3, 1]           | 16 | by level 3 of bar 'battery', and on line 9 by 'g' of digit 2
          "7": [a, b, c, f] | "7": [a, q]   | 11 | unknown segment 'q'
          "7":           | "77":            | 11 | one character
          wifi:          | wi fi:           | 13 | is not a valid name
          "null":        | WiFi:            | 14 | 'WiFi' is given twice
          x: 2,          | x: -2,           | 14 | 'x' must be from 0
          size: 1.5      | size: 0          | 5  | more than 0
          [[5, 0], [[5, 1], [5, 3]], [5, 2]] | [] | 16 | at least one level
          """)
  void namesTheFaultAndItsLine(String good, String bad, int line, String cause) {
    assertThat(faults(TIDY.replace(good, bad)))
        .singleElement()
        .satisfies(
            fault -> assertThat(fault.in("f")).startsWith("f:" + line + ":").contains(cause));
  }

  @Test
  void findsAllFaultsAtOnce() {
    String text = TIDY.replace("minus", "less").replace("[3, 0]", "[3]").replace("wifi", "wi.fi");
    assertThat(faults(text)).extracting(Fault::line).containsExactly(6, 9, 13);
  }

  @Test
  void refusesPanelsThatCanShowNothing() {
    assertThat(faults("").get(0).cause()).contains("empty");
    assertThat(faults("fields: {main: {}}").get(0).cause()).contains("'digits' is missing");
    assertThat(faults("fields: {main: {digits: [{s1: [0, 0]}]}}").get(0).cause())
        .contains("glyphs");
  }

  @Test
  void anyGlassReadsBackFromWhatIsWritten() {
    Random random = new Random(3);
    for (int round = 0; round < 200; round++) {
      Panel panel = new TestPanel(NumberPropertiesTest.picture(random), random).panel();
      assertSameWiring(panels.parse(panels.write(panel)), panel);
    }
  }

  @Test
  void aDamagedFileIsFaultedOrElseUsable() {
    Random random = new Random(11);
    Layout layout = new SegmentLayout();
    int usable = 0;
    for (int round = 0; round < 3000; round++) {
      String text = Damage.to(TIDY, "[]{},:&*-#\"'\n\t 0129adgé😀", random);
      try {
        Panel panel = panels.parse(text);
        assertSameWiring(panels.parse(panels.write(panel)), panel);
        assertThat(layout.draw(panel, panel.pins())).isNotBlank();
        usable++;
      } catch (FaultsException e) {
        assertThat(e.faults())
            .allMatch(fault -> fault.line() >= 1 && fault.line() <= text.lines().count() + 1);
      }
    }
    assertThat(usable).isBetween(50, 2500);
  }

  private List<Fault> faults(String text) {
    return Assertions.assertThrows(FaultsException.class, () -> panels.parse(text)).faults();
  }
}

package io.segmenta.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Field;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.layout.Rendering;
import io.segmenta.api.layout.Value;
import io.segmenta.testbed.Samples;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
  private final Layout layout = new SegmentLayout();

  static Stream<Arguments> rows() {
    return Stream.of("/layout.tsv", "/more-layout.tsv")
        .flatMap(name -> Resources.text(name).lines())
        .filter(line -> !line.startsWith("#") && !line.startsWith("glass"))
        .map(line -> Arguments.of((Object[]) line.split("\t", -1)));
  }

  static Stream<Arguments> documentedRows() throws IOException {
    List<Arguments> rows =
        Files.readAllLines(Path.of("../../docs/values.md")).stream()
            .filter(line -> line.matches("\\| `[-18.:]+` \\|.*"))
            .map(line -> line.substring(1).replace("`", "").split("\\|"))
            .map(cells -> Arguments.of(Stream.of(cells).map(String::strip).toArray()))
            .toList();
    assertThat(rows).isNotEmpty();
    return rows.stream();
  }

  @ParameterizedTest(name = "{0} {1} {2}")
  @MethodSource({"rows", "documentedRows"})
  void showsTheRow(String picture, String settings, String written, String expected) {
    TestPanel glass = new TestPanel(picture);
    FieldFormat format = TestPanel.format(settings);
    Value value = Value.text(written.replace('_', ' '));
    if (expected.equals("refused")) {
      assertThatThrownBy(() -> layout.render(glass.field, format, value))
          .isExactlyInstanceOf(RefusedException.class);
      return;
    }
    Rendering rendering = layout.render(glass.field, format, value);
    assertThat(rendering.steps().stream().map(glass::read).collect(Collectors.joining(" ")))
        .isEqualTo(expected.replace('O', '0').replaceAll("[^-0-9_.: LHIAC°EFP≡]", "?"));
    if (!rendering.scrolls()) {
      assertThat(rendering.shown().replace(' ', '_')).isEqualTo(expected);
    }
  }

  static Stream<JsonNode> payloads() throws IOException {
    JsonNode all =
        new ObjectMapper()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .readTree(Samples.payloads());
    return StreamSupport.stream(all.spliterator(), false)
        .filter(payload -> !payload.get("kind").asText().equals("absent"));
  }

  @ParameterizedTest
  @MethodSource("payloads")
  void readsTheValuesOfRealDevices(JsonNode example) throws IOException {
    Value value = Value.text(example.get("payload").asText());
    if (!example.get("path").isNull()) {
      JsonNode found =
          new ObjectMapper().readTree(value.written()).at(example.get("path").asText());
      value = found.isNumber() ? Value.number(found.asText()) : Value.text(found.asText());
    }
    TestPanel glass = new TestPanel("F.".repeat(17));
    switch (example.get("kind").asText()) {
      case "number" -> {
        BigDecimal expected = example.get("value").decimalValue();
        Frame lit =
            layout.render(glass.field, TestPanel.format("type: number"), value).steps().get(0);
        assertThat(new BigDecimal(glass.read(lit).replace("_", ""))).isEqualByComparingTo(expected);
        assertThat(layout.number(value).orElseThrow()).isEqualByComparingTo(expected);
      }
      case "text" ->
          assertThat(layout.render(glass.field, FieldFormat.PLAIN, value).shown().stripTrailing())
              .isEqualTo(example.get("value").asText());
      default -> assertThat(layout.number(value)).isEmpty();
    }
  }

  @Test
  void anAmbiguousCommaNamesTheSetting() {
    assertThatThrownBy(() -> shown("8888", "", Value.text("1,234 W")))
        .hasMessageContainingAll("'1,234 W'", "decimal-separator");
  }

  @Test
  void jsonNumbersIgnoreTheSeparator() {
    assertThat(shown("8.8.8.8.", "decimal-separator: ','", Value.number("1.234")))
        .isEqualTo("1.234");
  }

  @Test
  void noValueIsDashesEvenOnATextField() {
    assertThat(shown("-188.8", "type: text", Value.NONE)).isEqualTo("---");
  }

  @Test
  void aUnitThatLooksLikeAFigureStandsApart() {
    assertThat(shown("8888", "", Value.text("5 S"))).isEqualTo(" 5 S");
    assertThat(shown("FFFF", "", Value.text("5 S"))).isEqualTo("  5S");
  }

  @Test
  void litresDoNotLookLikeAOne() {
    TestPanel glass = new TestPanel("8888");
    Rendering litres = layout.render(glass.field, FieldFormat.PLAIN, Value.text("12 l"));
    assertThat(glass.read(litres.steps().get(0))).isEqualTo("_12L");
  }

  @Test
  void aLineEndIsNoCharacter() {
    assertThat(shown("8888", "align: right", Value.text("HI\r\n"))).isEqualTo("  HI");
    assertThat(shown("8888", "", Value.text("\uFEFF42\u00A0\n"))).isEqualTo("  42");
  }

  @Test
  void aScrollReportsAllThatPassesBy() {
    assertThat(shown("8.8.", "", Value.text("A.C. 12:30"))).isEqualTo("A.C. 12 30");
  }

  @Test
  void theLimitCountsCharacters() {
    assertThat(shown("88", "", Value.text("😀".repeat(1024)))).isEqualTo("≡".repeat(1024));
    assertThatThrownBy(() -> shown("88", "", Value.text("1".repeat(1025))))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("1,024");
  }

  @Test
  void theLongestNumbersAreExact() {
    assertThat(shown("8.8.8.8.", "", Value.text("0.0004" + "9".repeat(1018)))).isEqualTo("0.000");
    assertThat(shown("8.8.8.8.", "", Value.text("9".repeat(1024)))).isEqualTo("  OL");
    assertThat(shown("8.8.8.8.", "", Value.text("1" + "0".repeat(1000) + "e-1000")))
        .isEqualTo("1.000");
    assertThat(shown("8.8.8.8.", "", Value.text("1e" + "9".repeat(1022)))).isEqualTo("  OL");
  }

  @Test
  void tiedSegmentsShowOnlyWhatTheyCanDraw() {
    Field clock =
        new PanelFiles()
            .parse(
                """
                fields:
                  main:
                    digits:
                      - {a: &t [0, 0], b: [0, 1], c: [0, 2], d: *t, e: [1, 2], f: [1, 0], g: [1, 1]}
                """)
            .fields()
            .get("main");
    assertThat(layout.render(clock, FieldFormat.PLAIN, Value.text("5")).shown()).isEqualTo("5");
    assertThat(layout.render(clock, FieldFormat.PLAIN, Value.text("7")).shown()).isEqualTo("-");
  }

  @ParameterizedTest
  @ValueSource(strings = {"8", "F", "S"})
  void theFontsCoverPrintableAsciiAndTheirSigns(String picture) {
    TestPanel glass = new TestPanel(picture + ".:");
    Map<Frame, String> alphabet = new HashMap<>();
    for (int c : IntStream.concat(IntStream.rangeClosed('!', '~'), "°↑↓".chars()).toArray()) {
      String character = Character.toString(c);
      Rendering drawn =
          layout.render(glass.field, TestPanel.format("type: text"), Value.text(character));
      assertThat(drawn.shown().strip()).isEqualTo(character);
      assertThat(drawn.steps().get(0).pins()).as(character).isNotEmpty();
      String figure = alphabet.getOrDefault(drawn.steps().get(0), "");
      if (Character.isDigit(c)) {
        alphabet.put(drawn.steps().get(0), character);
      } else if (!(picture.equals("8") && "OS".contains(character))) {
        assertThat(figure).as("the figure that %s looks like", character).isEmpty();
      }
    }
    assertThat(alphabet).hasSize(10);
  }

  private String shown(String picture, String settings, Value value) {
    return layout.render(new TestPanel(picture).field, TestPanel.format(settings), value).shown();
  }
}

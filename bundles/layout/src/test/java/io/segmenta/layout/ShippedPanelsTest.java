package io.segmenta.layout;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.layout.Field;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Panels;
import io.segmenta.api.layout.Value;
import io.segmenta.testbed.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shipped panels, against the RAM bytes that each glass's own firmware or library writes. */
class ShippedPanelsTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

  private final Panels panels = new PanelFiles();
  private final Layout layout = new SegmentLayout();

  @Test
  void everyFileIsListedAndReadsBackFromWhatIsWritten() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/main/resources/io/segmenta/layout/panels"))) {
      assertThat(files.map(file -> file.getFileName().toString().replace(".yaml", "")).sorted())
          .containsExactlyElementsOf(panels.shippedNames());
    }
    for (String name : panels.shippedNames()) {
      Panel panel = shipped(name.toUpperCase(Locale.ROOT));
      PanelFilesTest.assertSameWiring(panels.parse(panels.write(panel)), panel);
    }
    assertThat(panels.shipped("../fonts")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"oso-featherwing", "xiaomi-lywsd03mmc", "xiaomi-mijia-lywsdcgq"})
  void matchesTheFirmware(String name) throws IOException {
    Panel panel = shipped(name);
    JsonNode file = new ObjectMapper().readTree(Samples.vectors(name));
    assertThat(file.get("vectors")).isNotEmpty();
    for (JsonNode vector : file.get("vectors")) {
      Frame lit = Frame.EMPTY;
      for (Map.Entry<String, JsonNode> field : vector.get("fields").properties()) {
        lit = lit.with(pins(panel.fields().get(field.getKey()), field.getValue().asText()));
      }
      for (JsonNode icon : vector.get("icons")) {
        lit = lit.with(panel.icons().get(icon.asText()).pins());
      }
      for (Map.Entry<String, JsonNode> bar : vector.get("bars").properties()) {
        lit = lit.with(panel.bars().get(bar.getKey()).lit(bar.getValue().asDouble()));
      }
      String ram = vector.get("ram").asText();
      assertThat(ram(lit, ram, pin -> 8 * (pin.seg() / 2) + 7 - 4 * (pin.seg() % 2) - pin.com()))
          .as(vector.toString())
          .isEqualTo(ram);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "adafruit-7seg, 12:34, 06 00 5B 00 02 00 4F 00 66 00",
    "adafruit-7seg-1-2in, 12:34, 06 00 5B 00 02 00 4F 00 66 00",
    "adafruit-14seg, AB1.2, F7 00 8F 12 06 40 DB 00",
    "max7219-8digit, 1234.5678, 7F 70 5F 5B B3 79 6D 30",
    "max7219-16digit, 1234.5678, 7F 70 5F 5B B3 79 6D 30 00 00 00 00 00 00 00 00",
    "ht1621-6digit, 123456, 5F 5B 63 7A 3E 60",
    "ht1621-6digit, 123.456, 5F 5B E3 7A 3E 60"
  })
  void matchesTheModulesLibrary(String name, String text, String ram) {
    ToIntFunction<Pin> bit =
        switch (name.substring(0, 2)) {
          case "ad" -> pin -> 16 * pin.com() + pin.seg();
          case "ma" -> pin -> 8 * pin.com() + pin.seg();
          default -> pin -> 8 * (pin.seg() / 2) + 7 - 4 * (pin.seg() % 2) - pin.com();
        };
    assertThat(ram(pins(shipped(name).fields().get("main"), text), ram, bit)).isEqualTo(ram);
  }

  private Panel shipped(String name) {
    return panels.parse(panels.shipped(name).orElseThrow());
  }

  private Frame pins(Field field, String text) {
    List<Frame> steps = layout.render(field, FieldFormat.PLAIN, Value.text(text)).steps();
    assertThat(steps).hasSize(1);
    return steps.get(0);
  }

  private static String ram(Frame lit, String like, ToIntFunction<Pin> bit) {
    byte[] ram = new byte[HEX.parseHex(like).length];
    lit.pins().stream().mapToInt(bit).forEach(at -> ram[at / 8] |= (byte) (1 << at % 8));
    return HEX.formatHex(ram);
  }
}

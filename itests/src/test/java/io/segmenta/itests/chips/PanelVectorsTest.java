package io.segmenta.itests.chips;

import static io.segmenta.itests.harness.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Panels;
import io.segmenta.api.layout.Value;
import io.segmenta.layout.PanelFiles;
import io.segmenta.layout.SegmentLayout;
import io.segmenta.testbed.Samples;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values through the layout and each driver, against the RAM that real firmware leaves. */
class PanelVectorsTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

  @ParameterizedTest
  @CsvSource({
    "oso-featherwing, bu9796 bu91795 bu91796 bu91799 bu9795 bu97950 pcf8576 pcf8562 ht1621",
    "xiaomi-lywsd03mmc, bu9792 bu91799 bu9795 bu9795-guw bu97950 pcf8576 pcf8562 ht1621",
    "xiaomi-mijia-lywsdcgq, BU9795AFV BU9795AGUW BU9795AKV PCF85176 bu91799 bu9795 bu9795-guw bu97950 pcf8576 pcf8562 ht1621"
  })
  void everyChipWithEnoughPinsIsSentTheFirmwaresBytes(String name, String chips)
      throws IOException {
    Panels panels = new PanelFiles();
    Panel panel = panels.parse(panels.shipped(name).orElseThrow());
    JsonNode vectors = json(Samples.vectors(name)).get("vectors");
    assertThat(vectors).hasSizeGreaterThan(6);
    for (JsonNode vector : vectors) {
      String ram = vector.get("ram").asText();
      for (String chip : chips.split(" ")) {
        String sent = HEX.formatHex(ramSent(chip, lit(panel, vector)));
        // An odd number of SEG lines ends in a copy of SEG0.
        String rest = "( 00)*( 0" + ram.charAt(0) + ")?";
        assertThat(sent).as("%s on %s", vector, chip).matches(ram + rest);
      }
    }
  }

  /** The bytes are those of each module's own library. */
  @ParameterizedTest
  @CsvSource({
    "sparkfun-qwiic-alphanumeric, main, ht16k33, AHKX, 00 31 00 83 00 03 00 C0 00 C7 00 07 00 87",
    "sparkfun-qwiic-alphanumeric, main, ht16k33, 24:5.6, 00 FD 01 03 01 0E 00 0D 00 09 00 0E 00 0F",
    "adafruit-14seg, main, ht16k33, 2468, 00 DB 00 E6 00 FD 00 FF",
    "tm1638-qyf, main, tm1638, 1234.5678, C0 6F 00 F3 00 BF 00 6D 00 45 00 1D 00 7D 00 10",
    "tm1640-16digit, main, tm1640, 1234000000000000, C0 06 5B 4F 66( 3F){12}",
    "x96-max, main, FD628, 1234, C0 60 00 F0 00 B0 00 60 00 40 00 10 00 70",
    "pressure-gauge, main, PCF85176, 123456, C0 F8 F0 80 60( 00){10} AF AD 6C E5 C7 60",
    "pressure-gauge, small, PCF85176, 1234, C0 F8 F0 80 60( 00){3} 60 C7 E5 6C"
  })
  void aModuleIsSentItsLibrarysBytes(
      String name, String field, String chip, String text, String write) throws IOException {
    Panels panels = new PanelFiles();
    Panel panel = panels.parse(panels.shipped(name).orElseThrow());
    List<Frame> steps =
        new SegmentLayout()
            .render(panel.fields().get(field), FieldFormat.PLAIN, Value.text(text))
            .steps();

    assertThat(ShippedDrivers.configure(chip, Map.of()).abilities().pins().contains(panel.pins()))
        .isTrue();
    assertThat(HEX.formatHex(longestWrite(chip, steps.get(0)))).matches(write + "( 00)*");
  }

  private static Frame lit(Panel panel, JsonNode vector) {
    Frame lit = Frame.EMPTY;
    for (Map.Entry<String, JsonNode> field : vector.get("fields").properties()) {
      Value value = Value.text(field.getValue().asText());
      List<Frame> steps =
          new SegmentLayout()
              .render(panel.fields().get(field.getKey()), FieldFormat.PLAIN, value)
              .steps();
      assertThat(steps).hasSize(1);
      lit = lit.with(steps.get(0));
    }
    for (JsonNode icon : vector.get("icons")) {
      lit = lit.with(panel.icons().get(icon.asText()).pins());
    }
    for (Map.Entry<String, JsonNode> bar : vector.get("bars").properties()) {
      lit = lit.with(panel.bars().get(bar.getKey()).lit(bar.getValue().asDouble()));
    }
    return lit;
  }

  /** Returns the longest transaction of a start-up. */
  private static byte[] longestWrite(String chip, Frame lit) throws IOException {
    List<byte[]> sent = new ArrayList<>();
    ShippedDrivers.configure(chip, chip.equals("bu97950") ? Map.of("duty", "1/4") : Map.of())
        .initialize(sent::add, ChipState.BLANK.withFrame(lit));
    return Collections.max(sent, Comparator.comparingInt(bytes -> bytes.length));
  }

  private static byte[] ramSent(String chip, Frame lit) throws IOException {
    byte[] write = longestWrite(chip, lit);
    if (chip.equals("ht1621")) {
      // Nine bits of mode and address come first.
      byte[] data = new byte[write.length - 2];
      for (int i = 0; i < data.length; i++) {
        data[i] = (byte) (write[i + 1] << 1 | (write[i + 2] & 0xFF) >> 7);
      }
      return data;
    }
    int lastCommand = 0;
    while (write[lastCommand] < 0) {
      lastCommand++;
    }
    return Arrays.copyOfRange(write, lastCommand + 1, write.length);
  }
}

package io.segmenta.driver.tm16xx;

import static io.segmenta.api.driver.ChipState.BLANK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipModel;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.driver.Options;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.driver.kit.RecordingLink;
import java.io.IOException;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exact bytes, from the command tables and from mcauser's and arkhipenko's libraries. */
class Tm16xxDriverTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ");

  private final Driver driver = new Tm16xxDriver();
  private final RecordingLink link = new RecordingLink();

  @Test
  void tm1637SendsModeThenDigitsThenControl() throws IOException {
    chip("tm1637").initialize(link, digits("06 DB 4F 66"));
    assertThat(link.take()).containsExactly("40", "C0 06 DB 4F 66 00 00", "8F");
  }

  @Test
  void tm1638HasAnLedAfterEachDigit() throws IOException {
    ChipState digits = digits("06 5B");
    chip("tm1638").initialize(link, digits.withFrame(digits.frame().with(Frame.of(new Pin(8, 1)))));
    assertThat(link.take()).containsExactly("40", "C0 06 00 5B 01" + " 00".repeat(12), "8F");
  }

  @Test
  void tm1640SendsSixteenGrids() throws IOException {
    chip("tm1640").initialize(link, digits("06 5B 4F 66"));

    assertThat(link.take()).containsExactly("40", "C0 06 5B 4F 66" + " 00".repeat(12), "8F");
  }

  @ParameterizedTest
  @CsvSource({"7, 03, 10, 9, 02", "6, 02, 11, 11, 08", "5, 01, 12, 12, 10", "4, 00, 13, 13, 20"})
  void tm1628StartsWithItsMode(int grids, String mode, int segs, int lastSeg, String second)
      throws IOException {
    Chip chip = chip("FD628", Map.of("grids", "" + grids));
    chip.initialize(link, BLANK.withFrame(Frame.of(new Pin(0, 1), new Pin(lastSeg, 1))));

    assertThat(chip.abilities().pins().pins()).hasSize(grids * segs);
    assertThat(link.take())
        .containsExactly(mode, "40", "C0 00 00 01 " + second + " 00".repeat(10), "8F");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tm1628", "tm1638"})
  void anOptionMakesASilentChipFail(String id) throws IOException {
    Chip chip = chip(id, Map.of("detect-missing", "true"));
    link.answer(HEX.parseHex("00 FF FF FF FF"));
    chip.initialize(link, BLANK);

    link.answer(HEX.parseHex("FF FF FF FF FF"));
    assertThatIOException().isThrownBy(() -> chip.readKeys(link));
    assertThatIOException().isThrownBy(() -> chip.update(link, BLANK, digits("06")));
    assertThatIOException()
        .isThrownBy(() -> chip.initialize(link, BLANK))
        .withMessageContainingAll("no answer", "level shifter");
  }

  @Test
  void tm1650TakesACommandForEachDigit() throws IOException {
    chip("FD650").initialize(link, digits("40 6D FD 07"));
    assertThat(link.take()).containsExactly("48 01", "68 40", "6A 6D", "6C FD", "6E 07");
  }

  @ParameterizedTest
  @CsvSource({
    "tm1637, 06 5B 4F 6D, 40/C3 6D",
    "tm1637, 5B 5B 4F 6D, 40/C0 5B/C3 6D",
    "tm1638, 06 5B 66 6D, 40/C4 66 00 6D",
    "tm1650, 06 5B 4F 6D, 6E 6D"
  })
  void sendsOnlyTheChangedDigits(String id, String wanted, String frames) throws IOException {
    chip(id).update(link, digits("06 5B 4F 66"), digits(wanted));
    assertThat(link.take()).containsExactly(frames.split("/"));
  }

  @ParameterizedTest
  @CsvSource({"tm1637, 0, 88", "tm1638, 6, 8E", "tm1650, 0, 48 11", "tm1650, 6, 48 71"})
  void setsTheBrightness(String id, int level, String frame) throws IOException {
    chip(id).update(link, BLANK, BLANK.withContrast(level));
    assertThat(link.take()).containsExactly(frame);
  }

  @ParameterizedTest
  @CsvSource({
    "tm1637, FF, 0",
    "tm1637, F7, 1",
    "tm1637, F0, 0x80",
    "tm1637, EF, 0x100",
    "tm1637, E8, 0x8000",
    "tm1637, 00, 0",
    "tm1638, 01 00 00 00, 1",
    "tm1638, 10 00 00 01, 0x18",
    "tm1638, 00 00 00 10, 0x80",
    "tm1638, FF FF FF FF, 0",
    "tm1638, 00 FF FF FF, 0",
    "tm1638, 01 00 08 00, 0",
    "tm1638, 81 00 00 00, 0",
    "tm1628, 01 00 00 00 00, 1",
    "tm1628, 08 02 00 00 00, 0x1002",
    "tm1628, 00 00 00 00 10, 0x80000",
    "tm1628, 01 00 04 00 00, 0",
    "tm1628, FF FF FF FF FF, 0",
    "tm1650, 2E, 0",
    "tm1650, 44, 1",
    "tm1650, 77, 0x8000000",
    "tm1650, FF, 0"
  })
  void decodesTheKeys(String id, String answer, long keys) throws IOException {
    link.answer(HEX.parseHex(answer));
    assertThat(chip(id).readKeys(link)).isEqualTo(keys);
    assertThat(link.take().get(0)).startsWith(id.equals("tm1650") ? "4F read" : "42 read");
  }

  private Chip chip(String id) {
    return chip(id, Map.of());
  }

  private Chip chip(String id, Map<String, String> options) {
    ChipModel model =
        driver.models().stream().filter(it -> it.isCalled(id)).findAny().orElseThrow();
    return driver.configure(model, Options.of(options));
  }

  private static ChipState digits(String hex) {
    return BLANK.withFrame(
        Frame.of(
            BitSet.valueOf(HEX.parseHex(hex)).stream()
                .mapToObj(bit -> new Pin(bit % 8, bit / 8))
                .toList()));
  }
}

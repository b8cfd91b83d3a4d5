package io.segmenta.driver.bu9179x;

import static io.segmenta.api.driver.ChipState.BLANK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipModel;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.driver.OptionException;
import io.segmenta.api.driver.Options;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.driver.kit.RecordingLink;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exact bytes, worked out from the datasheets' command tables. */
class Bu9179xDriverTest {
  private final Driver driver = new Bu9179xDriver();
  private final RecordingLink link = new RecordingLink();

  @ParameterizedTest
  @CsvSource({
    "BU91795MUF-M, bu91795",
    "bu91796fs-m, bu91796",
    "bu9796, bu91796",
    "BU91799KV-M, bu91799"
  })
  void knowsPartNumbers(String name, String id) {
    assertThat(model(name).id()).isEqualTo(id);
    assertThat(model(name).addresses()).containsExactly(0x3E);
  }

  @Test
  void startsWithResetThenSettingsThenAllRamThenDisplayOn() throws IOException {
    chip("bu91796", Map.of()).initialize(link, BLANK);
    assertThat(link.take())
        .containsExactly("pause 100 us", "EA", "A2 F0 FC E8 00" + " 00".repeat(10), "C8");
  }

  @Test
  void bu91795KeepsToItsTwelveAddresses() throws IOException {
    Chip chip = chip("bu91795", Map.of());
    chip.refresh(link, BLANK);
    chip.update(link, BLANK, lit(11));
    chip.update(link, BLANK, lit(0, 11));
    assertThat(link.take())
        .containsExactly("A2 F0 FC E8 04 00 00 00 00 00 00", "C8", "0E 08", "04 80", "0E 08");
  }

  @Test
  void holdsInhbLowOnlyUntilTheFirstFrame() throws IOException {
    Chip chip = chip("bu91799", Map.of("inhibit-pin", "17"));
    String all = "A2 F0 FC E0 F8 E8 00" + " 00".repeat(25);
    chip.initialize(link, BLANK);
    assertThat(link.take())
        .containsExactly("line 17 low", "pause 100 us", "EA", all, "C8", "line 17 high");
    chip.refresh(link, BLANK);
    assertThat(link.take()).containsExactly(all, "C8", "line 17 high");
  }

  @Test
  void aDigitOnTwoAdjacentPinsTakesTwoBytesAfterTheAddress() throws IOException {
    Chip chip = started("bu91796", Map.of());
    chip.update(link, BLANK, lit(6, 7));
    chip.update(link, BLANK, lit(7, 8));
    chip.update(link, BLANK, lit(19, 0));
    assertThat(link.take()).containsExactly("06 88", "07 88", "13 88");
  }

  @Test
  void settingsShareATransactionWithData() throws IOException {
    Chip chip = started("bu91796", Map.of());
    chip.update(link, BLANK, lit(2, 3).withBlink(Blink.HALF_HZ));
    chip.update(link, BLANK, BLANK.withBlink(Blink.TWO_HZ).withTest(TestPattern.ALL_ON));
    chip.update(link, BLANK, BLANK.withTest(TestPattern.ALL_OFF).withOn(false));
    assertThat(link.take()).containsExactly("F1 02 88", "F3 FE", "FD C0");
  }

  @Test
  void addressBitFiveSticksAndKeepsTheClock() throws IOException {
    Chip chip = started("bu91799", Map.of("clock", "external"));
    chip.update(link, BLANK, lit(40));
    chip.update(link, BLANK, lit(4, 42));
    assertThat(link.take()).containsExactly("ED 08 80", "0A 80", "E9 04 80");
  }

  @ParameterizedTest
  @CsvSource({"5.0, 26, E7 F9, E1 F9", "3.3, 4, E2 F9, E1 FB", "6.0, 29, E7 FB, E1 F8"})
  void contrastKeepsToThePermittedSteps(String vlcd, int levels, String faintest, String lastButOne)
      throws IOException {
    Chip chip = chip("bu91799", Map.of("vlcd", vlcd));
    assertThat(chip.abilities().contrastLevels()).isEqualTo(levels);
    Map<Integer, String> evr = Map.of(0, faintest, levels - 2, lastButOne, levels - 1, "E0 F8");
    for (int level : evr.keySet()) {
      chip.refresh(link, BLANK.withContrast(level));
      assertThat(link.take().get(0)).startsWith("A2 F0 FC " + evr.get(level));
    }
  }

  @Test
  void contrastGoesRoundAProhibitedStepWhereItCan() throws IOException {
    Chip chip = started("bu91799", Map.of("vlcd", "5.0"));
    // From step 27 to 28 the upper half first would pass 31.
    chip.update(link, BLANK.withContrast(2), BLANK.withContrast(1));
    chip.update(link, BLANK.withContrast(1), BLANK.withContrast(2));
    chip.update(link, BLANK.withContrast(1), BLANK.withContrast(0));
    assertThat(link.take()).containsExactly("F8 E7", "E6 FB", "F9");
  }

  @Test
  void saysWhyThereIsNoContrast() {
    for (Map<String, String> options : List.of(Map.<String, String>of(), Map.of("vlcd", "3.1"))) {
      Abilities abilities = chip("bu91799", options).abilities();
      assertThat(abilities.contrastLevels()).isZero();
      assertThat(abilities.whyNoContrast()).contains("vlcd");
    }
    assertThat(chip("bu91796", Map.of()).abilities().whyNoContrast()).doesNotContain("vlcd");
  }

  @ParameterizedTest
  @CsvSource({
    "frame-rate, 160",
    "inversion, dot",
    "power-mode, low",
    "clock, crystal",
    "vlcd, 6.1",
    "vlcd, 5V",
    "inhibit-pin, -1"
  })
  void refusesAValueThatTheChipLacks(String option, String value) {
    assertThatThrownBy(() -> chip("bu91799", Map.of(option, value)))
        .isInstanceOf(OptionException.class)
        .hasMessageStartingWith(option + " must be");
  }

  @Test
  void declaresOnlyTheOptionsOfEachChip() {
    assertThat(model("bu91796").options())
        .containsExactly("frame-rate", "inversion", "power-mode", "clock");
    assertThat(model("bu91799").options()).contains("vlcd", "inhibit-pin").doesNotContain("bias");
  }

  private ChipModel model(String name) {
    return driver.models().stream().filter(model -> model.isCalled(name)).findAny().orElseThrow();
  }

  private Chip chip(String id, Map<String, String> options) {
    return driver.configure(model(id), Options.of(options));
  }

  private Chip started(String id, Map<String, String> options) throws IOException {
    Chip chip = chip(id, options);
    chip.initialize(new RecordingLink(), BLANK);
    return chip;
  }

  private static ChipState lit(int... segs) {
    return BLANK.withFrame(Frame.of(IntStream.of(segs).mapToObj(seg -> new Pin(seg, 0)).toList()));
  }
}

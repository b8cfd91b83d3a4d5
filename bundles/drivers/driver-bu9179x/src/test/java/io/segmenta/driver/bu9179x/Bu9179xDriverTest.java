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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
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
    "BU9796AFS, bu9796",
    "BU9792AFUV, bu9792",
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
        .containsExactly("pause 100 us", "C0", "EA", "A2 F0 FC E8 00" + " 00".repeat(10), "C8");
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
        .containsExactly("line 17 low", "pause 100 us", "C0", "EA", all, "C8", "line 17 high");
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
      String[] commands = link.take().get(0).split(" ");
      assertThat(Arrays.copyOfRange(commands, 3, 5))
          .containsExactlyInAnyOrder(evr.get(level).split(" "));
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
  void aRefreshGoesRoundAProhibitedStepToo() throws IOException {
    Chip chip = chip("bu91799", Map.of("vlcd", "5.0"));
    chip.initialize(new RecordingLink(), BLANK.withContrast(0));
    chip.refresh(link, BLANK.withContrast(25));
    assertThat(link.take().get(0)).startsWith("A2 F0 FC F8 E0");
  }

  /** Besides step 0, the datasheet's table permits the steps from the lowest to the highest. */
  @ParameterizedTest
  @CsvSource({"5.0, 5, 29", "3.3, 7, 9", "6.0, 4, 31"})
  void noPathBetweenAnyTwoStepsPassesAProhibitedOneThatItCouldAvoid(
      String vlcd, int lowest, int highest) throws IOException {
    IntPredicate permitted = step -> step == 0 || (step >= lowest && step <= highest);
    int[] steps = IntStream.range(0, 32).map(n -> 31 - n).filter(permitted).toArray();
    for (int from = 0; from < steps.length; from++) {
      for (int to = 0; to < steps.length; to++) {
        for (String path : List.of("update", "refresh", "initialize")) {
          Chip chip = chip("bu91799", Map.of("vlcd", vlcd));
          chip.initialize(new RecordingLink(), BLANK.withContrast(from));
          ChipState wanted = BLANK.withContrast(to);
          switch (path) {
            case "update" -> chip.update(link, BLANK.withContrast(from), wanted);
            case "refresh" -> chip.refresh(link, wanted);
            default -> chip.initialize(link, wanted);
          }
          int start = path.equals("initialize") ? 0 : steps[from];
          int end = steps[to];
          boolean avoidable =
              permitted.test((end & 28) | (start & 3)) || permitted.test((start & 28) | (end & 3));
          List<Integer> passed = stepsPassed(start, link.take());
          assertThat(passed).as("%s from %d", path, start).endsWith(end);
          assertThat(passed.stream().allMatch(permitted::test))
              .as("%s passes %s", path, passed)
              .isEqualTo(avoidable);
        }
      }
    }
  }

  private static List<Integer> stepsPassed(int start, List<String> transactions) {
    List<Integer> passed = new ArrayList<>(List.of(start));
    for (String command : String.join(" ", transactions).split(" ", -1)) {
      int step = passed.get(passed.size() - 1);
      if (command.matches("E[0-7]")) {
        passed.add((Integer.parseInt(command, 16) & 7) << 2 | (step & 3));
      } else if (command.matches("F[89AB]")) {
        passed.add((step & 28) | (Integer.parseInt(command, 16) & 3));
      }
    }
    return passed;
  }

  @ParameterizedTest
  @CsvSource({"bu9792, 18", "bu9796, 10"})
  void theOlderPartsHaveHalfBias(String id, int ramBytes) throws IOException {
    assertThat(model(id).options()).contains("bias");
    chip(id, Map.of("bias", "1/2")).refresh(link, BLANK);
    assertThat(link.take()).containsExactly("A2 F0 FC E8 00" + " 00".repeat(ramBytes), "CC");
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

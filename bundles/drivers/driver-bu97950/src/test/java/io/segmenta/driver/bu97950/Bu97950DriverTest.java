package io.segmenta.driver.bu97950;

import static io.segmenta.api.driver.ChipState.BLANK;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.driver.Options;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.api.transport.Link;
import io.segmenta.driver.kit.RecordingLink;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Exact bytes, worked out from the datasheet's command tables. */
class Bu97950DriverTest {
  private final RecordingLink link = new RecordingLink();

  @Test
  void startsAtEighthDutyWithFrameInversion() throws IOException {
    chip(Map.of()).initialize(link, BLANK);
    assertThat(link.take())
        .containsExactly("pause 100 us", "F0", "F2", "FC E2 C0 F8 00" + " 00".repeat(35), "F5");
  }

  @Test
  void anAddressIsAByteAtEighthDuty() throws IOException {
    ChipState ends = BLANK.withFrame(Frame.of(new Pin(0, 0), new Pin(34, 7)));
    chip(Map.of()).update(link, BLANK, ends);
    assertThat(link.take()).containsExactly("00 80", "22 01");
  }

  @Test
  void quarterDutyAlwaysSendsAllRamFromAddressZero() throws IOException {
    ChipState ends = BLANK.withFrame(Frame.of(new Pin(0, 0), new Pin(38, 3)));
    chip(Map.of("duty", "1/4")).update(link, BLANK, ends);
    assertThat(link.take()).containsExactly("00 80" + " 00".repeat(18) + " 18");
  }

  @Test
  void powerKeepsTheInversion() throws IOException {
    chip(Map.of()).update(link, BLANK, BLANK.withOn(false));
    chip(Map.of("inversion", "line")).update(link, BLANK, BLANK.withOn(false));
    assertThat(link.take()).containsExactly("F4", "F0");
  }

  @Test
  void cannotBlink() {
    assertThat(chip(Map.of()).abilities().canBlink(Blink.ONE_HZ)).isFalse();
  }

  @Test
  void readbackNoticesEveryBit() throws IOException {
    Chip chip = chip(Map.of("frame-rate", "197", "vlcd", "5.0"));
    ChipState held = BLANK.withContrast(0).withTest(TestPattern.ALL_ON);
    int registers = 0b1_0_0_11101_01_10_1_1_1_0;
    assertThat(chip.verify(answering(registers), held)).isTrue();
    for (int bit = 0; bit < 16; bit++) {
      assertThat(chip.verify(answering(registers ^ (1 << bit)), held)).isFalse();
    }
  }

  @Test
  void theResetFlagCountsOnlyAsItRisesAndNotAfterOurOwnReset() throws IOException {
    Chip chip = chip(Map.of());
    ChipState off = BLANK.withOn(false);
    Link quiet = answering(0b0_0_0_00000_00_10_1_0_0_0);
    Link reset = answering(0b0_0_1_00000_00_10_1_0_0_0);

    assertThat(chip.verify(reset, off)).isTrue();
    assertThat(chip.verify(quiet, off)).isTrue();
    assertThat(chip.verify(reset, off)).isFalse();
    assertThat(chip.verify(reset, off)).isTrue();

    assertThat(chip.verify(quiet, off)).isTrue();
    chip.initialize(link, off);
    assertThat(chip.verify(reset, off)).isTrue();
  }

  private static Link answering(int registers) {
    return new Link() {
      @Override
      public void write(byte[] bytes) {
        throw new AssertionError("reading back must change nothing");
      }

      @Override
      public byte[] writeRead(byte[] bytes, int count) {
        Map<String, Integer> answers = Map.of("a3", registers >> 8, "a4", registers);
        return new byte[] {answers.get(HexFormat.of().formatHex(bytes)).byteValue()};
      }
    };
  }

  private static Chip chip(Map<String, String> options) {
    Driver driver = new Bu97950Driver();
    return driver.configure(driver.models().get(0), Options.of(options));
  }

  @Test
  void knowsTheOrderCode() {
    assertThat(new Bu97950Driver().models()).anyMatch(model -> model.isCalled("BU97950FUV"));
  }
}

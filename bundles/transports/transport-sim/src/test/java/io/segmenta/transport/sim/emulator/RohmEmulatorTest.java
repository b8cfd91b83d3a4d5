package io.segmenta.transport.sim.emulator;

import static io.segmenta.transport.sim.emulator.Bench.UNWRITTEN;
import static io.segmenta.transport.sim.emulator.Bench.pins;
import static io.segmenta.transport.sim.emulator.Bench.zeros;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RohmEmulatorTest {
  /** Returns a chip that is reset, cleared and on, with no breach so far. */
  private static Bench started(String chip, String... options) {
    Bench bench = new Bench(chip, options);
    switch (chip) {
      case "bu97950" -> bench.send("F2 00" + zeros(35), "75");
      case "bu91795" -> bench.send("EA 04" + zeros(6), "48");
      default -> bench.send("EA 00" + zeros(25), "48");
    }
    assertThat(bench.breaches()).isEmpty();
    return bench;
  }

  @ParameterizedTest
  @CsvSource({"bu91795, 48", "bu91796, 80", "bu91799, 200", "bu9795, 140", "bu9795-guw, 124"})
  void allOnLightsTheSegmentsThatTheDatasheetCounts(String chip, int count) {
    assertThat(started(chip).send("7E").lit().pins()).hasSize(count);
    assertThat(started(chip).send("7F").lit().pins()).isEmpty();
    assertThat(started(chip).send("FE 40").lit().pins()).isEmpty();
  }

  @Test
  void resetBlanksTheGlassAndRestoresTheSettingsButKeepsTheRam() {
    Bench bench = started("bu9795").send("BF F7 CC 03 81", "6A");
    assertThat(bench.chip.picture()).isEqualTo(Picture.DARK);
    assertThat(bench.chip.settings())
        .isEqualTo(
            Map.of(
                "frame-rate", "80",
                "inversion", "line",
                "power-mode", "normal",
                "clock", "internal",
                "bias", "1/3"));
    assertThat(bench.send("48").lit()).isEqualTo(pins(3, 0, 4, 3));
  }

  @ParameterizedTest
  @CsvSource({
    "bu91796, 2C, frame-rate, 71",
    "bu91796, B8 74, frame-rate, 53",
    "bu9795, B8 74, frame-rate, 213",
    "bu9795, B0 74, frame-rate, 320",
    "bu9795, 4C, bias, 1/2",
    "bu91799, 24, inversion, frame",
    "bu91795, 21, power-mode, save2",
    "bu97950, 6C, frame-rate, 50",
    "bu97950, E4 7E, frame-rate, 197",
    "bu97950, 63, power-mode, high",
    "bu97950, 71, inversion, line",
    "bu97950, 7D, duty, 1/4"
  })
  void decodesSettings(String chip, String bytes, String name, String value) {
    Bench bench = started(chip).send(bytes);
    assertThat(bench.chip.settings()).containsEntry(name, value);
    assertThat(bench.breaches()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"70, OFF", "71, HALF_HZ", "72, ONE_HZ", "73, TWO_HZ"})
  void blinks(String command, Blink rate) {
    assertThat(started("bu91796").send(command).chip.picture().blink()).isEqualTo(rate);
  }

  @Test
  void theLastNibbleWrapsIntoSeg0() {
    assertThat(started("bu91796").send("13 81").lit()).isEqualTo(pins(19, 0, 0, 3));
    assertThat(started("bu91799").send("EC 11 81").lit()).isEqualTo(pins(49, 0, 0, 3));
    assertThat(started("bu9795").send("EC 02 81").lit()).isEqualTo(pins(34, 0, 0, 3));
    assertThat(started("bu91795").send("0F 8F FF FF FF F1").lit()).isEqualTo(pins(11, 0, 0, 3));
  }

  @Test
  void addressBit5WaitsForAdsetAndThenSticks() {
    Bench bench = started("bu91799").send("82 6C 80");
    assertThat(bench.lit()).isEqualTo(pins(2, 0));
    assertThat(bench.send("01 40").lit()).isEqualTo(pins(2, 0, 33, 1));
    assertThat(started("bu91796").send("EC 01 40").lit()).isEqualTo(pins(1, 1));
  }

  @Test
  void takesWhatRealFirmwareSends() {
    Bench bench = started("bu91796").send("04", "7C 80", "48 10");
    assertThat(bench.lit()).isEqualTo(pins(4, 0, 6, 3));
    assertThat(bench.breaches()).isEmpty();
    assertThat(new Bench("bu97950").send("F6").breaches()).isEmpty();
    assertThat(started("bu9795").send("58", "6F").breaches()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "bu91795, 03, ADSET 03h is out of range",
    "bu91795, 10, ADSET 10h is out of range",
    "bu91796, 14, ADSET 14h is out of range",
    "bu91799, EC 12, ADSET 32h is out of range",
    "bu9795, EC 03, ADSET 23h is out of range",
    "bu97950, 25, ADSET 25h is out of range",
    "bu91796, 4C, D2 set is prohibited",
    "bu91799, 58, 58h is not a command",
    "bu91796, 61, 61h is not a command",
    "bu9795, 78, 78h is not a command",
    "bu91796, 6B, reset with other bits",
    "bu91799, 6E, reset with other bits",
    "bu97950, 73, reset together with display on",
    "bu91799, 69, external clock",
    "bu97950, 45, contrast step 5",
    "bu97950, 22 00 00, past address 22h",
    "bu97950, 23 00, command register is selected",
    "bu97950, FD 02 00, ADSET other than 00h"
  })
  void recordsBreaches(String chip, String bytes, String breach) {
    assertThat(started(chip).send(bytes).breaches()).singleElement().asString().contains(breach);
  }

  @Test
  void oneUnwrittenNibbleIsEnoughToForbidDisplayOn() {
    assertThat(new Bench("bu9795").send("EA 00" + zeros(17), "48").breaches())
        .containsExactly(UNWRITTEN);
    assertThat(new Bench("bu9795-guw").send("EA 02" + zeros(16), "48").breaches()).isEmpty();
    assertThat(new Bench("bu97950").send("F2 00" + zeros(34), "71").breaches())
        .containsExactly(UNWRITTEN);
  }

  @Test
  void anExternalClockDrivesOnlyTheBoardThatHasOne() {
    assertThat(started("bu91799").send("E9 7E").lit()).isEqualTo(Frame.EMPTY);
    Bench clocked = started("bu91799", "clock", "External").send("E9 00 80");
    assertThat(clocked.lit()).isEqualTo(pins(0, 0));
    assertThat(clocked.breaches()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"5.0, 5, 29", "3.3, 7, 9", "3.1, 1, 0"})
  void permitsContrastStepsByTheSupply(String vlcd, int lowest, int highest) {
    for (int step = 0; step < 32; step++) {
      boolean permitted = step == 0 || (step >= lowest && step <= highest);
      String halves = "%02X %02X".formatted(0xE0 | step >> 2, 0x78 | step & 3);
      for (Bench bench :
          List.of(
              started("bu91799", "vlcd", vlcd).send(halves),
              started("bu97950", "vlcd", vlcd).send("%02X".formatted(0x40 | step)))) {
        assertThat(bench.chip.settings()).containsEntry("contrast-step", "" + step);
        assertThat(bench.breaches()).as("step %d", step).hasSize(permitted ? 0 : 1);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"40, 3", "47, 2", "48, 1", "49, 0"})
  void aHigherStepIsFainter(String evrset, int thirds) {
    Picture picture = started("bu97950", "vlcd", "3.3").send(evrset).chip.picture();
    assertThat(picture.contrast()).isEqualTo(thirds / 3.0);
  }

  @Test
  void inhbHidesTheGlassUntilItIsRaised() {
    Bench bench = new Bench("bu9795", "inhibit-pin", "17").send("EA C8 00 80" + zeros(16));
    assertThat(bench.lit()).isEqualTo(Frame.EMPTY);
    assertThat(bench.breaches()).isEmpty();
    bench.chip.setLine(17, true);
    assertThat(bench.breaches()).containsExactly(UNWRITTEN);
    assertThat(bench.send("EC 02 08").lit()).isEqualTo(pins(0, 0));
    bench.chip.setLine(4, false);
    assertThat(bench.breaches()).containsExactly("GPIO line 4 is not wired to this chip");
  }

  @Test
  void bu97950HoldsAByteAnAddressAndReadsItsRegistersBack() {
    Bench bench = started("bu97950", "vlcd", "5").send("21 80 01", "CA E9 FE 71");
    assertThat(bench.lit()).isEqualTo(pins(33, 0, 34, 7));
    assertThat(bench.send("A3").chip.read(1)[0] & 0xDF).isEqualTo(0b1000_1010);
    assertThat(bench.send("FA A4").chip.read(1)).containsExactly(0b1001_0110);
    assertThat(bench.lit().pins()).hasSize(280);
    assertThat(bench.send("7D").lit().pins()).hasSize(156);
    assertThat(bench.breaches()).isEmpty();
    bench.send("00").chip.read(2);
    assertThat(bench.breaches()).hasSize(2);
  }
}

package io.segmenta.driver.pcf8576;

import static io.segmenta.api.driver.ChipState.BLANK;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.driver.Options;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.sim.Emulator;
import io.segmenta.driver.kit.RecordingLink;
import io.segmenta.transport.sim.emulator.ShippedEmulators;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exact bytes, from the command table and from what other drivers send. */
class Pcf8576DriverTest {
  private final Driver driver = new Pcf8576Driver();
  private final RecordingLink link = new RecordingLink();

  /**
   * molnarkares/zephyr_pcf8576 starts with {@code D8 80 60}, which switches on over unwritten RAM.
   * Here the same three commands are followed by the RAM, and by bank and blink in between.
   */
  @Test
  void sendsTheModeAndFramesOfTheZephyrDriver() throws IOException {
    Chip chip = chip(0, Map.of("power-mode", "save"));
    chip.initialize(link, BLANK);
    chip.update(link, BLANK, BLANK.withFrame(chip.abilities().pins()));
    assertThat(link.take())
        .containsExactly(
            "pause 1000 us", "D0 F8 F0 80 60" + " 00".repeat(20), "D8", "80 60" + " FF".repeat(20));
  }

  /**
   * gasment/esphome_display_pcf8562 groups and orders the same commands otherwise, so only the RAM
   * bytes can be equal. The emulator shows that both end in the same picture.
   */
  @Test
  void leavesTheRamAndPictureOfTheEsphomeDriver() throws IOException {
    String ram = "FF FF FF FF FF FF FF FF F0 00 00 00 00 00 00 00";
    Chip chip = chip(1, Map.of());
    Frame lit =
        Frame.of(chip.abilities().pins().pins().stream().filter(pin -> pin.seg() <= 16).toList());
    chip.initialize(link, BLANK.withFrame(lit));
    assertThat(link.take()).containsExactly("pause 1000 us", "C0 F8 F0 80 60 " + ram, "C8");

    Emulator emulator = new ShippedEmulators().create("pcf8562", Map.of(), new Random(1));
    for (String theirs : List.of("C0 F0 60", "E0 00 " + ram, "48")) {
      emulator.write(HexFormat.ofDelimiter(" ").parseHex(theirs));
    }
    assertThat(emulator.picture().lit()).isEqualTo(lit);
  }

  @Test
  void selectsTheDeviceAgainOnlyAfterReachingTheEndOfRam() throws IOException {
    Chip chip = chip(0, Map.of("subaddress", "5"));
    chip.initialize(new RecordingLink(), BLANK);
    for (int seg : new int[] {6, 7, 38, 6}) {
      chip.update(link, BLANK, BLANK.withFrame(Frame.of(new Pin(seg, 0), new Pin(seg + 1, 3))));
    }
    assertThat(link.take()).containsExactly("86 65 81", "07 81", "26 81", "86 65 81");
  }

  @ParameterizedTest
  @CsvSource({
    "static, 0, 7, C1, 81",
    "1/2, 1, 3, C2, 81",
    "1/3, 1, 2, C3, 81",
    "1/4, 3, 1, C0, 81"
  })
  void aByteRunsFromCom0OfItsFirstSeg(String duty, int com, int seg, String mode, String data)
      throws IOException {
    Chip chip = chip(0, Map.of("duty", duty));
    chip.initialize(new RecordingLink(), BLANK);
    Frame ends = Frame.of(new Pin(8, 0), new Pin(8 + seg, com));
    chip.update(link, BLANK, BLANK.withFrame(ends).withOn(false));
    assertThat(link.take()).containsExactly(mode + " 88 60 " + data);
  }

  @ParameterizedTest
  @CsvSource({"TWO_HZ, F1", "ONE_HZ, F2", "HALF_HZ, F3"})
  void blinkRatesRunFromFastToSlow(Blink rate, String command) throws IOException {
    chip(0, Map.of()).update(link, BLANK, BLANK.withBlink(rate));
    assertThat(link.take()).containsExactly(command);
  }

  @ParameterizedTest
  @CsvSource({"0, 39", "1, 31"})
  void atThirdDutyTheLastByteEndsAtTheLastSeg(int model, int lastSeg) throws IOException {
    Chip chip = chip(model, Map.of("duty", "1/3"));
    assertThat(chip.abilities().unreachablePins()).containsOnlyKeys(new Pin(lastSeg, 2));
    chip.initialize(link, BLANK);
    assertThat(link.take().get(1)).isEqualTo("C0 %02X 60 00", 0x80 + lastSeg - 1);

    chip.update(link, BLANK, BLANK.withFrame(Frame.of(new Pin(lastSeg, 1))));
    assertThat(link.take()).containsExactly("%02X 60 01".formatted(0x80 + lastSeg - 2));
  }

  @Test
  void pcf85176HasFortySegsAndNoPowerMode() {
    assertThat(driver.models().get(2).isCalled("PCA85176")).isTrue();
    assertThat(driver.models().get(2).options()).doesNotContain("power-mode");
    assertThat(chip(2, Map.of()).abilities().segs()).isEqualTo(40);
  }

  private Chip chip(int model, Map<String, String> options) {
    return driver.configure(driver.models().get(model), Options.of(options));
  }
}

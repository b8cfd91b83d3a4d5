package io.segmenta.driver.bu9795;

import static io.segmenta.api.driver.ChipState.BLANK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipModel;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.driver.Options;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.driver.kit.RecordingLink;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exact bytes, worked out from the datasheet's command tables. */
class Bu9795DriverTest {
  private final Driver driver = new Bu9795Driver();
  private final ChipModel kv = driver.models().get(0);
  private final RecordingLink link = new RecordingLink();

  @Test
  void knowsBothPackages() {
    ChipModel guw = driver.models().get(1);
    assertThat(kv.isCalled("BU9795BKV")).isTrue();
    assertThat(guw.isCalled("BU9795BGUW")).isTrue();
    assertThat(kv.spiMode()).isZero();
    assertThat(kv.maxSpiHz()).isEqualTo(2_500_000);
    Frame all = driver.configure(kv, Options.NONE).abilities().pins();
    Frame missing = all.without(driver.configure(guw, Options.NONE).abilities().pins());
    assertThat(all.pins()).hasSize(140);
    assertThat(missing.pins()).hasSize(16).extracting(Pin::seg).containsOnly(0, 1, 33, 34);
  }

  @Test
  void theLastNibbleIsACopyOfSeg0() throws IOException {
    Chip chip = driver.configure(kv, Options.NONE);
    ChipState seg0 = BLANK.withFrame(Frame.of(new Pin(0, 1)));
    chip.initialize(link, seg0);
    assertThat(link.take())
        .containsExactly(
            "pause 100 us", "C0", "EA", "A2 F0 FC E8 00 40" + " 00".repeat(16) + " 04", "C8");
    chip.update(link, seg0, BLANK.withFrame(Frame.of(new Pin(0, 1), new Pin(34, 3))));
    assertThat(link.take()).containsExactly("EC 02 14");
  }

  @Test
  void reachesTheOtherBankWithoutIcsetWhereThatIsCheaper() throws IOException {
    Chip chip = driver.configure(kv, Options.NONE);
    chip.initialize(new RecordingLink(), BLANK);
    chip.update(link, BLANK, BLANK.withFrame(Frame.of(new Pin(32, 0))));
    assertThat(link.take()).containsExactly("1F 08");
  }

  @Test
  void blinkKeepsTheFastRateAndPowerKeepsTheBias() throws IOException {
    Chip chip = driver.configure(kv, Options.of(Map.of("frame-rate", "320", "bias", "1/2")));
    chip.refresh(link, BLANK);
    chip.update(link, BLANK, BLANK.withBlink(Blink.ONE_HZ));
    chip.update(link, BLANK, BLANK.withOn(false));
    assertThat(link.take()).containsExactly("B2 F4 FC E8 00" + " 00".repeat(18), "CC", "F6", "C4");
  }

  @Test
  void knowsTheOrderCode() {
    assertThat(new Bu9795Driver().models()).anyMatch(model -> model.isCalled("BU9795BGUW-ZE2"));
  }

  @ParameterizedTest
  @CsvSource({
    "BU9795AKV, 0, 34",
    "BU9795AKS2, 0, 34",
    "BU9795AGUW, 2, 32",
    "BU9795AFV, 4, 30",
    "bu9795afv-lb, 4, 30"
  })
  void eachPackageOfBu9795aHasItsPinsAndNoFastRate(String part, int firstSeg, int lastSeg) {
    ChipModel model =
        driver.models().stream().filter(it -> it.isCalled(part)).findAny().orElseThrow();

    assertThat(driver.configure(model, Options.NONE).abilities().pins().pins())
        .hasSize(4 * (lastSeg - firstSeg + 1))
        .startsWith(new Pin(firstSeg, 0))
        .endsWith(new Pin(lastSeg, 3));
    assertThatThrownBy(() -> driver.configure(model, Options.of(Map.of("frame-rate", "160"))))
        .hasMessage("frame-rate must be one of 80, 71, 64, 53");
  }
}

package io.segmenta.driver.bu9795;

import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipModel;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.driver.Options;
import io.segmenta.support.rohm.FourComPart;
import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** BU9795A and BU9795B in their packages, of which the smaller have no pins for some SEG lines. */
@Component
public final class Bu9795Driver implements Driver {
  private static final int SEGS = 35;
  private static final List<String> B_RATES =
      List.of("80", "71", "64", "53", "160", "284", "320", "213");

  /** The rates above 80 Hz are unconfirmed on BU9795A. */
  private static final List<String> A_RATES = B_RATES.subList(0, 4);

  private static final List<FourComPart> PARTS =
      List.of(
          part("bu9795", 0, 34, B_RATES, "BU9795BKV", "BU9795BKV-E2"),
          part("bu9795-guw", 2, 32, B_RATES, "BU9795BGUW", "BU9795BGUW-E2", "BU9795BGUW-ZE2"),
          part(
              "bu9795a",
              0,
              34,
              A_RATES,
              "BU9795AKV",
              "BU9795AKV-E2",
              "BU9795AKS2",
              "BU9795AKS2-E2"),
          part("bu9795a-guw", 2, 32, A_RATES, "BU9795AGUW", "BU9795AGUW-E2"),
          part(
              "bu9795a-fv",
              4,
              30,
              A_RATES,
              "BU9795AFV",
              "BU9795AFV-E2",
              "BU9795AFV-LB",
              "BU9795AFV-LBE2"));

  private static FourComPart part(
      String id, int firstSeg, int lastSeg, List<String> frameRates, String... aliases) {
    // Some firmware uses mode 3, but the datasheet's 1.1, "3-SPI", completes a byte on a falling
    // edge. The fastest clock is the "SCL Cycle Time" of 400 ns.
    ChipModel model =
        ChipModel.spi(id, 0, 1_000_000, 2_500_000)
            .aliases(aliases)
            .options("frame-rate", "inversion", "power-mode", "clock", "bias", "inhibit-pin")
            .build();
    List<Integer> missingSegs =
        IntStream.range(0, SEGS).filter(seg -> seg < firstSeg || seg > lastSeg).boxed().toList();
    return new FourComPart(model, SEGS, 0x00, frameRates, missingSegs);
  }

  @Override
  public List<ChipModel> models() {
    return PARTS.stream().map(FourComPart::model).toList();
  }

  @Override
  public Chip configure(ChipModel model, Options options) {
    return PARTS.get(models().indexOf(model)).configure(options);
  }
}

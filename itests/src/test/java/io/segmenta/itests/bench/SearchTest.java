package io.segmenta.itests.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.driver.ChipState;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The search against cases that are small enough to work out from a datasheet. */
class SearchTest {
  @ParameterizedTest(name = "{0}: {3}")
  @CsvSource({
    "bu91796, 6 7, 3, address byte and ADSET and one byte",
    "bu91796, 7 8, 3, an odd start",
    "bu91796, 0 1 4 5, 5, a gap of one byte is bridged",
    "bu91796, 2 3 12 13, 6, a long gap is not",
    "bu91796, 19 0, 3, round the end",
    "bu91795, 11 0, 6, the addresses in between are unused",
    "bu91799, 40, 4, ICSET for address bit 5",
    "bu91799, 32, 3, starting at 1F needs none",
    "bu91799, 36 48, 7, two writes share an ICSET",
    "bu9795, 6 7, 2, no address byte",
    "bu97950, 0 34, 6, no wrap",
    "pcf8576, 6 7, 3, address byte and pointer and one byte",
    "ht1621, 5, 2, thirteen bits",
    "ht1621, 5 6, 3, three nibbles",
    "ht16k33, 7 8, 4, two bytes of one COM",
    "max7219, 0 7, 2, one digit"
  })
  void findsTheLeast(String chip, String segs, int bytes, String why) {
    List<Pin> pins =
        Stream.of(segs.split(" ")).map(seg -> new Pin(Integer.parseInt(seg), 0)).toList();
    ChipState wanted = ChipState.BLANK.withFrame(Frame.of(pins));
    assertThat(Search.leastBytes(Rules.of(chip, Map.of()), ChipState.BLANK, wanted))
        .as(why)
        .isEqualTo(bytes);
  }
}

package io.segmenta.driver.pcf8576;

import static io.segmenta.api.driver.ChipState.BLANK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.driver.Options;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.driver.kit.RecordingLink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several PCF8576 at one address, by the datasheet's rules for the subaddress counter. */
class CascadeTest {
  private static final int MODULES = 3;
  private static final int SEGS = 40 * MODULES;

  private final RecordingLink link = new RecordingLink();

  @Test
  void oneWriteFillsEveryModule() throws IOException {
    cascade(Map.of("modules", "2")).initialize(link, BLANK);

    assertThat(link.take())
        .containsExactly("pause 1000 us", "C0 F8 F0 80 60" + " 00".repeat(40), "C8");
  }

  @ParameterizedTest
  @CsvSource({
    "0, 40 41, 80 63 88",
    "50, 40, 00 80",
    "10, 40, 27 08",
    "10, 38 41, 26 80 08",
    "90, 4 5 100 101, 14 88/84 62 88",
    "10, 4 5 100 101, 04 88/94 64 88"
  })
  void selectsAModuleOnlyWhereItMust(int before, String segs, String frames) throws IOException {
    Chip chip = cascade(Map.of("modules", "3", "subaddress", "2"));
    chip.initialize(link, BLANK);
    if (before > 0) {
      chip.update(link, lit(List.of(before)), BLANK);
    }
    link.take();

    chip.update(link, BLANK, lit(Stream.of(segs.split(" ")).map(Integer::valueOf).toList()));

    assertThat(link.take()).containsExactly(frames.split("/"));
  }

  @Test
  void everyUpdateTakesTheFewestBytes() throws IOException {
    Random random = new Random(8);
    for (int round = 0; round < 300; round++) {
      int selected = random.nextInt(MODULES);
      // Mostly near the modules' ends, where the choices are.
      List<Integer> segs =
          IntStream.generate(() -> 40 * random.nextInt(MODULES) + random.nextInt(-9, 9))
              .map(seg -> Math.floorMod(seg, SEGS))
              .limit(1 + random.nextInt(5))
              .distinct()
              .boxed()
              .toList();
      Chip chip = cascade(Map.of("modules", "" + MODULES));
      chip.initialize(link, lit(List.of(40 * selected + 20)));
      chip.update(link, lit(List.of(40 * selected + 20)), BLANK);
      List<byte[]> sent = new ArrayList<>();

      chip.update(sent::add, BLANK, lit(segs));

      assertThat(sent.stream().mapToInt(bytes -> 1 + bytes.length).sum())
          .as("SEG %s from module %d", segs, selected)
          .isEqualTo(fewestBytes(segs, selected));
    }
  }

  /** Tries every write in every order. A state is the SEG lines done, and the selected module. */
  private static int fewestBytes(List<Integer> segs, int selected) {
    int[] bits = new int[SEGS];
    segs.forEach(seg -> bits[seg] = 1 << segs.indexOf(seg));
    int[][] cost = new int[1 << segs.size()][MODULES + 1];
    Stream.of(cost).forEach(row -> Arrays.fill(row, 1000));
    cost[0][selected] = 0;
    for (int done = 0; done < cost.length; done++) {
      int cheapest = IntStream.of(cost[done]).min().orElseThrow();
      for (int start = 0; start < SEGS; start++) {
        int bytes = 2 + Math.min(cost[done][start / 40], cheapest + 1);
        int after = done;
        for (int end = start + 2; end <= SEGS; end += 2) {
          after |= bits[end - 2] | bits[end - 1];
          cost[after][end / 40] = Math.min(cost[after][end / 40], ++bytes);
        }
      }
    }
    return IntStream.of(cost[cost.length - 1]).min().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"7, 0, from 1 to 6", "0, 0, from 1 to 6", "3, 6, 2 at most with subaddress 6"})
  void refusesMoreModulesThanFit(String modules, String subaddress, String rule) {
    assertThatThrownBy(() -> cascade(Map.of("modules", modules, "subaddress", subaddress)))
        .hasMessageContaining(rule);
  }

  private static ChipState lit(List<Integer> segs) {
    return BLANK.withFrame(Frame.of(segs.stream().map(seg -> new Pin(seg, 0)).toList()));
  }

  private static Chip cascade(Map<String, String> options) {
    Driver driver = new Pcf8576Driver();
    return driver.configure(driver.models().get(0), Options.of(options));
  }
}

package io.segmenta.itests.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.driver.ChipModel;
import io.segmenta.itests.chips.ShippedDrivers;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BusBytesTest {
  static Stream<Arguments> cases() {
    return Wiring.ALL.stream()
        .flatMap(wiring -> Stream.of(Workload.values()).map(load -> Arguments.of(wiring, load)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void everyUpdateTakesExactlyTheFewestBytes(Wiring wiring, Workload workload) throws IOException {
    BusBytes.Result result = BusBytes.measure(wiring, workload);
    assertThat(result.optimum()).hasSizeGreaterThan(20).anyMatch(bytes -> bytes > 0);
    assertThat(result.driver()).containsExactlyElementsOf(result.optimum());
  }

  @Test
  void coversEveryChip() {
    assertThat(Wiring.ALL)
        .extracting(Wiring::chip)
        .hasSameElementsAs(ShippedDrivers.models().stream().map(ChipModel::id).toList());
  }
}

package io.segmenta.itests.hardware;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.BundleJar;
import io.segmenta.testbed.Trace;
import io.segmenta.testbed.Transaction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Eight ROHM displays behind the multiplexer at 0x70, and a ninth behind one at 0x71. */
class MultiplexerIT {
  // The FeatherWing's bytes for 0 to 8, from its library's vectors. Its 7 is a, b and c.
  private static final List<String> DIGITS =
      List.of("dd", "0c", "9b", "8f", "4e", "c7", "d7", "8c", "df");

  @Test
  void eachGlassShowsItsOwnValueThroughASwapAndAKill(@TempDir Path folder) throws Exception {
    StringBuilder yaml = new StringBuilder("displays:\n");
    for (int n = 0; n < DIGITS.size(); n++) {
      yaml.append(
          "  d%d: {chip: bu91796, bus: 'tca9548a:0x7%d.%d@i2c:1', panel: oso-featherwing, refresh: 1s}\n"
              .formatted(n, n / 8, n % 8));
    }
    try (Bench bench = new Bench(folder)) {
      bench.likeAPi().configure(yaml.toString()).start();
      showDigits(bench, 0);

      Trace swap = bench.buses.trace().skip();
      bench.home.deploy(
          "tca.jar", BundleJar.shipped("transport-tca9548a").version("9.0.0").bytes());
      bench.eventually(
          () ->
              assertThat(bench.status("d8").at("/transports/0/version").asText())
                  .isEqualTo("9.0.0"));
      showDigits(bench, 1);
      assertThat(RohmRam.commands(swap.all().stream().filter(t -> t.address() == 0x3E).toList()))
          .doesNotContainAnyElementsOf(RohmRam.FOUR_COM_RESETS);

      bench.gateway().kill();
      bench.start();
      showDigits(bench, 2);
    }
  }

  private static void showDigits(Bench bench, int shift) {
    for (int n = 0; n < DIGITS.size(); n++) {
      bench.awaitAvailability("d" + n, "online");
      bench.show("d" + n, Integer.toString((n + shift) % DIGITS.size()));
    }
    bench.eventually(
        () -> {
          List<List<Transaction>> channels = byChannel(bench.buses.trace().on("i2c-1"));
          for (int n = 0; n < DIGITS.size(); n++) {
            assertThat(RohmRam.fourCom(channels.get(n)))
                .as("d" + n)
                .startsWith("0".repeat(10) + DIGITS.get((n + shift) % DIGITS.size()));
          }
        });
  }

  private static List<List<Transaction>> byChannel(List<Transaction> transactions) {
    List<List<Transaction>> channels =
        Stream.<List<Transaction>>generate(ArrayList::new).limit(16).toList();
    int open = 0;
    for (Transaction transaction : transactions) {
      if (transaction.address() == 0x3E) {
        assertThat(open).as("the channels open for %s", transaction).isPositive();
        channels.get(Integer.numberOfTrailingZeros(open)).add(transaction);
      } else {
        assertThat(transaction.text()).matches("S 7[01] W .. P");
        int shift = 8 * (transaction.address() - 0x70);
        open = (open & ~(0xFF << shift)) | (transaction.written()[0] & 0xFF) << shift;
        assertThat(Integer.bitCount(open))
            .as("the channels open after %s", transaction)
            .isLessThan(2);
      }
    }
    return channels;
  }
}

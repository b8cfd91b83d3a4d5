package io.segmenta.itests.bench;

import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.transport.Link;
import io.segmenta.api.transport.Protocol;
import io.segmenta.itests.chips.ShippedDrivers;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;

/** Bus bytes per update, address bytes included: the driver's, the optimum and a full redraw. */
public final class BusBytes {
  private BusBytes() {}

  /**
   * The bytes of each update of one workload.
   *
   * @param optimum the least for each update, from the state that the chip was then in
   * @param redraw the least that writes all RAM
   */
  record Result(List<Integer> driver, List<Integer> optimum, int redraw) {}

  /** Prints the figures. */
  public static void main(String[] args) throws IOException {
    print(System.out);
  }

  /** Prints a Markdown table, with a row for each chip and workload. */
  public static void print(PrintStream out) throws IOException {
    out.println("| Chip | Workload | Driver | Optimum | Ratio | Full redraw |");
    out.println("|---|---|--:|--:|--:|--:|");
    for (Wiring wiring : Wiring.ALL) {
      for (Workload workload : Workload.values()) {
        Result result = measure(wiring, workload);
        double driver = mean(result.driver());
        double optimum = mean(result.optimum());
        out.printf(
            Locale.ROOT,
            "| %s | %s | %.2f | %.2f | %.2f | %d |%n",
            wiring,
            workload,
            driver,
            optimum,
            driver / optimum,
            result.redraw());
      }
    }
  }

  static Result measure(Wiring wiring, Workload workload) throws IOException {
    Rules rules = Rules.of(wiring.chip(), wiring.options());
    int addressByte = ShippedDrivers.model(wiring.chip()).protocol() == Protocol.I2C ? 1 : 0;
    AtomicInteger sent = new AtomicInteger();
    Link link =
        bytes -> {
          sent.addAndGet(addressByte + bytes.length);
          rules.observe(bytes);
        };
    Chip chip = wiring.newChip();
    List<ChipState> states = workload.states(wiring);
    chip.initialize(link, states.get(0));
    ChipState allLit = ChipState.BLANK.withFrame(chip.abilities().pins());
    int redraw = Search.leastBytes(rules, ChipState.BLANK, allLit);

    List<Integer> driver = new ArrayList<>();
    List<Integer> optimum = new ArrayList<>();
    for (int i = 1; i < states.size(); i++) {
      optimum.add(Search.leastBytes(rules, states.get(i - 1), states.get(i)));
      sent.set(0);
      chip.update(link, states.get(i - 1), states.get(i));
      driver.add(sent.get());
    }
    return new Result(driver, optimum, redraw);
  }

  private static double mean(List<Integer> bytes) {
    return bytes.stream().mapToInt(Integer::intValue).average().orElseThrow();
  }
}

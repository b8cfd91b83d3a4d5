package io.segmenta.itests.bench;

import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.transport.Link;
import io.segmenta.api.transport.Protocol;
import io.segmenta.itests.chips.ShippedDrivers;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;

/** Clock cycles per update on the buses that the gateway clocks itself, beside a full redraw. */
final class ClockCycles {
  private ClockCycles() {}

  static void print(PrintStream out) throws IOException {
    out.println("| Chip | Workload | Clock cycles | Full redraw |");
    out.println("|---|---|--:|--:|");
    for (Wiring wiring : Wiring.ALL) {
      Protocol protocol = ShippedDrivers.model(wiring.chip()).protocol();
      if (protocol != Protocol.I2C && protocol != Protocol.SPI) {
        for (Workload workload : Workload.values()) {
          print(wiring, workload, protocol, out);
        }
      }
    }
  }

  private static void print(Wiring wiring, Workload workload, Protocol protocol, PrintStream out)
      throws IOException {
    AtomicInteger cycles = new AtomicInteger();
    // An acknowledgement takes a ninth cycle, and on two wires STOP takes one.
    int perByte = protocol == Protocol.TWO_WIRE || protocol == Protocol.ADDRESSLESS_I2C ? 9 : 8;
    int perFrame = protocol == Protocol.THREE_WIRE ? 0 : 1;
    Link link = bytes -> cycles.addAndGet(perByte * bytes.length + perFrame);
    Chip chip = wiring.newChip();
    List<ChipState> states = workload.states(wiring);
    chip.refresh(link, states.get(0));
    int redraw = cycles.getAndSet(0);
    for (int i = 1; i < states.size(); i++) {
      chip.update(link, states.get(i - 1), states.get(i));
    }
    double mean = (double) cycles.get() / (states.size() - 1);
    out.printf(Locale.ROOT, "| %s | %s | %.1f | %d |%n", wiring, workload, mean, redraw);
  }
}

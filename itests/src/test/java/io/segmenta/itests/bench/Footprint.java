package io.segmenta.itests.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.util.List;

/** Resident memory with one display and no web page, as messages go by. */
final class Footprint {
  private static final int STEP = 50_000;
  private static final int MESSAGES = 500_000;
  private static final int RATE = 10_000;

  private Footprint() {}

  static void run(Rig rig, PrintStream out) throws IOException {
    List<Subscriber> gateways =
        List.of(
            rig.gatewayWithKeptValues("kept"),
            rig.gatewayWithFormula("formula"),
            rig.gateway("i2c", new Bu91796Glass(), ""),
            rig.gateway("spi", Max7219Glass.updated(), ""));
    out.println("| Messages | Formula and five kept values | Formula | BU91796 | MAX7219 |");
    out.println("|--:|--:|--:|--:|--:|");
    for (int sent = 0; sent <= MESSAGES; sent += STEP) {
      out.printf("| %,d |", sent);
      for (Subscriber gateway : gateways) {
        if (sent > 0) {
          feed(rig.publisher(), gateway);
        }
        out.printf(" %.1f MB |", new Proc(gateway.pid()).residentMegabytes());
      }
      out.println();
    }
  }

  private static void feed(Publisher publisher, Subscriber gateway) throws IOException {
    Pace pace = new Pace(RATE);
    for (int i = 1; i < STEP; i++) {
      pace.awaitTurn();
      gateway.send(publisher);
    }
    gateway.nanosToShow(gateway.send(publisher));
  }
}

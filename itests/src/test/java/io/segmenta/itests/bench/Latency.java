package io.segmenta.itests.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** From publishing a value to its last byte on the bus, at 20 messages a second. */
final class Latency {
  private static final int RATE = 20;
  private static final int FRESH = Integer.getInteger("bench.samples", 1000) / 5;
  private static final int WARM = Integer.getInteger("bench.samples", 1000);
  private static final int WARM_UP = 5000;
  private static final int WARM_UP_RATE = 1000;

  /** An address, a command and one byte of RAM, at 9 bits each and 100 kHz. */
  private static final double WIRE_MILLIS = 3 * 9 / 100.0;

  private Latency() {}

  private record Pair(String when, Samples ours, Samples theirs) {}

  static void onMax7219(Rig rig, PrintStream out) throws IOException {
    Subscriber gateway = rig.gateway("gateway", Max7219Glass.updated(), "");
    List<Pair> pairs = measure(rig.publisher(), gateway, rig.script());
    out.println("| MAX7219 | Percentile | Segmenta | Script | Ratio |");
    out.println("|---|--:|--:|--:|--:|");
    for (Pair pair : pairs) {
      print(out, pair, 0);
    }
  }

  static void onBu91796(Rig rig, PrintStream out) throws IOException {
    Subscriber gateway = rig.gateway("gateway", new Bu91796Glass(), "");
    List<Pair> pairs = measure(rig.publisher(), gateway, rig.floor());
    out.println("| BU91796 | Percentile | Segmenta | Floor | Ratio |");
    out.println("|---|--:|--:|--:|--:|");
    for (Pair pair : pairs) {
      print(out, pair, WIRE_MILLIS);
    }
  }

  private static List<Pair> measure(Publisher publisher, Subscriber ours, Subscriber theirs)
      throws IOException {
    Pair fresh = inTurn("First %d messages".formatted(FRESH), publisher, ours, theirs, FRESH);
    Pace pace = new Pace(WARM_UP_RATE);
    for (int i = 0; i < WARM_UP; i++) {
      pace.awaitTurn();
      ours.send(publisher);
      theirs.send(publisher);
    }
    Pace.sleep(Duration.ofSeconds(1));
    return List.of(fresh, inTurn("%d after warm-up".formatted(WARM), publisher, ours, theirs, WARM));
  }

  // Each message goes to one side, and has the machine to itself for 25 ms.
  private static Pair inTurn(
      String when, Publisher publisher, Subscriber ours, Subscriber theirs, int count)
      throws IOException {
    List<Subscriber.Sent> toUs = new ArrayList<>();
    List<Subscriber.Sent> toThem = new ArrayList<>();
    Pace pace = new Pace(2 * RATE);
    for (int i = 0; i < count; i++) {
      pace.awaitTurn();
      toUs.add(ours.send(publisher));
      pace.awaitTurn();
      toThem.add(theirs.send(publisher));
    }
    pace.awaitTurn();
    return new Pair(when, timesToShow(ours, toUs), timesToShow(theirs, toThem));
  }

  private static Samples timesToShow(Subscriber subscriber, List<Subscriber.Sent> values)
      throws IOException {
    Samples samples = new Samples();
    for (Subscriber.Sent sent : values) {
      samples.add(subscriber.nanosToShow(sent));
    }
    return samples;
  }

  private static void print(PrintStream out, Pair pair, double addedToTheirs) {
    for (int percent : List.of(50, 99)) {
      double ours = pair.ours().percentileMillis(percent);
      double theirs = pair.theirs().percentileMillis(percent) + addedToTheirs;
      out.printf(
          "| %s | %d | %.3f ms | %.3f ms | %.2f |%n",
          pair.when(), percent, ours, theirs, ours / theirs);
    }
  }
}

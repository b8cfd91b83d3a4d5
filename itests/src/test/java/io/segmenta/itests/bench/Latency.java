package io.segmenta.itests.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** From publishing a value to its last byte on a BU91796, at 20 messages a second. */
final class Latency {
  private static final int RATE = 20;
  private static final int BLOCK = 100;
  private static final int FRESH = 200;
  private static final int WARM = Integer.getInteger("bench.samples", 1000);
  private static final int WARM_UP = 5000;
  private static final int WARM_UP_RATE = 1000;

  private Latency() {}

  private record Side(String name, Subscriber subscriber) {}

  static void run(Rig rig, PrintStream out) throws IOException {
    compare(
        rig.publisher(),
        out,
        new Side("Floor", rig.floor()),
        new Side("Segmenta", rig.gateway("gateway", new Bu91796Glass(), "")),
        new Side("With a formula", rig.gatewayWithFormula("formula")),
        new Side(
            "Optimising compiler",
            rig.gateway("optimised", new Bu91796Glass(), "", "-XX:TieredStopAtLevel=4")));
  }

  /** Each figure has its ratio to the first side's in brackets. */
  private static void compare(Publisher publisher, PrintStream out, Side... sides)
      throws IOException {
    String names = Arrays.stream(sides).map(Side::name).collect(Collectors.joining(" | "));
    out.printf("| Messages | Percentile | %s |%n", names);
    out.println("|---|--:|" + "--:|".repeat(sides.length));
    measure(publisher, out, "The first " + FRESH, FRESH, sides);
    for (Side side : sides) {
      Pace pace = new Pace(WARM_UP_RATE);
      for (int i = 0; i < WARM_UP; i++) {
        pace.awaitTurn();
        side.subscriber().send(publisher);
      }
    }
    Pace.sleep(Duration.ofSeconds(1));
    measure(publisher, out, WARM + " after the warm-up", WARM, sides);
    out.print("| Resident | |");
    for (Side side : sides) {
      out.printf(" %.1f MB |", new Proc(side.subscriber().pid()).residentMegabytes());
    }
    out.println();
  }

  // In blocks, so that what one side does after a message cannot delay another.
  private static void measure(
      Publisher publisher, PrintStream out, String when, int count, Side... sides)
      throws IOException {
    Samples[] samples = Stream.generate(Samples::new).limit(sides.length).toArray(Samples[]::new);
    for (int sent = 0; sent < count; sent += BLOCK) {
      for (int i = 0; i < sides.length; i++) {
        block(publisher, sides[i].subscriber(), samples[i]);
      }
    }
    for (int percent : List.of(50, 99)) {
      out.printf("| %s | %d |", when, percent);
      double floor = samples[0].percentileMillis(percent);
      for (Samples side : samples) {
        double millis = side.percentileMillis(percent);
        out.printf(" %.3f ms (%.2f) |", millis, millis / floor);
      }
      out.println();
    }
  }

  private static void block(Publisher publisher, Subscriber subscriber, Samples samples)
      throws IOException {
    List<Subscriber.Sent> values = new ArrayList<>();
    Pace pace = new Pace(RATE);
    for (int i = 0; i < BLOCK; i++) {
      pace.awaitTurn();
      values.add(subscriber.send(publisher));
    }
    Pace.sleep(Duration.ofMillis(500));
    for (Subscriber.Sent sent : values) {
      samples.add(subscriber.nanosToShow(sent));
    }
  }
}

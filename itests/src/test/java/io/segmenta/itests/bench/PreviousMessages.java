package io.segmenta.itests.bench;

import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Fakebus;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Warm latency, a flood and memory beside another installation, for commands and for readings. */
final class PreviousMessages {
  private static final int WARM_UP = 3_000;
  private static final int ROUNDS = 5;
  private static final int BLOCK = 60;
  private static final int RATE = 50;
  private static final int FLOOD = 20_000;

  private PreviousMessages() {}

  private record Side(String name, Subscriber subscriber, Samples latency, Samples flood) {}

  static void run(Rig rig, PrintStream out) throws IOException {
    String other = System.getenv("SEGMENTA_PREVIOUS");
    if (other == null) {
      out.println("Skipped: set SEGMENTA_PREVIOUS to the folder of another installation.");
      return;
    }
    List<Side> sides = new ArrayList<>();
    for (boolean reading : List.of(false, true)) {
      sides.add(start(rig, "previous", Path.of(other, "bin", "segmenta"), reading));
      sides.add(start(rig, "this", Distribution.assembled().launcher(), reading));
    }
    for (Side side : sides) {
      send(rig, side, WARM_UP, 1_000);
    }
    for (int round = 0; round < ROUNDS; round++) {
      for (Side side : sides) {
        for (Subscriber.Sent sent : send(rig, side, BLOCK, RATE)) {
          side.latency().add(side.subscriber().nanosToShow(sent));
        }
      }
    }
    for (int round = 0; round < ROUNDS; round++) {
      for (Side side : sides) {
        side.flood().add(side.subscriber().flood(rig.publisher(), FLOOD));
      }
    }

    out.println("| Build | Warm latency, median | The last of a flood | Resident at the end |");
    out.println("|---|--:|--:|--:|");
    for (Side side : sides) {
      out.printf(
          "| %s | %.3f ms | %s | %.1f MB |%n",
          side.name(),
          side.latency().medianMillis(),
          side.flood().inMillis(),
          new Proc(side.subscriber().pid()).residentMegabytes());
    }
  }

  private static Side start(Rig rig, String build, Path launcher, boolean reading)
      throws IOException {
    String name = build + (reading ? "-reading" : "-command");
    String topic = reading ? "sensors/" + name : name + "/meter/text/set";
    TracedGlass glass = new Bu91796Glass();
    Fakebus buses = rig.buses(name).atHz(Rig.I2C_HZ);
    Path cache = rig.file(build + "-cache");
    String field = reading ? ", fields: {main: {topic: " + topic + "}}" : "";
    TestHome home =
        rig.home(name, buses, glass.settings() + field)
            .launcher(List.of(launcher.toString()))
            .environment(Map.of("SEGMENTA_CACHE", cache.toString()));
    Running gateway = rig.gateway(home, name, cache);
    Subscriber subscriber = new Subscriber(topic, gateway, buses.trace().file(), glass::read);
    subscriber.greet(rig.publisher());
    return new Side(name, subscriber, new Samples(), new Samples());
  }

  private static List<Subscriber.Sent> send(Rig rig, Side side, int count, int perSecond)
      throws IOException {
    List<Subscriber.Sent> sent = new ArrayList<>();
    Pace pace = new Pace(perSecond);
    for (int i = 0; i < count; i++) {
      pace.awaitTurn();
      sent.add(side.subscriber().send(rig.publisher()));
    }
    Pace.sleep(Duration.ofMillis(300));
    return sent;
  }
}

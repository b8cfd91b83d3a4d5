package io.segmenta.itests.bench;

import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.TestClient;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Processor time for a payload of 200 kB, which one display follows or thirty do. */
final class LargePayload {
  private static final int SENSORS = 4000;
  private static final int WARM_UP = 200;
  private static final int ROUNDS = 3;
  private static final int MESSAGES = 100;

  private final String name;
  private final int displays;
  private final Proc process;
  private final TestClient client;
  private int sent;

  private LargePayload(Rig rig, int displays) throws IOException {
    this.displays = displays;
    name = "gateway-" + displays;
    String settings = "panel: generic-4, fields: {main: {topic: sensors/%s, path: /s%d/power}}";
    TestHome home = rig.simulatedHome(name, displays, i -> settings.formatted(name, i));
    process = new Proc(rig.gateway(home, name).pid());
    client = rig.broker().client(name + "/+/state");
    millisPerMessage(WARM_UP);
  }

  static void run(Rig rig, PrintStream out) throws IOException {
    LargePayload one = new LargePayload(rig, 1);
    LargePayload many = new LargePayload(rig, 30);
    double ofOne = 0;
    double ofMany = 0;
    for (int round = 0; round < ROUNDS; round++) {
      ofOne += one.millisPerMessage(MESSAGES) / ROUNDS;
      ofMany += many.millisPerMessage(MESSAGES) / ROUNDS;
    }
    out.println("| Processor time per message | 1 display | 30 displays | Ratio |");
    out.println("|---|--:|--:|--:|");
    out.printf(
        "| %,d bytes | %.1f ms | %.1f ms | %.2f |%n",
        payload("1000").length(), ofOne, ofMany, ofMany / ofOne);
  }

  // Every display shows each message before the next is sent, so that none is skipped.
  private double millisPerMessage(int count) {
    Duration before = process.cpu();
    for (int i = 0; i < count; i++) {
      String value = Integer.toString(1000 + sent++);
      client.forget();
      client.publish("sensors/" + name, payload(value));
      for (int display = 0; display < displays; display++) {
        client.awaitContaining(name + "/d" + display + "/state", '"' + value + '"');
      }
    }
    return process.cpu().minus(before).toNanos() / 1e6 / count;
  }

  private static String payload(String power) {
    return IntStream.range(0, SENSORS)
        .mapToObj(i -> "\"s" + i + "\":{\"power\":" + power + ",\"volts\":230.1,\"mode\":\"on\"}")
        .collect(Collectors.joining(",", "{", "}"));
  }
}

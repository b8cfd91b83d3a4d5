package io.segmenta.itests.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Relay;
import io.segmenta.testbed.TestClient;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;

/** The bytes of MQTT packets that a gateway sends in a day, with one reading every 5 s at QoS 1. */
final class Traffic {
  private static final int SECONDS_BETWEEN_READINGS = 5;
  private static final int READINGS_A_DAY = 24 * 3600 / SECONDS_BETWEEN_READINGS;
  private static final String TOPIC = "tele/plug/SENSOR";
  private static final String CONFIGURATION =
      """
      version: 1
      mqtt: {url: "%s", base-topic: segmenta/hall, %s}
      displays:
        meter:
          chip: bu91796
          bus: sim:meter
          panel: oso-featherwing
          fields: {main: {topic: %s, path: /Power, stale-after: 1m}}
      """;

  private Traffic() {}

  static void run(Rig rig, PrintStream out) throws IOException {
    out.println("| Settings | Readings | States | Bytes | MB a day |");
    out.println("|---|--:|--:|--:|--:|");
    // Each reading still gets a state of its own, and traffic every 5 s leaves no room for a ping.
    measure(rig, out, "The defaults", "", 20, 50);
    measure(rig, out, "Both at 5m", "state-every: 1s, keep-alive: 1s", 300, 720);
  }

  /** Runs this many times faster than the day that it stands for. */
  private static void measure(
      Rig rig, PrintStream out, String name, String settings, int speed, int readings)
      throws IOException {
    try (Relay link = new Relay(rig.broker().port());
        TestClient sensor = TestClient.connect(rig.broker().url(), "segmenta/hall/+/state")) {
      TestHome home =
          rig.home("at-" + speed).configure(CONFIGURATION.formatted(link.url(), settings, TOPIC));
      Running gateway = rig.gateway(home, "segmenta/hall");
      Pace.sleep(Duration.ofSeconds(3));
      sensor.forget();
      long before = link.bytesUpstream();

      Pace pace = new Pace(speed / SECONDS_BETWEEN_READINGS);
      for (int i = 1; i <= readings; i++) {
        pace.awaitTurn();
        sensor.publish(TOPIC, "{\"Power\":" + (1000 + i) + "}");
      }
      sensor.awaitContaining("segmenta/hall/meter/state", "\"" + (1000 + readings) + "\"");

      long bytes = link.bytesUpstream() - before;
      assertThat(gateway.log()).doesNotContain("Lost the broker");
      out.printf(
          "| %s | %d | %d | %,d | %.2f |%n",
          name, readings, sensor.messages().size(), bytes, bytes / 1e6 * READINGS_A_DAY / readings);
      gateway.stop();
    }
  }
}

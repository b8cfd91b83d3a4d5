package io.segmenta.itests.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.itests.harness.BundleJar;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.support.trust.ReleaseKeys;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.TestClient;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/** Time and bytes through the broker for {@code release push}, as the fleet grows tenfold. */
final class Rollouts {
  private static final int ROUNDS = 3;
  private static final String SENT = "$SYS/broker/bytes/sent";
  private static final String RECEIVED = "$SYS/broker/bytes/received";
  private static final String CONFIGURATION =
      """
      mqtt: {url: "%s", base-topic: %s}
      updates: {group: meters, trust: %s}
      displays:
        meter: {chip: bu91796, bus: "sim:meter", panel: oso-featherwing, fields: {main: {value: 1}}}
      """;

  /** One value and three pages. Each release's differs, so that no gateway holds its piece. */
  private static final String FLEET =
      """
      values:
        power: {topic: "meters/${hostname}/power", unit: W, stale-after: %dm}
      displays:
        door:
          chip: bu91796
          bus: sim:door
          panel: oso-featherwing
          pages:
            - {name: power, fields: {main: {from: power, decimals: 0}}}
            - {name: kilowatts, fields: {main: {from: power, unit: kW, decimals: 2}}}
            - {name: time, fields: {main: {clock: "HH:mm"}}}
      """;

  /** What the releases hold. Each kind has serials and files of its own. */
  private enum Load {
    DRIVER,
    CONFIGURATION;

    int serial(int round) {
      return ordinal() * ROUNDS + round;
    }
  }

  private record Cost(int gateways, double seconds, double bytes) {}

  private final Rig rig;
  private final TestHome operator;
  private final Path certificate;
  private String inventory = "";

  private Rollouts(Rig rig) {
    this.rig = rig;
    operator = rig.home("operator");
    certificate = operator.file("release.pem");
    operator.run("release", "keygen", ".").succeeded();
    for (int serial = 1; serial <= ROUNDS; serial++) {
      operator.write(
          "driver.jar", BundleJar.shipped("driver-bu9179x").version(version(serial)).bytes());
      String build = "release build --key release.key --group meters --serial %d --out %<d.release";
      operator.run((build.formatted(serial) + " driver.jar").split(" ")).succeeded();
      operator.write("fleet.yaml", FLEET.formatted(serial).getBytes(UTF_8));
      String withConfiguration = build.formatted(Load.CONFIGURATION.serial(serial));
      operator.run((withConfiguration + " --config fleet.yaml").split(" ")).succeeded();
    }
  }

  static void run(Rig rig, PrintStream out) throws IOException {
    Rollouts rollouts = new Rollouts(rig);
    long driver = Files.size(rollouts.operator.file("driver.jar"));
    out.printf("The driver has %,d bytes.%n%n", driver);
    out.println("| Gateways | Time | Ratio | Bytes | Ratio | For each, to the driver's size |");
    out.println("|---|--:|--:|--:|--:|--:|");
    print(out, "real", driver, List.of(rollouts.real(2), rollouts.real(20)));
    print(
        out,
        "simulated",
        driver,
        List.of(
            rollouts.simulated(10, Load.DRIVER),
            rollouts.simulated(100, Load.DRIVER),
            rollouts.simulated(1000, Load.DRIVER)));
    print(
        out,
        "simulated, a configuration",
        driver,
        List.of(rollouts.simulated(1000, Load.CONFIGURATION)));
  }

  private static void print(PrintStream out, String kind, long driver, List<Cost> costs) {
    for (int i = 0; i < costs.size(); i++) {
      Cost cost = costs.get(i);
      Cost smaller = costs.get(Math.max(0, i - 1));
      out.printf(
          "| %,d %s | %.1f s | %s | %,.0f kB | %s | %.2f |%n",
          cost.gateways(),
          kind,
          cost.seconds(),
          i == 0 ? "" : "%.2f".formatted(cost.seconds() / smaller.seconds()),
          cost.bytes() / 1000,
          i == 0 ? "" : "%.2f".formatted(cost.bytes() / smaller.bytes()),
          cost.bytes() / cost.gateways() / driver);
    }
  }

  private Cost real(int count) throws IOException {
    List<Running> gateways = new ArrayList<>();
    try (Mosquitto broker = broker(count + "-real")) {
      for (int i = 0; i < count; i++) {
        TestHome home =
            rig.home(count + "-real-" + i)
                .javaOptions("-Dsegmenta.trial.seconds=0")
                .configure(CONFIGURATION.formatted(broker.url(), base(i), certificate));
        rig.archiveClasses(home);
        gateways.add(home.start());
      }
      awaitOnline(broker, count);
      Cost cost =
          measure(
              broker,
              count,
              Load.DRIVER,
              serial -> gateways.forEach(it -> it.awaitLog("Deployed", version(serial))));
      String topic = base(0) + "/inventory";
      inventory = broker.client(topic).awaitContaining(topic, version(ROUNDS));
      return cost;
    } finally {
      gateways.forEach(Running::close);
    }
  }

  private Cost simulated(int count, Load load) throws IOException {
    PublicKey key = ReleaseKeys.trusted(certificate).get(0);
    List<SimulatedGateway> gateways = new ArrayList<>();
    try (Mosquitto broker = broker(count + "-simulated-" + load)) {
      try {
        for (int i = 0; i < count; i++) {
          gateways.add(new SimulatedGateway(broker.port(), base(i), key, inventory));
        }
        awaitOnline(broker, count);
        return measure(
            broker,
            count,
            load,
            serial -> assertThat(gateways).allMatch(it -> it.running() == serial));
      } finally {
        for (SimulatedGateway gateway : gateways) {
          gateway.close();
        }
      }
    }
  }

  /** Returns the medians of all rounds, each of which must pass a check of its serial. */
  private Cost measure(Mosquitto broker, int count, Load load, IntConsumer check) {
    TestClient counters = broker.client(SENT, RECEIVED);
    List<Long> nanos = new ArrayList<>();
    List<Long> bytes = new ArrayList<>();
    long before = bytesSoFar(counters);
    for (int round = 1; round <= ROUNDS; round++) {
      int serial = load.serial(round);
      long began = System.nanoTime();
      String said =
          operator
              .run("release", "push", serial + ".release", "--broker", broker.url())
              .succeeded();
      nanos.add(System.nanoTime() - began);
      assertThat(said).contains("it runs on " + count + " of " + count);
      check.accept(serial);
      long after = bytesSoFar(counters);
      bytes.add(after - before);
      before = after;
    }
    return new Cost(count, median(nanos) / 1e9, median(bytes));
  }

  /** Returns a broker with Mosquitto's usual limit of queued messages. */
  private Mosquitto broker(String name) {
    return Mosquitto.in(rig.file(name)).with("max_queued_messages 1000", "sys_interval 1").start();
  }

  private static void awaitOnline(Mosquitto broker, int count) {
    try (TestClient client = TestClient.connect(broker.url(), "segmenta/+/status")) {
      for (int i = 0; i < count; i++) {
        client.awaitLatest(base(i) + "/status", "online");
      }
    }
  }

  // The second count from now is sure to have been taken after all that has happened.
  private static long bytesSoFar(TestClient counters) {
    int heard = counters.texts(SENT).size();
    await().atMost(Running.PATIENCE).until(() -> counters.texts(SENT).size() >= heard + 2);
    return Long.parseLong(counters.latest(SENT).orElseThrow())
        + Long.parseLong(counters.latest(RECEIVED).orElseThrow());
  }

  private static double median(List<Long> values) {
    return values.stream().sorted().toList().get(values.size() / 2).doubleValue();
  }

  private static String base(int index) {
    return "segmenta/gateway-%04d".formatted(index);
  }

  private static String version(int serial) {
    return "2.0." + serial;
  }
}

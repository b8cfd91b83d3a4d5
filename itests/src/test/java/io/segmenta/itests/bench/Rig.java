package io.segmenta.itests.bench;

import static org.awaitility.Awaitility.await;

import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Fakebus;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.OutsideTool;
import io.segmenta.testbed.TestClient;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** One benchmark's broker and publisher, and the processes that it starts, which end with it. */
final class Rig implements AutoCloseable {
  // A Raspberry Pi's default.
  static final int I2C_HZ = 100_000;
  private static final Duration EMULATED_REHEARSAL = Duration.ofMinutes(5);
  private static final String ONE_DISPLAY =
      """
      version: 1
      mqtt: {url: "%s", base-topic: %s}
      displays:
        meter: {%s}
      """;
  private static final String FORMULA =
      "{topic: sensors/%s, where: {/id: 7}, path: /deciwatts, expr: round(value / 10), unit: W}";
  private static final String KEPT =
      """
      values:
        power: %s
        highest: {from: power, keep: max, per: day}
        energy: {from: power, keep: integral, per: day}
        demand: {from: power, keep: mean, over: 15m}
        peak: {from: demand, keep: max, per: month}
        trend: {from: power, keep: change, over: 1h}
      """;

  private final Path folder;
  private final Mosquitto broker;
  private final Publisher publisher;
  private final List<Running> processes = new ArrayList<>();

  Rig(String name) throws IOException {
    Path all = Files.createDirectories(Path.of("target", "bench").toAbsolutePath());
    folder = Files.createTempDirectory(all, name + "-");
    broker = Mosquitto.start(folder.resolve("broker"));
    publisher = new Publisher(broker.port());
  }

  Mosquitto broker() {
    return broker;
  }

  Publisher publisher() {
    return publisher;
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** Returns buses of this name's own. */
  Fakebus buses(String name) {
    return Fakebus.in(file(name + "-buses"));
  }

  /** Returns a home whose gateway keeps a class archive, as an installed one does. */
  TestHome home(String name) {
    return TestHome.in(file(name)).environment(Map.of("SEGMENTA_CACHE", cache().toString()));
  }

  /** Returns a home with one display on fake buses, whose base topic is the name. */
  TestHome home(String name, Fakebus buses, String displaySettings) {
    return home(name)
        .with(buses)
        .configure(ONE_DISPLAY.formatted(broker.url(), name, displaySettings));
  }

  /** Returns a home with the simulated displays d0, d1 and so on, whose base topic is the name. */
  TestHome simulatedHome(String name, int displays, IntFunction<String> settings) {
    StringBuilder yaml = new StringBuilder("version: 1\n");
    yaml.append("mqtt: {url: '%s', base-topic: %s}\ndisplays:\n".formatted(broker.url(), name));
    for (int i = 0; i < displays; i++) {
      yaml.append(
          "  d%1$d: {chip: bu91796, bus: 'sim:b%1$d', %2$s}\n".formatted(i, settings.apply(i)));
    }
    return home(name).configure(yaml.toString());
  }

  /** Starts a gateway as on any day but its first, and waits until it takes commands. */
  Running gateway(TestHome home, String baseTopic) throws IOException {
    return gateway(home, baseTopic, cache());
  }

  /** The same for a home that keeps its class archive in another folder. */
  Running gateway(TestHome home, String baseTopic, Path cache) throws IOException {
    archiveClasses(home, cache);
    Running gateway = keep(home.start());
    try (TestClient client = TestClient.connect(broker.url(), baseTopic + "/status")) {
      client.awaitLatest(baseTopic + "/status", "online");
    }
    return gateway;
  }

  /** Starts a gateway with one display, to which {@link #buses} of the same name lead. */
  Subscriber gateway(String name, TracedGlass glass, String moreSettings, String... javaOptions)
      throws IOException {
    Fakebus buses = buses(name).atHz(I2C_HZ);
    TestHome home = home(name, buses, glass.settings() + moreSettings);
    List.of(javaOptions).forEach(home::javaOptions);
    Running process = gateway(home, name);
    return ready(
        new Subscriber(name + "/meter/text/set", process, buses.trace().file(), glass::read));
  }

  /** Starts a gateway whose BU91796 shows a JSON payload through {@code where} and a formula. */
  Subscriber gatewayWithFormula(String name) throws IOException {
    return gatewayWithValues(name, FORMULA.formatted(name), "");
  }

  /** The same with five values that are kept from the formula's result. */
  Subscriber gatewayWithKeptValues(String name) throws IOException {
    return gatewayWithValues(name, "{from: power}", KEPT.formatted(FORMULA.formatted(name)));
  }

  private Subscriber gatewayWithValues(String name, String field, String values)
      throws IOException {
    TracedGlass glass = new Bu91796Glass();
    Fakebus buses = buses(name).atHz(I2C_HZ);
    String settings = glass.settings() + ", fields: {main: " + field + "}";
    String yaml = ONE_DISPLAY.formatted(broker.url(), name, settings) + values;
    return ready(
        new Subscriber(
            "sensors/" + name,
            value -> "{\"id\":7,\"model\":\"plug\",\"deciwatts\":" + value + "2}",
            gateway(home(name).with(buses).configure(yaml), name),
            buses.trace().file(),
            glass::read));
  }

  /** Starts the Python script, on a MAX7219 of its own. */
  Subscriber script() throws IOException {
    Path script = copyResource("peer.py");
    Fakebus buses = buses("script");
    String topic = "script/meter/text/set";
    ProcessBuilder python =
        new ProcessBuilder("/usr/bin/python3", script.toString(), "" + broker.port(), topic);
    python.environment().putAll(buses.environment());
    TracedGlass glass = Max7219Glass.redrawnWhole();
    return ready(
        new Subscriber(topic, keep(Running.start(python)), buses.trace().file(), glass::read));
  }

  /** Builds and starts the least C program that does a gateway's job, on a BU91796 of its own. */
  Subscriber floor() throws IOException {
    String program = file("floor").toString();
    String gcc = OutsideTool.find("gcc").toString();
    String source = copyResource("floor.c").toString();
    Running.start(new ProcessBuilder(gcc, "-O2", "-Wall", "-Wextra", "-o", program, source))
        .finish("")
        .succeeded();
    Fakebus buses = buses("floor").atHz(I2C_HZ);
    String topic = "floor/meter/text/set";
    ProcessBuilder floor = new ProcessBuilder(program, "" + broker.port(), topic);
    floor.environment().putAll(buses.environment());
    TracedGlass glass = new Bu91796Glass();
    return ready(
        new Subscriber(topic, keep(Running.start(floor)), buses.trace().file(), glass::read));
  }

  /** Starts a {@code mosquitto_sub}, which notes when each message has reached it. */
  Subscriber listener() throws IOException {
    String topic = "listener/meter/text/set";
    Path notes = file("listener.txt");
    List<String> command = new ArrayList<>(List.of(OutsideTool.find("mosquitto_sub").toString()));
    Collections.addAll(command, "-h", "127.0.0.1", "-p", "" + broker.port(), "-t", topic);
    Collections.addAll(command, "-q", "1", "-F", "%U %p");
    Running process =
        keep(Running.start(new ProcessBuilder(command).redirectOutput(notes.toFile())));
    long epoch = epochInNanoTime();
    return ready(
        new Subscriber(
            topic,
            process,
            notes,
            line -> {
              String[] words = line.split(" ", 2);
              long sinceEpoch = new BigDecimal(words[0]).movePointRight(9).longValueExact();
              return Optional.of(new Subscriber.Shown(epoch + sinceEpoch, words[1]));
            }));
  }

  /** Runs a gateway until the launcher has left its class archive, unless that is there. */
  void archiveClasses(TestHome home) throws IOException {
    archiveClasses(home, cache());
  }

  private static void archiveClasses(TestHome home, Path cache) {
    if (!hasArchive(cache)) {
      try (Running first = home.start()) {
        await().atMost(EMULATED_REHEARSAL).until(() -> hasArchive(cache));
        first.stop();
      }
    }
  }

  @Override
  public void close() throws IOException {
    processes.forEach(Running::close);
    publisher.close();
    broker.close();
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    }
  }

  private Path copyResource(String name) throws IOException {
    try (InputStream source = Rig.class.getResourceAsStream(name)) {
      Files.copy(source, file(name));
    }
    return file(name);
  }

  private Path cache() {
    return file("cache");
  }

  private static boolean hasArchive(Path cache) {
    String[] names = cache.toFile().list((in, name) -> name.endsWith(".jsa"));
    return names != null && names.length > 0;
  }

  private Running keep(Running process) {
    processes.add(process);
    return process;
  }

  private Subscriber ready(Subscriber subscriber) throws IOException {
    subscriber.greet(publisher);
    return subscriber;
  }

  // Of many readings of both clocks, the one that was least disturbed.
  private static long epochInNanoTime() {
    long epoch = Long.MAX_VALUE;
    for (int i = 0; i < 100_000; i++) {
      Instant wall = Instant.now();
      long nanos = System.nanoTime();
      epoch = Math.min(epoch, nanos - ChronoUnit.NANOS.between(Instant.EPOCH, wall));
    }
    return epoch;
  }
}

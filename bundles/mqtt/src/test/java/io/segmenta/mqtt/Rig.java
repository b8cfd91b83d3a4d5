package io.segmenta.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.DisplayListener;
import io.segmenta.api.gateway.BusStatus;
import io.segmenta.api.gateway.CommandGrammar;
import io.segmenta.api.gateway.DriverStatus;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemList;
import io.segmenta.core.commands.Commands;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.history.CommandsInHistory;
import io.segmenta.core.value.history.HistoryFormat;
import io.segmenta.core.value.history.MessageHistory;
import io.segmenta.internal.history.CommandHistory;
import io.segmenta.mqtt.common.CoreServices;
import io.segmenta.mqtt.connection.ConnectionHandover;
import io.segmenta.support.health.GatewayHealth;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.Relay;
import io.segmenta.testbed.TestClient;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.awaitility.Awaitility;

/** A bridge under the base topic {@code gw}, with a fake core that outlives it, and its log. */
final class Rig implements Gateway, Problems, DisplayListener, AutoCloseable {
  final FakeMemory memory = new FakeMemory();
  final Map<String, String> properties = new HashMap<>(Map.of("base-topic", "gw"));
  final Set<String> configured = ConcurrentHashMap.newKeySet();
  final FakeIntake intake = new FakeIntake();
  final FakeDisplay meter;
  boolean releasedCore;
  private MessageHistory history = new MessageHistory(MessageHistory.Snapshot.EMPTY, 0);

  private final List<Display> displays = new CopyOnWriteArrayList<>();
  private final AtomicLong skipped = new AtomicLong();
  private final List<Problem> problems = new CopyOnWriteArrayList<>();
  private final ByteArrayOutputStream log = new ByteArrayOutputStream();
  private final PrintStream console = System.err;
  private volatile ProblemList health = new ProblemList();
  private ConnectionHandover handover = new ConnectionHandover();
  private volatile MqttBridge bridge;

  static {
    Awaitility.setDefaultPollInterval(Duration.ofMillis(5));
    Awaitility.setDefaultTimeout(Duration.ofSeconds(Long.getLong("testbed.patience", 30)));
  }

  Rig(String url) {
    System.setErr(new PrintStream(log, true, UTF_8));
    properties.put("url", url);
    meter = add("meter");
  }

  MqttBridge bridge() {
    return bridge;
  }

  FakeDisplay add(String id) {
    FakeDisplay display = new FakeDisplay(id, this);
    configured.add(id);
    displays.add(display);
    if (bridge != null) {
      bridge.add(display);
    }
    return display;
  }

  void remove(Display display) {
    displays.remove(display);
    if (bridge != null) {
      bridge.remove(display);
    }
  }

  /** Follows filters, or asks again for what they have stored. */
  void follow(String... filters) {
    for (String filter : filters) {
      intake.filters.merge(filter, 1L, Long::sum);
    }
    if (bridge != null) {
      bridge.intakeChanged();
    }
  }

  /** Lets time pass on the bridge's clock. */
  void skip(Duration time) {
    skipped.addAndGet(time.toNanos());
  }

  /** Does something, and returns once a connection has fetched everything after that. */
  void awaitReadyAfter(Runnable cause) {
    int before = intake.asked.get();
    cause.run();
    await().until(() -> intake.asked.get() > before);
  }

  /** Does something while the bridge knows that its link is cut, and returns once it is ready. */
  void duringACut(Relay link, Runnable meanwhile) {
    link.cut();
    await().until(() -> bridge.problem().isPresent());
    meanwhile.run();
    awaitReadyAfter(link::restore);
  }

  /** Starts a bridge, and returns without waiting for the broker. */
  void launch() {
    stop();
    health = new ProblemList();
    Optional<CommandHistory> commands =
        releasedCore
            ? Optional.empty()
            : Optional.of(new CommandsInHistory(history, this::nanos, () -> {}));
    CoreServices core = new CoreServices(this, this, memory, intake, commands, health);
    MqttSettings settings = MqttSettings.of(properties, "home");
    bridge = new MqttBridge(settings, core, this::readHealth, handover, "1.2.3", this::nanos);
    health.addListener(bridge::healthChanged);
    displays.forEach(bridge::add);
    bridge.start();
  }

  private long nanos() {
    return System.nanoTime() + skipped.get();
  }

  ProblemList health() {
    return health;
  }

  private Optional<GatewayHealth> readHealth() {
    return Optional.of(new GatewayHealth(health.problems()));
  }

  /** Starts a bridge, and returns a client of its topics once it has had all that is retained. */
  TestClient start(Mosquitto broker) {
    stop();
    TestClient client =
        broker.client(properties.get("base-topic") + "/status", "+/error", "+/+/error");
    awaitReadyAfter(this::launch);
    client.awaitLatest(properties.get("base-topic") + "/status", "online");
    sync(client);
    return client;
  }

  /** Returns once the bridge has had all that this client has published. */
  void sync(TestClient client) {
    String topic = properties.get("base-topic") + "/" + UUID.randomUUID() + "/set";
    client.publish(topic, "");
    await().until(() -> problems.removeIf(problem -> problem.topic().equals(Optional.of(topic))));
  }

  /** Waits until a problem with this text has been reported. */
  void awaitReport(String part) {
    await().untilAsserted(() -> assertThat(problems).anyMatch(p -> p.message().contains(part)));
  }

  /** Returns the messages of the problems that the bridge has at this moment. */
  List<String> standing() {
    return health.problems().stream().map(HealthProblem::message).toList();
  }

  /** Waits until the bridge has a problem with this text, and returns its message. */
  String awaitStanding(String part) {
    return await()
        .until(
            () -> standing().stream().filter(it -> it.contains(part)).findFirst(),
            Optional::isPresent)
        .orElseThrow();
  }

  /** Stops the bridge, and forgets all that does not reach the disk. */
  void restart() {
    stop();
    memory.kept.clear();
    HistoryFormat onDisk = new HistoryFormat(false, new Moment(System.nanoTime(), Instant.now()));
    String text = Json.write(onDisk.write(history.save(0)));
    history = new MessageHistory(onDisk.read(Cursor.root(Json.parse(text)), Map.of()), 0);
  }

  String awaitProblem(String part) {
    return await().until(() -> bridge.problem().orElse(""), problem -> problem.contains(part));
  }

  String log() {
    return log.toString(UTF_8);
  }

  /** Stops the bridge together with its bundle. */
  void stop() {
    if (bridge != null) {
      stopWithTheCore();
      handover.close();
      handover = new ConnectionHandover();
    }
  }

  /** Stops the bridge as a swap of the core does, which its bundle outlives. */
  void stopWithTheCore() {
    bridge.stop();
    bridge = null;
  }

  @Override
  public void close() {
    stop();
    System.setErr(console);
    assertThat(log()).doesNotContain("ERROR io.segmenta", "Exception in thread");
  }

  @Override
  public void changed(Display display) {
    MqttBridge running = bridge;
    if (running != null) {
      running.changed(display);
    }
  }

  @Override
  public void report(Problem problem) {
    problems.add(problem);
    bridge.errors().reported(problem);
  }

  @Override
  public void mended(Problem problem) {
    problems.remove(problem);
  }

  @Override
  public List<Problem> recent() {
    return problems;
  }

  @Override
  public List<Display> displays() {
    return displays;
  }

  @Override
  public Optional<Display> display(String id) {
    return displays.stream().filter(display -> display.id().equals(id)).findFirst();
  }

  @Override
  public Set<String> configuredDisplays() {
    return configured;
  }

  @Override
  public List<DriverStatus> drivers() {
    return List.of();
  }

  @Override
  public CommandGrammar commandGrammar() {
    return Commands.GRAMMAR;
  }

  @Override
  public List<BusStatus> buses() {
    return List.of();
  }
}

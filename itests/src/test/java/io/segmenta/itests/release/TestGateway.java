package io.segmenta.itests.release;

import static io.segmenta.itests.harness.TestJson.json;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatObject;

import com.fasterxml.jackson.databind.JsonNode;
import io.segmenta.itests.harness.FeatherWing;
import io.segmenta.itests.harness.Patiently;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.TestClient;
import io.segmenta.testbed.Trace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.awaitility.core.ThrowingRunnable;
import org.jspecify.annotations.Nullable;

/** A real gateway with one simulated display, as a client of its broker sees it. */
final class TestGateway implements AutoCloseable {
  static final String DRIVER = "driver-bu9179x";

  private static final String CONFIGURATION =
      """
      version: 1
      mqtt: {base-topic: %s, %s}
      trace: data/bus.trace
      displays:
        meter: {chip: bu91796, bus: "sim:meter", panel: oso-featherwing, refresh: off}
      %s
      """;

  final String base;
  final TestHome home;
  final FeatherWing glass;
  private TestClient client;
  private @Nullable Running process;

  TestGateway(Path folder, String name, Mosquitto broker) {
    base = "segmenta/" + name;
    home = TestHome.in(folder.resolve(name)).javaOptions("-Dsegmenta.trial.seconds=1");
    glass = new FeatherWing(Trace.of(home.file("data/bus.trace")), "sim-meter");
    client = broker.client(base + "/#");
  }

  /** Writes the configuration, from the keys of its mqtt section and any further sections. */
  void configure(String mqtt, String sections) {
    home.configure(CONFIGURATION.formatted(base, mqtt, sections));
  }

  /** Follows the gateway again after a restart of the broker. */
  void follow(Mosquitto broker) {
    client = broker.client(base + "/#");
  }

  /** Starts the process, and returns at once. */
  void launch() {
    client.forget();
    process = home.launch("run");
  }

  Running process() {
    return requireNonNull(process);
  }

  void awaitOnline() {
    eventually(
        () -> {
          assertThat(client.latest(base + "/status")).contains("online");
          assertThat(client.latest(base + "/meter/availability")).contains("online");
          assertThat(inventory().path("displays")).isNotEmpty();
        });
  }

  JsonNode inventory() {
    return json(client.latest(base + "/inventory").orElse("{}"));
  }

  void awaitInventory(Predicate<JsonNode> wanted) {
    eventually(() -> assertThatObject(inventory()).matches(wanted));
  }

  void awaitRelease(long serial) {
    awaitInventory(it -> it.path("release").asLong() == serial && it.path("update").isNull());
  }

  /** Waits until the inventory's {@code update} or {@code refused} has this in its message. */
  void awaitReport(String key, String... parts) {
    eventually(() -> assertThat(inventory().path(key).path("message").asText()).contains(parts));
  }

  /** Waits until this version of a module serves, and has come from there. */
  void awaitServing(String module, String version, String origin) {
    eventually(
        () -> assertThat(serving(inventory(), module)).containsExactly(version + " " + origin));
  }

  /** Returns the version and origin of what serves for a module, by an inventory or a status. */
  static List<String> serving(JsonNode report, String module) {
    List<String> found = new ArrayList<>();
    for (JsonNode bundle : report.path("bundles")) {
      if (bundle.path("name").asText().equals("io.segmenta." + module.replace('-', '.'))
          && bundle.path("serving").asBoolean()) {
        found.add(bundle.path("version").asText() + " " + bundle.path("origin").asText());
      }
    }
    return found;
  }

  /** Waits until the display itself names this version of its driver. */
  void awaitDriver(String version) {
    eventually(
        () ->
            assertThat(client.latest(base + "/meter/state").orElse(""))
                .contains('"' + version + '"'));
  }

  /** Publishes until the glass follows, since a bridge that is restarting hears nothing. */
  void show(String text, String picture) {
    show(base + "/meter/text/set", text, picture);
  }

  /** The same for a followed topic, which the gateway may have yet to subscribe to. */
  void show(String topic, String text, String picture) {
    eventually(
        () -> {
          client.publish(topic, text);
          assertThat(glass.picture()).isEqualTo(picture);
        });
  }

  List<String> errors() {
    return client.texts(base + "/error");
  }

  /** Polls to a deadline, and shows the gateway's log if that passes. */
  void eventually(ThrowingRunnable assertion) {
    try {
      Patiently.until(assertion);
    } catch (RuntimeException e) {
      throw new AssertionError(e.getMessage() + "\n" + base + " logged:\n" + process().log(), e);
    }
  }

  @Override
  public void close() {
    if (process != null) {
      process.close();
    }
  }
}

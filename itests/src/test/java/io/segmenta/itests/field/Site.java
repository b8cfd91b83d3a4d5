package io.segmenta.itests.field;

import static io.segmenta.itests.harness.FeatherWing.DECIMAL;
import static io.segmenta.itests.harness.FeatherWing.FORTY_TWO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.itests.harness.FeatherWing;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Fakebus;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.TestClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A home with a real broker, fake buses, and a display called meter on {@code i2c:1}. */
final class Site implements AutoCloseable {
  final Mosquitto broker;
  final TestClient client;
  final Fakebus bus;
  final FeatherWing glass;
  final TestHome home;
  private final List<Running> started = new ArrayList<>();

  Site(Path folder) throws IOException {
    broker = Mosquitto.start(Files.createDirectories(folder.resolve("broker")));
    client = broker.client("site/#");
    bus = Fakebus.in(Files.createDirectories(folder.resolve("bus")));
    glass = new FeatherWing(bus, "i2c-1");
    home = TestHome.in(folder.resolve("home")).with(bus);
    configure("");
  }

  /** Writes the configuration, with these lines after the meter's. */
  void configure(String more) {
    home.configure(
        """
        version: 1
        mqtt: {url: "%s", base-topic: site}
        displays:
          meter: {chip: bu91796, bus: "i2c:1", panel: oso-featherwing, refresh: off}
        %s
        """
            .formatted(broker.url(), more.indent(2)));
  }

  /** Starts the gateway, and waits until it listens to the broker. */
  Running start() {
    client.forget();
    Running gateway = home.start();
    started.add(gateway);
    try {
      client.awaitLatest("site/status", "online");
      client.awaitLatest("site/meter/availability", "online");
      return gateway;
    } catch (RuntimeException | AssertionError e) {
      throw new AssertionError(gateway.log(), e);
    }
  }

  void publish(String text) {
    client.publish("site/meter/text/set", text);
  }

  /** Publishes until the glass follows, since a bridge that is restarting hears nothing. */
  void show(String text, String picture) {
    await()
        .pollInSameThread()
        .atMost(Running.PATIENCE)
        .untilAsserted(
            () -> {
              publish(text);
              assertThat(glass.picture()).isEqualTo(picture);
            });
  }

  /** Shows a value, and begins the glass's history there. */
  void watchTheMeter() {
    show("123.45", DECIMAL);
    glass.forget();
  }

  /** Shows a second value, and asserts that the glass has had nothing but the two. */
  void assertTheMeterWasUndisturbed(Running gateway) {
    show("42", FORTY_TWO);
    assertThat(glass.history()).as(gateway.log()).isSubsetOf(DECIMAL, FORTY_TWO);
  }

  // Gogo lists a bundle as "12|Active     |    2|io.segmenta.mqtt (0.1.0)|0.1.0".
  List<String> activeVersions(String bundle) {
    return home.run("shell", "lb", "-s")
        .succeeded()
        .lines()
        .filter(line -> line.contains("|Active") && line.contains("|" + bundle + " "))
        .map(line -> line.substring(line.lastIndexOf('|') + 1).strip())
        .toList();
  }

  void awaitDriver(String version) {
    client.awaitLatest("site/meter/state", state -> state.contains('"' + version + '"'));
  }

  /** Waits for an error, of the gateway or of a display, that holds all these parts. */
  void awaitError(String... parts) {
    await()
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(
            () ->
                assertThat(client.messages())
                    .filteredOn(message -> message.topic().endsWith("/error"))
                    .anySatisfy(message -> assertThat(message.text()).contains(parts)));
  }

  @Override
  public void close() {
    started.forEach(Running::close);
    broker.close();
  }
}

package io.segmenta.itests.hardware;

import static io.segmenta.itests.harness.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Fakebus;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.TestClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** A broker, fake buses, and a gateway between them whose base topic is {@code g}. */
final class Bench implements AutoCloseable {
  final Fakebus buses;
  final TestHome home;
  final TestClient client;
  private final Mosquitto broker;
  private Running gateway;

  /** Sets up a machine on which Pi4J has no I²C, until {@link #likeAPi()}. */
  Bench(Path folder) throws Exception {
    buses = Fakebus.in(folder.resolve("buses"));
    home = TestHome.in(folder.resolve("home")).environment(buses.environment());
    broker = Mosquitto.start(Files.createDirectories(folder.resolve("broker")));
    client = broker.client("g/#");
  }

  Bench likeAPi() {
    home.javaOptions(buses.javaOptions());
    return this;
  }

  /** Writes the configuration: these lines after the broker's. */
  Bench configure(String yaml) {
    home.configure(
        "version: 1\nmqtt: {url: '%s', base-topic: g}\n%s".formatted(broker.url(), yaml));
    return this;
  }

  Bench start() {
    client.forget();
    gateway = home.start();
    client.awaitLatest("g/status", "online");
    return this;
  }

  Running gateway() {
    return gateway;
  }

  void show(String display, String value) {
    client.publish("g/" + display + "/text/set", value);
  }

  void awaitAvailability(String display, String availability) {
    client.awaitLatest("g/" + display + "/availability", availability);
  }

  /** Waits until the assertions hold. If they never do, the failure has the gateway's log. */
  void eventually(org.awaitility.core.ThrowingRunnable assertions) {
    try {
      await()
          .pollInterval(Duration.ofMillis(20))
          .atMost(Duration.ofSeconds(30))
          .untilAsserted(assertions);
    } catch (org.awaitility.core.ConditionTimeoutException e) {
      throw new AssertionError(e.getMessage() + "\nThe gateway's log:\n" + gateway.log(), e);
    }
  }

  /** Waits until a four-COM ROHM chip on this bus holds these bytes from address 0. */
  void awaitRam(String bus, String bytes) {
    eventually(() -> assertThat(RohmRam.fourCom(buses.trace().on(bus))).startsWith(bytes));
  }

  /** Returns a display's part of {@code segmenta status --json}. */
  JsonNode status(String display) throws IOException {
    JsonNode status = json(home.run("status", "--json").succeeded());
    for (JsonNode entry : status.get("displays")) {
      if (entry.get("id").asText().equals(display)) {
        return entry;
      }
    }
    throw new AssertionError("no " + display + " in " + status);
  }

  @Override
  public void close() {
    try (broker) {
      if (gateway != null) {
        gateway.close();
      }
    }
  }
}

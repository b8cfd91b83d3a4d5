package io.segmenta.itests.mqtt;

import static io.segmenta.itests.harness.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.TestClient;
import java.nio.file.Path;
import java.util.function.Predicate;

/** A broker, a gateway under the base topic {@code segmenta/hall}, and a client of its topics. */
final class Site implements AutoCloseable {
  static final String BASE = "segmenta/hall/";

  final Mosquitto broker;
  final TestHome home;
  TestClient client;
  Running gateway;
  String url;

  Site(Path folder) {
    this(folder, Mosquitto.start(folder.resolve("broker")));
  }

  Site(Path folder, Mosquitto broker) {
    this.broker = broker;
    url = broker.url();
    home = TestHome.in(folder.resolve("home"));
  }

  /**
   * Writes the configuration, with more keys for {@code mqtt} and the entries of {@code displays}.
   */
  Site configure(String mqtt, String displays) {
    return configure(mqtt, "{}", displays);
  }

  /** The same, with the section {@code values} on one line. */
  Site configure(String mqtt, String values, String displays) {
    home.configure(
        "version: 1\nmqtt: {url: '%s', base-topic: segmenta/hall, %s}\nvalues: %s\ndisplays:\n%s"
            .formatted(url, mqtt, values, displays.indent(2)));
    return this;
  }

  /** Starts the gateway, and waits until it takes commands. */
  Site start() {
    listen();
    gateway = home.start();
    awaitOnline();
    return this;
  }

  /** Connects a new client, as is needed after the broker has restarted. */
  void listen() {
    client =
        broker.client(
            BASE + "status",
            BASE + "error",
            BASE + "+/state",
            BASE + "+/availability",
            BASE + "+/error",
            "homeassistant/device/#");
  }

  void awaitOnline() {
    client.awaitLatest(BASE + "status", "online");
  }

  void send(String topic, String payload) {
    client.publish(BASE + topic, payload);
  }

  JsonNode state(String display) {
    return awaitState(display, state -> true);
  }

  JsonNode awaitState(String display, Predicate<JsonNode> wanted) {
    String topic = BASE + display + "/state";
    return json(client.awaitLatest(topic, text -> !text.isEmpty() && wanted.test(json(text))));
  }

  /** Waits until the state has this value, as text, at a JSON Pointer. */
  JsonNode awaitState(String display, String pointer, String value) {
    return awaitState(display, state -> state.at(pointer).asText().equals(value));
  }

  /** Waits until the main field reads like this, whatever its alignment. */
  JsonNode awaitShown(String display, String text) {
    return awaitState(display, state -> shown(state).equals(text));
  }

  /** Returns a display's state once everything published so far has had its effect on it. */
  JsonNode settledState(String display) {
    String other = state(display).get("blink").asText().equals("off") ? "0.5" : "off";
    send(display + "/blink/set", other);
    return awaitState(display, "/blink", other);
  }

  static String shown(JsonNode state) {
    return state.at("/fields/main/shown").asText().strip();
  }

  /** Returns the entry of a simulated display with four digits, and these keys for its field. */
  static String display(String id, String field) {
    return "%s: {chip: bu91796, bus: 'sim:%1$s', panel: generic-4, fields: {main: {%s}}}\n"
        .formatted(id, field);
  }

  @Override
  public void close() {
    try (broker) {
      if (gateway != null) {
        gateway.close();
        assertThat(gateway.log()).doesNotContain("\tat ", "OutOfMemory");
      }
    }
  }
}

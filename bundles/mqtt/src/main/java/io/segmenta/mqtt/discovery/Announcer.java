package io.segmenta.mqtt.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.display.Description;
import io.segmenta.api.gateway.Memory;
import io.segmenta.api.mqtt.Messaging;
import io.segmenta.mqtt.client.BrokerConnection;
import io.segmenta.mqtt.common.GatewayTopics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;

/** Tells Home Assistant of the displays, and of entities that are gone. Calls are on the loop. */
public final class Announcer {
  public static final String USUAL_PREFIX = "homeassistant";

  private static final String NOTES = "mqtt.entities.";

  private final GatewayTopics topics;
  private final String prefix;
  private final String version;
  private final Memory memory;
  private final Map<String, Discovery> announced = new HashMap<>();

  public Announcer(GatewayTopics topics, String prefix, String version, Memory memory) {
    this.topics = topics;
    this.prefix = prefix;
    this.version = version;
    this.memory = memory;
  }

  /** Calls back, on any thread, whenever Home Assistant has started. */
  public void onBirth(Messaging broker, Runnable born) {
    // Its birth topic does not move with its discovery prefix, but users often move both.
    for (String birth : Set.copyOf(List.of(prefix + "/status", USUAL_PREFIX + "/status"))) {
      broker.subscribe(
          birth,
          (topic, payload, stored) -> {
            if (!stored && new String(payload, UTF_8).strip().equals(GatewayTopics.ONLINE)) {
              born.run();
            }
          });
    }
  }

  public String topic(String display) {
    return configTopic(Discovery.deviceId(topics.base(), display));
  }

  public String gatewayTopic() {
    return configTopic(Discovery.gatewayId(topics.base()));
  }

  /** From any thread: tells whether the gateway has announced something on a topic. */
  public boolean isAnnouncement(String topic) {
    return topic.startsWith(prefix)
        && (topic.equals(gatewayTopic()) || memory.recall(NOTES + topic).isPresent());
  }

  public void announceGateway(BrokerConnection connection) {
    connection.retain(gatewayTopic(), GatewayDevice.payload(topics, version));
  }

  /**
   * Announces a display as it now is.
   *
   * @param evenIfUnchanged whether the broker or Home Assistant may have forgotten it
   */
  public void announce(
      BrokerConnection connection,
      String display,
      Description now,
      List<String> keys,
      boolean evenIfUnchanged) {
    Discovery device = new Discovery(topics, display, now, keys);
    Map<String, String> removed = noted(display);
    removed.keySet().removeAll(device.platforms().keySet());
    Optional<String> before =
        Optional.ofNullable(announced.get(display)).map(last -> last.payload(version, Map.of()));
    boolean panelIsAway = now.panel().isEmpty() && !now.panelName().equals(display);
    if (!removed.isEmpty() && (panelIsAway || now.abilities().isEmpty())) {
      // Removing the entities of what will be back would lose what the user has made of them.
      before
          .filter(last -> evenIfUnchanged)
          .ifPresent(last -> connection.retain(topic(display), last));
      return;
    }
    note(display, device.platforms());
    if (!removed.isEmpty()) {
      connection.retain(topic(display), device.payload(version, removed));
    }
    String payload = device.payload(version, Map.of());
    if (evenIfUnchanged || !before.equals(Optional.of(payload))) {
      connection.retain(topic(display), payload);
    }
    announced.put(display, device);
  }

  public void forget(String display) {
    announced.remove(display);
    memory.forget(NOTES + topic(display));
  }

  private String configTopic(String deviceId) {
    return prefix + "/device/" + deviceId + "/config";
  }

  private Map<String, String> noted(String display) {
    Map<String, String> platforms = new LinkedHashMap<>();
    for (String entity : memory.recall(NOTES + topic(display)).orElse("").split(" ", -1)) {
      int colon = entity.indexOf(':');
      if (colon > 0) {
        platforms.put(entity.substring(0, colon), entity.substring(colon + 1));
      }
    }
    return platforms;
  }

  private void note(String display, Map<String, String> platforms) {
    if (!platforms.equals(noted(display))) {
      StringJoiner note = new StringJoiner(" ");
      platforms.forEach((key, platform) -> note.add(key + ":" + platform));
      memory.save(NOTES + topic(display), note.toString());
    }
  }
}

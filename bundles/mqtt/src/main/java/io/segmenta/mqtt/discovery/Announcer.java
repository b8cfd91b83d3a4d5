package io.segmenta.mqtt.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.display.Description;
import io.segmenta.api.gateway.Memory;
import io.segmenta.api.mqtt.Subscriber;
import io.segmenta.api.mqtt.Subscription;
import io.segmenta.mqtt.client.BrokerConnection;
import io.segmenta.mqtt.common.GatewayTopics;
import io.segmenta.mqtt.common.Loop;
import io.segmenta.mqtt.connection.Session;
import io.segmenta.support.text.Words;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tells Home Assistant of the displays, and of entities that are gone. Calls are on the loop. */
public final class Announcer {
  public static final String USUAL_PREFIX = "homeassistant";

  /** Time for Home Assistant to set entities up, during which it may drop an update. */
  private static final Duration SETUP_TIME = Duration.ofSeconds(1);

  private final GatewayTopics topics;
  private final String prefix;
  private final String version;
  private final Loop loop;
  private final Map<String, Discovery> announced = new HashMap<>();
  private final Map<String, Subscription> watches = new HashMap<>();

  /** What each announcement holds, by its topic. */
  private final EntityNotes entities;

  /** What was removed while Home Assistant may have been down, by display. */
  private final EntityNotes unseenRemovals;

  private Function<String, Subscription> watch = topic -> () -> {};
  private volatile boolean homeAssistantIsUp;

  public Announcer(GatewayTopics topics, String prefix, String version, Memory memory, Loop loop) {
    this.topics = topics;
    this.prefix = prefix;
    this.version = version;
    this.loop = loop;
    entities = new EntityNotes(memory, "mqtt.entities.");
    unseenRemovals = new EntityNotes(memory, "mqtt.removed." + topics.base() + "/");
  }

  /** Calls back, on any thread, whenever Home Assistant has started or has deleted a device. */
  public void listenOn(Session broker, Runnable announceAgain) {
    // Its birth topic does not move with its discovery prefix, but users often move both.
    for (String birth : Set.copyOf(List.of(prefix + "/status", USUAL_PREFIX + "/status"))) {
      broker.subscribe(birth, new StatusWatch(announceAgain));
    }
    // When a user deletes one entity there, it clears the topic of the whole device.
    Subscriber cleared =
        (topic, payload, stored) -> {
          if (payload.length == 0) {
            announceAgain.run();
          }
        };
    watch = topic -> broker.subscribeIfRoom(topic, cleared);
    watches.computeIfAbsent(gatewayTopic(), watch);
  }

  public String topic(String display) {
    return configTopic(Discovery.deviceId(topics.base(), display));
  }

  public String gatewayTopic() {
    return configTopic(Discovery.gatewayId(topics.base()));
  }

  /** From any thread: tells whether the gateway has announced something on a topic. */
  public boolean isAnnouncement(String topic) {
    return topic.startsWith(prefix) && (topic.equals(gatewayTopic()) || entities.has(topic));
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
    String topic = topic(display);
    watches.computeIfAbsent(topic, watch);
    Discovery device = new Discovery(topics, display, now, keys);
    Map<String, String> removed = entities.get(topic);
    removed.keySet().removeAll(device.platforms().keySet());
    Optional<String> before =
        Optional.ofNullable(announced.get(display)).map(last -> last.payload(version));
    boolean panelIsMissing = now.panel().isEmpty() && !now.panelName().equals(display);
    if (!removed.isEmpty() && (panelIsMissing || now.abilities().isEmpty())) {
      // The panel or chip will be back, and removing its entities would lose the user's settings.
      before.filter(last -> evenIfUnchanged).ifPresent(last -> connection.retain(topic, last));
      return;
    }
    entities.put(topic, device.platforms());
    if (!removed.isEmpty()) {
      noteRemoval(display, removed);
      connection.retain(topic, device.payloadRemoving(version, removed));
    }
    String payload = device.payload(version);
    if (evenIfUnchanged || !before.equals(Optional.of(payload))) {
      connection.retain(topic, payload);
    }
    announced.put(display, device);
  }

  /** Call it before a display's announcement is cleared. */
  public void forget(String display) {
    String topic = topic(display);
    Optional.ofNullable(watches.remove(topic)).ifPresent(Subscription::close);
    announced.remove(display);
    noteRemoval(display, entities.get(topic));
    entities.put(topic, Map.of());
  }

  /**
   * Repeats the removals that Home Assistant may have missed. It removes only what it has
   * discovered since its start, so the entities are first announced once more. Nothing is retained.
   */
  public void repeatRemovals(BrokerConnection connection) {
    for (String display : unseenRemovals.names()) {
      if (homeAssistantIsUp && Words.isName(display)) {
        loop.after(SETUP_TIME, () -> announceRemoved(connection, display));
      }
    }
  }

  private void announceRemoved(BrokerConnection connection, String display) {
    Discovery device = deviceOf(display);
    if (device != null) {
      connection.publish(topic(display), device.payloadWithPlaceholders(version, unseen(display)));
      loop.after(SETUP_TIME, () -> removeAgain(connection, display));
    }
  }

  private void removeAgain(BrokerConnection connection, String display) {
    Discovery device = deviceOf(display);
    if (device == null || connection.isEnded() || !homeAssistantIsUp) {
      return;
    }
    if (announced.containsKey(display)) {
      connection.publish(topic(display), device.payloadRemoving(version, unseen(display)));
      connection.publish(topic(display), device.payload(version));
    } else {
      connection.publish(topic(display), "");
    }
    unseenRemovals.put(display, Map.of());
  }

  /** Returns null for a display that exists, but cannot be described at the moment. */
  private @Nullable Discovery deviceOf(String display) {
    return entities.has(topic(display))
        ? announced.get(display)
        : Discovery.ofRemoved(topics, display);
  }

  private Map<String, String> unseen(String display) {
    Map<String, String> removed = unseenRemovals.get(display);
    removed.keySet().removeAll(entities.get(topic(display)).keySet());
    return removed;
  }

  private void noteRemoval(String display, Map<String, String> removed) {
    if (!homeAssistantIsUp) {
      Map<String, String> all = unseenRemovals.get(display);
      all.putAll(removed);
      unseenRemovals.put(display, all);
    }
  }

  private String configTopic(String deviceId) {
    return prefix + "/device/" + deviceId + "/config";
  }

  /** A retained status may be old, so only a live one shows that Home Assistant is up. */
  private final class StatusWatch implements Subscriber {
    private final Runnable onBirth;

    StatusWatch(Runnable onBirth) {
      this.onBirth = onBirth;
    }

    @Override
    public void received(String topic, byte[] payload, boolean stored) {
      if (!stored) {
        homeAssistantIsUp = new String(payload, UTF_8).strip().equals(GatewayTopics.ONLINE);
        if (homeAssistantIsUp) {
          onBirth.run();
        }
      }
    }

    @Override
    public void subscribed() {
      homeAssistantIsUp = false;
    }
  }
}

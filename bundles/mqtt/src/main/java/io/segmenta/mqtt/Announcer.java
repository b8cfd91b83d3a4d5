package io.segmenta.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.display.Description;
import io.segmenta.api.follow.Follower;
import io.segmenta.api.follow.Origin;
import io.segmenta.api.gateway.Memory;
import io.segmenta.mqtt.client.Session;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;

/** Tells Home Assistant of the displays, and of entities that are gone. Calls are on the loop. */
final class Announcer {
  private static final String NOTES = "mqtt.entities.";

  private final Settings settings;
  private final String prefix;
  private final String version;
  private final Memory memory;
  private final Map<String, Description> announced = new HashMap<>();

  Announcer(Settings settings, String prefix, String version, Memory memory) {
    this.settings = settings;
    this.prefix = prefix;
    this.version = version;
    this.memory = memory;
  }

  /** Returns a follower that calls back, on any thread, when Home Assistant has started. */
  Follower onBirth(Runnable born) {
    // Its birth topic does not move with its discovery prefix, but users often move both.
    Set<String> topics =
        Set.copyOf(List.of(prefix + "/status", Discovery.USUAL_PREFIX + "/status"));
    return new Follower() {
      @Override
      public Set<String> filters() {
        return topics;
      }

      @Override
      public void deliver(String filter, String topic, byte[] payload, Origin origin) {
        if (origin == Origin.LIVE && new String(payload, UTF_8).strip().equals(Outbox.ONLINE)) {
          born.run();
        }
      }
    };
  }

  String topic(String display) {
    return prefix + "/device/" + Discovery.deviceId(settings.base(), display) + "/config";
  }

  /**
   * Announces a display as it now is.
   *
   * @param evenIfUnchanged whether the broker or Home Assistant may have forgotten it
   */
  void announce(Session session, String display, Description now, boolean evenIfUnchanged) {
    Discovery device = new Discovery(settings, display, now);
    Map<String, String> removed = noted(display);
    removed.keySet().removeAll(device.platforms().keySet());
    Optional<String> before =
        Optional.ofNullable(announced.get(display))
            .map(last -> new Discovery(settings, display, last).payload(version, Map.of()));
    if (!removed.isEmpty() && (now.panel().isEmpty() || now.abilities().isEmpty())) {
      // A plug-in is away. Removing its entities would lose what the user has made of them.
      before
          .filter(last -> evenIfUnchanged)
          .ifPresent(last -> session.retain(topic(display), last));
      return;
    }
    if (!removed.isEmpty()) {
      session.retain(topic(display), device.payload(version, removed));
    }
    String payload = device.payload(version, Map.of());
    if (evenIfUnchanged || !before.equals(Optional.of(payload))) {
      session.retain(topic(display), payload);
    }
    announced.put(display, now);
    note(display, device.platforms());
  }

  void forget(String display) {
    announced.remove(display);
    memory.forget(NOTES + topic(display));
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

package io.segmenta.mqtt.publishing;

import io.segmenta.api.gateway.Memory;
import io.segmenta.mqtt.client.BrokerConnection;
import io.segmenta.mqtt.common.GatewayTopics;
import io.segmenta.mqtt.common.Loop;
import io.segmenta.support.text.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Remembers the retained topics of each display, so that they can be cleared even if it leaves the
 * configuration while the gateway or the broker is down. All calls are on the loop.
 */
final class RetainedTopics {
  private static final String NOTES = "mqtt.topics.";

  /**
   * The base topics that this process has used. Others are left alone: the notes may have been
   * copied, with an SD card, from a gateway that still runs.
   */
  private static final String BASES = "mqtt.base.";

  /** Marks the gateway's own topics. No display can have this id. */
  private static final String GATEWAY = "+";

  private final String base;
  private final Memory memory;
  private final Loop loop;
  private final Set<String> clearing = new HashSet<>();

  RetainedTopics(String base, Memory memory, Loop loop) {
    this.base = base;
    this.memory = memory;
    this.loop = loop;
  }

  /**
   * Notes the retained topics of the gateway as a whole, and clears those that it no longer has.
   */
  void noteOfGateway(BrokerConnection connection, List<String> topics) {
    if (topics.isEmpty()) {
      clearNoted(connection, key(base, GATEWAY));
    } else {
      note(connection, GATEWAY, topics);
    }
  }

  /** Returns the displays that have topics under the base. */
  Set<String> displays() {
    return displaysUnder(base);
  }

  /** Notes a display's topics, and clears those that it no longer has. */
  void note(BrokerConnection connection, String display, List<String> topics) {
    String key = key(base, display);
    clearing.remove(key);
    List<String> before = topics(key);
    if (!before.equals(topics)) {
      before.stream()
          .filter(old -> !topics.contains(old))
          .forEach(old -> connection.retain(old, ""));
      memory.save(key, String.join("\n", topics));
    }
  }

  void clear(BrokerConnection connection, String display) {
    clearNoted(connection, key(base, display));
  }

  /** Clears what was published before an edit of the base topic. */
  void clearFormerBases(BrokerConnection connection) {
    for (String note : memory.keys(BASES)) {
      String former = note.substring(BASES.length());
      if (!former.equals(base)) {
        displaysUnder(former).forEach(display -> clearNoted(connection, key(former, display)));
        clearNoted(connection, key(former, GATEWAY));
        GatewayTopics topics = new GatewayTopics(former);
        connection.retain(topics.inventory(), "");
        connection.retain(topics.health(), "");
        connection.retain(topics.status(), "", () -> loop.run(() -> memory.forget(note)));
      }
    }
    memory.keep(BASES + base, "used");
  }

  // The note goes only once the broker has acknowledged, and not if the display has returned
  // meanwhile.
  private void clearNoted(BrokerConnection connection, String key) {
    List<String> topics = topics(key);
    if (topics.isEmpty()) {
      return;
    }
    clearing.add(key);
    int last = topics.size() - 1;
    topics.subList(0, last).forEach(topic -> connection.retain(topic, ""));
    connection.retain(topics.get(last), "", () -> loop.run(() -> cleared(key)));
  }

  private void cleared(String key) {
    if (clearing.remove(key)) {
      memory.forget(key);
    }
  }

  private Set<String> displaysUnder(String someBase) {
    String prefix = key(someBase, "");
    return memory.keys(prefix).stream()
        .map(key -> key.substring(prefix.length()))
        .filter(Words::isName)
        .collect(Collectors.toSet());
  }

  private List<String> topics(String key) {
    return memory.recall(key).orElse("").lines().toList();
  }

  private static String key(String someBase, String display) {
    return NOTES + someBase + "/" + display;
  }
}

package io.segmenta.mqtt.discovery;

import io.segmenta.api.gateway.Memory;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * Saves sets of entities under names. A set maps each entity's key to its platform.
 *
 * @param prefix what the keys of these notes start with
 */
record EntityNotes(Memory memory, String prefix) {
  Set<String> names() {
    return memory.keys(prefix).stream()
        .map(key -> key.substring(prefix.length()))
        .collect(Collectors.toSet());
  }

  boolean has(String name) {
    return memory.recall(prefix + name).isPresent();
  }

  Map<String, String> get(String name) {
    Map<String, String> platforms = new LinkedHashMap<>();
    for (String entity : memory.recall(prefix + name).orElse("").split(" ", -1)) {
      int colon = entity.indexOf(':');
      if (colon > 0) {
        platforms.put(entity.substring(0, colon), entity.substring(colon + 1));
      }
    }
    return platforms;
  }

  void put(String name, Map<String, String> platforms) {
    if (platforms.isEmpty()) {
      memory.forget(prefix + name);
    } else if (!platforms.equals(get(name))) {
      StringJoiner note = new StringJoiner(" ");
      platforms.forEach((key, platform) -> note.add(key + ":" + platform));
      memory.save(prefix + name, note.toString());
    }
  }
}

package io.segmenta.core.value.history;

import static io.segmenta.core.value.history.SavedNumbers.instant;
import static io.segmenta.core.value.history.SavedNumbers.number;

import io.segmenta.core.time.Moment;
import io.segmenta.core.value.history.MessageHistory.Owner;
import io.segmenta.core.value.history.MessageHistory.Snapshot;
import io.segmenta.core.value.history.TopicRecord.Seen;
import io.segmenta.core.value.reading.Age;
import io.segmenta.support.json.Json;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.tree.Cursor;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * The JSON of the history of messages. Topics and payloads are saved as checksums, and each filter
 * once, in a list that the topics index.
 *
 * @param sameProcess whether ages go by the monotonic clock, rather than by the system time
 */
public record HistoryFormat(boolean sameProcess, Moment now) {
  /** Returns the keys to add to the state's top level. */
  public Map<String, Object> write(Snapshot history) {
    Map<String, Object> json = new LinkedHashMap<>();
    Map<String, Integer> filters = new LinkedHashMap<>();
    List<Map<String, Object>> messages = new ArrayList<>();
    new TreeMap<>(history.topics())
        .forEach((key, topic) -> messages.add(json(key, topic, filters)));
    if (!messages.isEmpty()) {
      json.put("messages", messages);
    }
    if (!filters.isEmpty()) {
      json.put("filters", List.copyOf(filters.keySet()));
    }
    if (!history.incomplete().isEmpty()) {
      json.put("incomplete", history.incomplete().stream().sorted().toList());
    }
    if (history.outdated()) {
      json.put("outdated", true);
    }
    return json;
  }

  /** Reads the state's top level, and adds the ages that the first release saved with commands. */
  public Snapshot read(Cursor root, Map<Long, Age> looseAges) {
    List<String> filters = texts(root.get("filters"));
    Map<Long, TopicRecord> topics = new HashMap<>();
    for (Cursor at : root.get("messages").items()) {
      Seen retained = at.get("kept").exists() ? seen(at.get("kept")) : null;
      Seen last = retained != null && !at.get("last").exists() ? retained : seen(at.get("last"));
      topics.put(
          number(at.get("topic")),
          new TopicRecord(
              owner(at, filters),
              last,
              retained,
              TopicRecord.NOT_SEEN,
              isOn(at.get("certain")),
              isOn(at.get("up-to-date")),
              null));
    }
    Set<String> incomplete = Set.copyOf(texts(root.get("incomplete")));
    return new Snapshot(topics, incomplete, isOn(root.get("outdated")), looseAges);
  }

  public Map<String, Object> json(Seen seen) {
    Age age = seen.age();
    Map<String, Object> json = Json.object("payload", seen.fingerprint());
    if (sameProcess) {
      json.put("nanos", age.since());
      age.notAfter().ifPresent(then -> json.put("at", then.toEpochMilli()));
    } else {
      Duration passed = Duration.ofNanos(age.nanosAt(now));
      json.put("at", now.wall().minus(passed).toEpochMilli());
      json.put("age", passed.toMillis());
    }
    return json;
  }

  public Seen seen(Cursor at) {
    Optional<Instant> then = instant(at.get("at"));
    Age age =
        sameProcess
            ? new Age(number(at.get("nanos")), then)
            : Age.restored(
                then.orElse(Instant.EPOCH), Duration.ofMillis(number(at.get("age"))), now);
    return new Seen(number(at.get("payload")), age);
  }

  private Map<String, Object> json(long key, TopicRecord topic, Map<String, Integer> filters) {
    Map<String, Object> json = Json.object("topic", key, "certain", topic.certain());
    Owner owner = topic.owner();
    if (owner.isDisplay()) {
      json.put("display", owner.name());
    } else {
      json.put("filter", filters.computeIfAbsent(owner.name(), added -> filters.size()));
    }
    if (topic.retained() != null) {
      json.put("kept", json(topic.retained()));
    }
    if (topic.last() != null && !topic.last().equals(topic.retained())) {
      json.put("last", json(topic.last()));
    }
    if (sameProcess && topic.upToDate()) {
      json.put("up-to-date", true);
    }
    return json;
  }

  // Version 0.1.0 saved no filter, so such a topic may be any.
  private static Owner owner(Cursor at, List<String> filters) {
    long index = at.get("filter").exists() ? number(at.get("filter")) : -1;
    String filter = index >= 0 && index < filters.size() ? filters.get((int) index) : "#";
    return at.get("display").text().map(Owner::display).orElse(Owner.filter(filter));
  }

  private static List<String> texts(Cursor at) {
    return at.items().stream().flatMap(item -> item.text().stream()).toList();
  }

  private static boolean isOn(Cursor at) {
    return at.parsed(Scalars::onOff).orElse(false);
  }
}

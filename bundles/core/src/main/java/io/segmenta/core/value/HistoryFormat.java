package io.segmenta.core.value;

import static io.segmenta.core.value.ValueSnapshotFormat.instant;
import static io.segmenta.core.value.ValueSnapshotFormat.number;

import io.segmenta.core.time.Moment;
import io.segmenta.core.value.MessageHistory.Owner;
import io.segmenta.core.value.MessageHistory.Snapshot;
import io.segmenta.core.value.TopicRecord.Seen;
import io.segmenta.support.json.Json;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.tree.Cursor;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The JSON of the history of messages. It holds neither topics nor payloads, only checksums.
 *
 * @param sameProcess whether ages go by the monotonic clock, rather than by the system time
 */
public record HistoryFormat(boolean sameProcess, Moment now) {
  /** Returns the keys to add to the state's top level. */
  public Map<String, Object> write(Snapshot history) {
    Map<String, Object> json = new LinkedHashMap<>();
    if (!history.topics().isEmpty()) {
      json.put(
          "messages",
          new TreeMap<>(history.topics())
              .entrySet().stream().map(it -> json(it.getKey(), it.getValue())).toList());
    }
    if (!history.incomplete().isEmpty()) {
      json.put("incomplete", history.incomplete().stream().map(HistoryFormat::json).toList());
    }
    return json;
  }

  /** Reads the state's top level, and adds what the first release noted beside its commands. */
  public Snapshot read(Cursor root, Map<Long, Age> covered) {
    Map<Long, TopicRecord> topics = new HashMap<>();
    for (Cursor at : root.get("messages").items()) {
      Seen kept = at.get("kept").exists() ? seen(at.get("kept")) : null;
      Seen last = kept != null && !at.get("last").exists() ? kept : seen(at.get("last"));
      topics.put(
          number(at.get("topic")),
          new TopicRecord(
              owner(at), last, kept, isOn(at.get("certain")), isOn(at.get("up-to-date")), null));
    }
    Set<Owner> incomplete =
        root.get("incomplete").items().stream()
            .map(HistoryFormat::owner)
            .collect(Collectors.toSet());
    return new Snapshot(topics, incomplete, covered);
  }

  Map<String, Object> json(Seen seen) {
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

  Seen seen(Cursor at) {
    Optional<Instant> then = instant(at.get("at"));
    Age age =
        sameProcess
            ? new Age(number(at.get("nanos")), then)
            : Age.restored(
                then.orElse(Instant.EPOCH), Duration.ofMillis(number(at.get("age"))), now);
    return new Seen(number(at.get("payload")), age);
  }

  private Map<String, Object> json(long key, TopicRecord topic) {
    Map<String, Object> json = Json.object("topic", key, "certain", topic.certain());
    json.putAll(json(topic.owner()));
    if (topic.kept() != null) {
      json.put("kept", json(topic.kept()));
    }
    if (topic.last() != null && !topic.last().equals(topic.kept())) {
      json.put("last", json(topic.last()));
    }
    if (sameProcess && topic.upToDate()) {
      json.put("up-to-date", true);
    }
    return json;
  }

  private static Map<String, Object> json(Owner owner) {
    return owner.isDisplay()
        ? Json.object("display", owner.display())
        : Json.object("filter", owner.filter());
  }

  private static Owner owner(Cursor at) {
    return new Owner(at.get("display").text().orElse(""), (int) number(at.get("filter")));
  }

  private static boolean isOn(Cursor at) {
    return at.parsed(Scalars::onOff).orElse(false);
  }
}

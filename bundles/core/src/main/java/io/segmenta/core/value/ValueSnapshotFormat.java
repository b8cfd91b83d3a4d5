package io.segmenta.core.value;

import io.segmenta.api.layout.Value;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.payload.PickedValue;
import io.segmenta.support.json.Json;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The JSON of a {@link ValueSnapshot}. The disk gets neither topics nor payloads, only checksums.
 */
public final class ValueSnapshotFormat {
  private final boolean sameProcess;
  private final Moment now;

  public ValueSnapshotFormat(boolean sameProcess, Moment now) {
    this.sameProcess = sameProcess;
    this.now = now;
  }

  /** Returns the keys to add to the state's top level. */
  public Map<String, Object> write(ValueSnapshot snapshot) {
    Map<String, Object> json = new LinkedHashMap<>();
    if (!snapshot.topics().isEmpty()) {
      json.put(
          "messages",
          snapshot.topics().entrySet().stream()
              .map(it -> json(it.getKey(), it.getValue()))
              .toList());
    }
    if (sameProcess) {
      Map<String, Object> samples = new TreeMap<>();
      snapshot.samples().forEach((identity, sample) -> samples.put(identity, json(sample)));
      json.put("samples", samples);
    }
    return json;
  }

  public ValueSnapshot read(Cursor root) {
    Map<Long, TopicHistory.Entry> topics = new LinkedHashMap<>();
    for (Cursor at : root.get("messages").items()) {
      TopicHistory.Seen kept = at.get("kept").exists() ? seen(at.get("kept")) : null;
      TopicHistory.Seen last =
          kept != null && !at.get("last").exists() ? kept : seen(at.get("last"));
      topics.put(
          number(at.get("topic")),
          new TopicHistory.Entry(
              last, kept, at.get("certain").parsed(Scalars::onOff).orElse(false)));
    }
    // For what devices have said of being available, a new core is a new connection.
    ConnectionMark lost = new ConnectionMark();
    lost.lose(now.nanos());
    ConnectionMark longLost = new ConnectionMark();
    longLost.lose(now.nanos() - Duration.ofDays(1).toNanos());
    Map<String, Sample> samples = new TreeMap<>();
    root.get("samples")
        .entries()
        .forEach(
            at -> samples.put(at.key(), sample(at, at.get("lapsed").exists() ? longLost : lost)));
    return new ValueSnapshot(topics, samples, Map.of());
  }

  /** Reads a whole number; 0 if there is none. */
  public static long number(Cursor at) {
    try {
      return at.text().map(Long::parseLong).orElse(0L);
    } catch (NumberFormatException e) {
      at.fault(Words.quote(at.key()) + " is no whole number");
      return 0;
    }
  }

  /** Returns the keys {@code kind} and {@code value}. */
  public static Map<String, Object> json(Value value) {
    return Json.object(
        "kind", value.kind().name().toLowerCase(Locale.ROOT), "value", value.written());
  }

  private Map<String, Object> json(long topic, TopicHistory.Entry entry) {
    Map<String, Object> json = Json.object("topic", topic, "certain", entry.certain());
    if (entry.kept() != null) {
      json.put("kept", json(entry.kept().fingerprint(), entry.kept().age()));
    }
    if (!entry.last().equals(entry.kept())) {
      json.put("last", json(entry.last().fingerprint(), entry.last().age()));
    }
    return json;
  }

  private Map<String, Object> json(Sample sample) {
    Map<String, Object> json = json(sample.fingerprint(), sample.arrival());
    json.putAll(PickedValueFormat.write(sample.picked()));
    json.put("topic", sample.topic());
    if (sample.connection().isLost()) {
      json.put("lapsed", true);
    }
    return json;
  }

  private Map<String, Object> json(long fingerprint, Age age) {
    if (sameProcess) {
      return Json.object(
          "payload",
          fingerprint,
          "nanos",
          age.since(),
          "at",
          age.notAfter().map(Instant::toEpochMilli));
    }
    Duration passed = Duration.ofNanos(age.nanosAt(now));
    return Json.object(
        "payload",
        fingerprint,
        "at",
        now.wall().minus(passed).toEpochMilli(),
        "age",
        passed.toMillis());
  }

  /** Reads the keys {@code kind} and {@code value}. */
  public static Value value(Cursor at) {
    String written = at.get("value").required().text().orElse("");
    return switch (at.get("kind").choice(Value.Kind.class).orElse(Value.Kind.TEXT)) {
      case TEXT -> Value.text(written);
      case NUMBER -> Value.number(written);
      case NONE -> Value.NONE;
    };
  }

  private Sample sample(Cursor at, ConnectionMark connection) {
    TopicHistory.Seen seen = seen(at);
    PickedValue picked = PickedValueFormat.read(at);
    return new Sample(
        picked, at.get("topic").text().orElse(""), seen.fingerprint(), seen.age(), connection);
  }

  private TopicHistory.Seen seen(Cursor at) {
    Optional<Instant> then = instant(at.get("at"));
    Age age =
        sameProcess
            ? new Age(number(at.get("nanos")), then)
            : Age.restored(
                then.orElse(Instant.EPOCH), Duration.ofMillis(number(at.get("age"))), now);
    return new TopicHistory.Seen(number(at.get("payload")), age);
  }

  private static Optional<Instant> instant(Cursor at) {
    return at.exists() ? Optional.of(Instant.ofEpochMilli(number(at))) : Optional.empty();
  }
}

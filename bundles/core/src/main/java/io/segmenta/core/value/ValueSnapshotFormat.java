package io.segmenta.core.value;

import io.segmenta.api.follow.Retention;
import io.segmenta.api.layout.Value;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.history.ConnectionMark;
import io.segmenta.core.value.history.HistoryFormat;
import io.segmenta.core.value.history.Receipt;
import io.segmenta.core.value.history.SavedNumbers;
import io.segmenta.core.value.history.TopicRecord;
import io.segmenta.core.value.payload.PickedValue;
import io.segmenta.support.json.Json;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.tree.Cursor;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The JSON of a {@link ValueSnapshot}, of which the disk gets nothing. */
public final class ValueSnapshotFormat {
  private final boolean sameProcess;
  private final Moment now;
  private final HistoryFormat history;

  public ValueSnapshotFormat(boolean sameProcess, Moment now) {
    this.sameProcess = sameProcess;
    this.now = now;
    history = new HistoryFormat(sameProcess, now);
  }

  /** Returns the keys to add to the state's top level. */
  public Map<String, Object> write(ValueSnapshot snapshot) {
    Map<String, Object> json = new LinkedHashMap<>();
    if (sameProcess) {
      Map<String, Object> samples = new TreeMap<>();
      snapshot.samples().forEach((identity, sample) -> samples.put(identity, json(sample)));
      json.put("samples", samples);
    }
    return json;
  }

  public ValueSnapshot read(Cursor root) {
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
    return new ValueSnapshot(samples);
  }

  /** Returns the keys {@code kind} and {@code value}. */
  public static Map<String, Object> json(Value value) {
    return Json.object(
        "kind", value.kind().name().toLowerCase(Locale.ROOT), "value", value.written());
  }

  private Map<String, Object> json(Sample sample) {
    Map<String, Object> json =
        history.json(new TopicRecord.Seen(sample.fingerprint(), sample.arrival()));
    json.putAll(PickedValueFormat.write(sample.picked()));
    json.put("topic", sample.topic());
    json.put("received", sample.receipt().order());
    json.put("retained", sample.receipt().isRetained());
    if (sample.connection().isLost()) {
      json.put("lapsed", true);
    }
    return json;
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
    TopicRecord.Seen seen = history.seen(at);
    PickedValue picked = PickedValueFormat.read(at);
    boolean retained = at.get("retained").parsed(Scalars::onOff).orElse(false);
    Receipt receipt =
        new Receipt(
            SavedNumbers.number(at.get("received")),
            retained ? Retention.RETAINED : Retention.UNKNOWN);
    return new Sample(
        picked,
        at.get("topic").text().orElse(""),
        seen.fingerprint(),
        seen.age(),
        connection,
        receipt);
  }
}

package io.segmenta.core.state;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.core.content.Controls;
import io.segmenta.core.content.Reading;
import io.segmenta.core.content.Snapshot;
import io.segmenta.core.time.Moment;
import io.segmenta.support.json.Json;
import io.segmenta.support.protocol.Commands;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * The JSON of {@link Saved}. A reader skips keys that it does not know, so adding one needs no new
 * version.
 */
public final class StateFormat {
  private static final int VERSION = 1;
  private static final Duration UNKNOWN_AGE = Duration.ofDays(3651);

  private final boolean sameProcess;
  private final Moment now;

  private StateFormat(boolean sameProcess, Moment now) {
    this.sameProcess = sameProcess;
    this.now = now;
  }

  /** The format of the file, in which ages go by the system time. */
  public static StateFormat onDisk(Moment now) {
    return new StateFormat(false, now);
  }

  /** The format within one process, in which ages go by the monotonic clock. */
  public static StateFormat inMemory(Moment now) {
    return new StateFormat(true, now);
  }

  public String write(Saved all) {
    Saved saved = sameProcess ? all : all.lasting();
    Map<String, Object> displays = new TreeMap<>();
    saved.displays().forEach((id, snapshot) -> displays.put(id, json(snapshot)));
    Map<String, Object> json =
        Json.object(
            "version", VERSION, "displays", displays, "notes", new TreeMap<>(saved.notes()));
    if (sameProcess) {
      json.putAll(Json.object("kept", saved.kept(), "running", saved.running()));
    }
    return Json.write(json) + "\n";
  }

  /**
   * Reads what {@link #write} wrote.
   *
   * @throws RefusedException if it is damaged, or of a later version
   */
  public Saved read(String text) {
    Cursor root = Cursor.root(Json.parse(text));
    int version = root.get("version").required().integer(1, Integer.MAX_VALUE).orElse(VERSION);
    if (version > VERSION) {
      throw new RefusedException("a later release wrote it, in format " + version);
    }
    Map<String, Snapshot> displays = new TreeMap<>();
    root.get("displays").required().entries().forEach(at -> displays.put(at.key(), snapshot(at)));
    Saved saved =
        new Saved(
            displays,
            texts(root.get("notes")),
            texts(root.get("kept")),
            texts(root.get("running")));
    if (!root.faults().isEmpty()) {
      throw new RefusedException(root.faults().get(0).cause());
    }
    return saved;
  }

  private Map<String, Object> json(Snapshot snapshot) {
    Map<String, Object> values = new TreeMap<>();
    snapshot.readings().forEach((target, reading) -> values.put(target, json(reading)));
    Controls controls = snapshot.controls();
    Map<String, Object> json =
        Json.object(
            "values", values,
            "power", controls.power(),
            "blink", controls.blink().word(),
            "contrast", controls.contrast(),
            "page", snapshot.heldPage());
    if (sameProcess) {
      json.put("test", controls.test().word());
      json.put(
          "pins", controls.pins().pins().stream().map(p -> List.of(p.seg(), p.com())).toList());
    }
    return json;
  }

  private Map<String, Object> json(Reading reading) {
    Map<String, Object> json =
        Json.object(
            "kind",
            reading.value().kind().name().toLowerCase(Locale.ROOT),
            "value",
            reading.value().written(),
            "at",
            reading.at().wall().toEpochMilli(),
            "follows",
            reading.source(),
            "seen",
            reading.seen());
    if (sameProcess) {
      json.put("command", reading.isCommand());
      json.put("nanos", reading.at().nanos());
      json.put("restored", reading.restored());
    }
    return json;
  }

  private Snapshot snapshot(Cursor at) {
    Map<String, Reading> readings = new TreeMap<>();
    at.get("values").entries().forEach(value -> readings.put(value.key(), reading(value)));
    Controls controls =
        new Controls(
            at.get("power").parsed(Scalars::onOff).orElse(true),
            at.get("blink").parsed(Scalars::blink).orElse(Blink.OFF),
            at.get("contrast").parsed(Scalars::percent),
            at.get("test").parsed(Scalars::test).orElse(TestPattern.OFF),
            Commands.pins(at.get("pins")));
    return new Snapshot(readings, controls, at.get("page").text());
  }

  private Reading reading(Cursor at) {
    String written = at.get("value").required().text().orElse("");
    Value value =
        switch (at.get("kind").choice(Value.Kind.class).orElse(Value.Kind.TEXT)) {
          case TEXT -> Value.text(written);
          case NUMBER -> Value.number(written);
          case NONE -> Value.NONE;
        };
    Instant wall = Instant.ofEpochMilli(number(at.get("at")));
    long seen = number(at.get("seen"));
    String source = at.get("follows").text().orElse("");
    if (sameProcess) {
      Moment then = new Moment(number(at.get("nanos")), wall);
      boolean restored = at.get("restored").parsed(Scalars::onOff).orElse(false);
      boolean command = at.get("command").parsed(Scalars::onOff).orElse(false);
      return new Reading(value, command, source, seen, then, restored);
    }
    Moment then = new Moment(now.nanos() - age(wall).toNanos(), wall);
    return new Reading(value, true, source, seen, then, true);
  }

  // A value whose age cannot be told counts as too old for any stale-after.
  private Duration age(Instant then) {
    Duration age = Duration.between(then, now.wall());
    boolean known = now.wallIsSet() && !age.isNegative() && age.compareTo(UNKNOWN_AGE) < 0;
    return known ? age : UNKNOWN_AGE;
  }

  private static long number(Cursor at) {
    try {
      return at.text().map(Long::parseLong).orElse(0L);
    } catch (NumberFormatException e) {
      at.fault(Words.quote(at.key()) + " is no whole number");
      return 0;
    }
  }

  private static Map<String, String> texts(Cursor at) {
    Map<String, String> texts = new TreeMap<>();
    at.entries().forEach(entry -> entry.text().ifPresent(text -> texts.put(entry.key(), text)));
    return texts;
  }
}

package io.segmenta.core.state;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.api.input.RefusedException;
import io.segmenta.core.commands.Commands;
import io.segmenta.core.content.Command;
import io.segmenta.core.content.ContentSnapshot;
import io.segmenta.core.content.Controls;
import io.segmenta.core.content.RuntimePage;
import io.segmenta.core.settings.Control;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.ValueSnapshotFormat;
import io.segmenta.core.value.history.HistoryFormat;
import io.segmenta.core.value.history.SavedNumbers;
import io.segmenta.core.value.reading.Age;
import io.segmenta.support.json.Json;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.tree.Cursor;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The JSON of {@link SavedState}. A reader skips keys that it does not know, so adding one needs no
 * new version.
 */
public final class StateFormat {
  private static final int VERSION = 1;

  private final boolean sameProcess;
  private final Moment now;
  private final HistoryFormat history;
  private final ValueSnapshotFormat values;

  private StateFormat(boolean sameProcess, Moment now) {
    this.sameProcess = sameProcess;
    this.now = now;
    history = new HistoryFormat(sameProcess, now);
    values = new ValueSnapshotFormat(sameProcess, now);
  }

  /** The format of the file, in which ages go by the system time. */
  public static StateFormat onDisk(Moment now) {
    return new StateFormat(false, now);
  }

  /** The format within one process, in which ages go by the monotonic clock. */
  public static StateFormat inMemory(Moment now) {
    return new StateFormat(true, now);
  }

  public String write(SavedState all) {
    SavedState saved = sameProcess ? all : all.lasting();
    Map<String, Object> displays = new TreeMap<>();
    saved.displays().forEach((id, snapshot) -> displays.put(id, json(snapshot)));
    Map<String, Object> json =
        Json.object(
            "version", VERSION, "displays", displays, "notes", new TreeMap<>(saved.notes()));
    if (sameProcess) {
      json.putAll(Json.object("kept", saved.kept(), "running", saved.running()));
    }
    json.putAll(history.write(saved.history()));
    json.putAll(values.write(saved.values()));
    return Json.write(json) + "\n";
  }

  /**
   * Reads what {@link #write} wrote.
   *
   * @throws RefusedException if it is damaged, or of a later version
   */
  public SavedState read(String text) {
    Cursor root = Cursor.root(Json.parse(text));
    int version = root.get("version").required().integer(1, Integer.MAX_VALUE).orElse(VERSION);
    if (version > VERSION) {
      throw new RefusedException("a later release wrote it, in format " + version);
    }
    Map<String, ContentSnapshot> displays = new TreeMap<>();
    Map<Long, Age> covered = new HashMap<>();
    root.get("displays")
        .required()
        .entries()
        .forEach(at -> displays.put(at.key(), snapshot(at, covered)));
    SavedState saved =
        new SavedState(
            displays,
            texts(root.get("notes")),
            texts(root.get("kept")),
            texts(root.get("running")),
            history.read(root, covered),
            values.read(root));
    if (!root.faults().isEmpty()) {
      throw new RefusedException(root.faults().get(0).cause());
    }
    return saved;
  }

  private Map<String, Object> json(ContentSnapshot snapshot) {
    Map<String, Object> commands = new TreeMap<>();
    snapshot.commands().forEach((target, command) -> commands.put(target, json(command)));
    Controls controls = snapshot.controls();
    Map<String, Object> json =
        Json.object(
            "values", commands,
            "power", controls.power(),
            "blink", controls.blink().word(),
            "contrast", controls.contrast(),
            "page", snapshot.heldPage());
    if (!snapshot.coveredSettings().isEmpty()) {
      Map<String, String> covers = new TreeMap<>();
      snapshot.coveredSettings().forEach((control, setting) -> covers.put(control.key(), setting));
      json.put("covers", covers);
    }
    if (!snapshot.pages().isEmpty()) {
      json.put("pages", snapshot.pages().stream().map(this::json).toList());
    }
    if (sameProcess) {
      json.put(
          "notifications",
          snapshot.notifications().stream().map(NotificationFormat::json).toList());
      json.put("test", controls.test().word());
      json.put(
          "pins", controls.pins().pins().stream().map(p -> List.of(p.seg(), p.com())).toList());
    }
    return json;
  }

  private Map<String, Object> json(Command command) {
    Map<String, Object> json = ValueSnapshotFormat.json(command.value());
    json.putAll(json(command.at(), command.restored()));
    json.putAll(Json.object("follows", command.subject(), "covers", command.covered()));
    return json;
  }

  private Map<String, Object> json(RuntimePage page) {
    Map<String, Object> json = RuntimePageFormat.json(page);
    json.putAll(json(page.at(), page.restored()));
    return json;
  }

  private Map<String, Object> json(Moment at, boolean restored) {
    Map<String, Object> json = Json.object("at", at.wall().toEpochMilli());
    if (sameProcess) {
      json.putAll(Json.object("nanos", at.nanos(), "restored", restored));
    }
    return json;
  }

  private ContentSnapshot snapshot(Cursor at, Map<Long, Age> coveredMessages) {
    Map<String, Command> commands = new TreeMap<>();
    for (Cursor part : at.get("values").entries()) {
      Command command = command(part);
      commands.put(part.key(), command);
      // The first release saved with each command the retained reading that it had replaced.
      if (part.get("seen").exists()) {
        coveredMessages.put(SavedNumbers.number(part.get("seen")), command.age());
      }
    }
    Map<Control, String> coveredSettings = new EnumMap<>(Control.class);
    for (Control control : Control.values()) {
      at.get("covers").get(control.key()).text().ifPresent(it -> coveredSettings.put(control, it));
    }
    Controls controls =
        new Controls(
            at.get("power").parsed(Scalars::onOff).orElse(true),
            at.get("blink").parsed(Scalars::blink).orElse(Blink.OFF),
            at.get("contrast").parsed(Scalars::percent),
            at.get("test").parsed(Scalars::test).orElse(TestPattern.OFF),
            Commands.pins(at.get("pins")));
    return new ContentSnapshot(
        commands,
        controls,
        coveredSettings,
        at.get("page").text(),
        at.get("pages").items().stream()
            .map(page -> RuntimePageFormat.read(page, moment(page), isRestored(page)))
            .toList(),
        at.get("notifications").items().stream().map(NotificationFormat::read).toList());
  }

  private Command command(Cursor at) {
    return new Command(
        ValueSnapshotFormat.value(at),
        at.get("follows").text().orElse(""),
        at.get("covers").text().orElse(""),
        moment(at),
        isRestored(at));
  }

  private Moment moment(Cursor at) {
    Instant wall = Instant.ofEpochMilli(SavedNumbers.number(at.get("at")));
    long nanos =
        sameProcess
            ? SavedNumbers.number(at.get("nanos"))
            : Age.restored(wall, Duration.ZERO, now).since();
    return new Moment(nanos, wall);
  }

  private boolean isRestored(Cursor at) {
    return at.get("restored").parsed(Scalars::onOff).orElse(!sameProcess);
  }

  private static Map<String, String> texts(Cursor at) {
    Map<String, String> texts = new TreeMap<>();
    at.entries().forEach(entry -> entry.text().ifPresent(text -> texts.put(entry.key(), text)));
    return texts;
  }
}

package io.segmenta.core.state;

import io.segmenta.api.gateway.Memory;
import io.segmenta.core.content.ContentSnapshot;
import io.segmenta.core.time.Alarm;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.ValueSnapshot;
import io.segmenta.core.value.history.MessageHistory;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds the state, and writes it soon after a change and at no other time. */
public final class StateStore implements Memory {
  /**
   * A crash may lose 5 s of commands, so this leaves a second for the write. At a round 4 s it
   * would start just as a periodic publisher's next message is due, and delay that.
   */
  private static final Duration WRITE_DELAY = Duration.ofMillis(3915);

  /** A full or read-only disk does not recover quickly. */
  private static final Duration RETRY_DELAY = Duration.ofSeconds(30);

  /** A half-written configuration lacks some displays, which must not lose their content. */
  private static final Duration KEPT_AFTER_REMOVAL = Duration.ofHours(1);

  private final Map<String, Alarm> removed = new ConcurrentHashMap<>();
  private final Map<String, Supplier<ContentSnapshot>> displays = new ConcurrentHashMap<>();
  private final Map<String, String> notes = new ConcurrentHashMap<>();
  private final Map<String, String> kept = new ConcurrentHashMap<>();
  private final Map<String, String> running = new ConcurrentHashMap<>();
  private final MessageHistory history;
  private final Optional<StateFile> file;
  private final Time time;
  private final Alarm writeAlarm;
  private volatile Supplier<ValueSnapshot> values;

  public StateStore(SavedState start, Optional<StateFile> file, Time time, Executor writer) {
    this.file = file;
    this.time = time;
    history = new MessageHistory(start.history(), time.nanos());
    values = start::values;
    start.displays().forEach((id, snapshot) -> displays.put(id, () -> snapshot));
    notes.putAll(start.notes());
    kept.putAll(start.kept());
    running.putAll(start.running());
    writeAlarm = new Alarm(time, () -> writer.execute(this::write));
    if (file.filter(StateFile::isBehind).isPresent()) {
      writeAlarm.within(WRITE_DELAY);
    }
  }

  public MessageHistory history() {
    return history;
  }

  public ContentSnapshot snapshotOf(String display) {
    return displays.getOrDefault(display, () -> ContentSnapshot.EMPTY).get();
  }

  public synchronized void track(String display, Supplier<ContentSnapshot> content) {
    Optional.ofNullable(removed.remove(display)).ifPresent(Alarm::cancel);
    displays.put(display, content);
  }

  public void trackValues(Supplier<ValueSnapshot> snapshots) {
    values = snapshots;
  }

  /** Forgets a display's content and commands in an hour, unless it is tracked again by then. */
  public synchronized void drop(String display) {
    ContentSnapshot last = snapshotOf(display).lasting();
    displays.put(display, () -> last);
    Alarm end = new Alarm(time, () -> forgetRemoved(display));
    Optional.ofNullable(removed.put(display, end)).ifPresent(Alarm::cancel);
    end.within(KEPT_AFTER_REMOVAL);
  }

  /** Notes that a display has released its chip and left it running. */
  public void leftRunning(String display, String place) {
    running.put(display, place);
  }

  /** Tells, once, whether this display left its chip running at this place. */
  public boolean wasLeftRunning(String display, String place) {
    return place.equals(running.remove(display));
  }

  public void changed() {
    if (file.isPresent()) {
      writeAlarm.within(WRITE_DELAY);
    }
  }

  /** Schedules a write at once, on the writer's thread. */
  public void changedUrgently() {
    if (file.isPresent()) {
      writeAlarm.within(Duration.ZERO);
    }
  }

  /** Writes now, if the disk is behind. */
  public void write() {
    if (file.isPresent() && !file.get().save(this::everything)) {
      writeAlarm.within(RETRY_DELAY);
    }
  }

  public SavedState everything() {
    // The notes and history are read first, or they could list a command that the content lacks.
    Map<String, String> notesNow = Map.copyOf(notes);
    MessageHistory.Snapshot historyNow = history.save(time.nanos());
    Map<String, ContentSnapshot> snapshots = new TreeMap<>();
    displays.forEach((id, content) -> snapshots.put(id, content.get()));
    return new SavedState(
        snapshots, notesNow, Map.copyOf(kept), Map.copyOf(running), historyNow, values.get());
  }

  @Override
  public Optional<String> recall(String key) {
    return Optional.ofNullable(kept.get(key)).or(() -> Optional.ofNullable(notes.get(key)));
  }

  @Override
  public void save(String key, String value) {
    if (!value.equals(notes.put(key, value))) {
      changed();
    }
    kept.remove(key);
  }

  @Override
  public void keep(String key, String value) {
    kept.put(key, value);
    if (notes.remove(key) != null) {
      changed();
    }
  }

  @Override
  public void forget(String key) {
    kept.remove(key);
    if (notes.remove(key) != null) {
      changed();
    }
  }

  @Override
  public Set<String> keys(String prefix) {
    return Stream.concat(notes.keySet().stream(), kept.keySet().stream())
        .filter(key -> key.startsWith(prefix))
        .collect(Collectors.toUnmodifiableSet());
  }

  private synchronized void forgetRemoved(String display) {
    if (removed.remove(display) != null) {
      displays.remove(display);
      history.forget(display);
      changed();
    }
  }
}

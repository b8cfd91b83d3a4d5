package io.segmenta.core.value;

import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.definition.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out values in the order of their dependencies, and only those that a change can reach. */
final class ValueGraph {
  private record WakeUp(long at, long serial, LiveValue value) {}

  final Map<String, LiveValue> named = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, Set<LiveValue>> users = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<LiveValue> clocks = new LinkedHashSet<>();
  private final Set<LiveValue> touched = new HashSet<>();
  private final PriorityQueue<LiveValue> round =
      new PriorityQueue<>(Comparator.comparingInt(value -> value.rank));
  private final NavigableSet<WakeUp> wakeUps =
      new TreeSet<>(Comparator.comparingLong(WakeUp::at).thenComparingLong(WakeUp::serial));
  private final Map<LiveValue, WakeUp> wakeUpOf = new HashMap<>();
  private long serial;

  void add(LiveValue value) {
    value
        .definition
        .inputs()
        .forEach(name -> users.computeIfAbsent(name, unused -> new LinkedHashSet<>()).add(value));
    if (value.definition.source() instanceof Source.Clock) {
      clocks.add(value);
    }
    touch(value);
  }

  void remove(LiveValue value) {
    value
        .definition
        .inputs()
        .forEach(
            name ->
                users.computeIfPresent(
                    name, (same, all) -> all.remove(value) && all.isEmpty() ? null : all));
    clocks.remove(value);
    cancelWakeUp(value);
  }

  /** Has a value worked out in the next round. */
  void touch(LiveValue value) {
    if (touched.add(value)) {
      round.add(value);
    }
  }

  void touchUsersOf(String name) {
    users.getOrDefault(name, Set.of()).forEach(this::touch);
  }

  /** Returns the filters on which these values depend, through any number of named ones. */
  Set<String> filtersBehind(Stream<LiveValue> values) {
    Set<String> filters = new HashSet<>();
    Set<LiveValue> seen = new HashSet<>();
    Deque<LiveValue> open = values.collect(Collectors.toCollection(ArrayDeque::new));
    while (!open.isEmpty()) {
      LiveValue value = open.remove();
      if (seen.add(value)) {
        value.definition.selection().ifPresent(it -> filters.add(it.filter()));
        value.definition.inputs().stream()
            .map(named::get)
            .filter(Objects::nonNull)
            .forEach(open::add);
      }
    }
    return filters;
  }

  void touchDue(long now) {
    boolean tick = false;
    while (nextWakeUp() <= now) {
      LiveValue value = wakeUps.first().value();
      cancelWakeUp(value);
      tick |= clocks.contains(value);
      touch(value);
    }
    // The hour and the minute must turn together.
    if (tick) {
      clocks.forEach(this::touch);
    }
  }

  long nextWakeUp() {
    return wakeUps.isEmpty() ? Time.NEVER : wakeUps.first().at();
  }

  /** Runs one round, and tells of each value that it worked out whether that has changed. */
  void settle(Moment now, BiConsumer<LiveValue, Boolean> updated) {
    List<LiveValue> done = new ArrayList<>();
    while (!round.isEmpty()) {
      LiveValue value = round.remove();
      touched.remove(value);
      done.add(value);
      boolean changed = value.update(named, now);
      wakeBy(value, value.nextChange(now));
      if (changed && value.availabilityOf != null) {
        touch(value.availabilityOf);
      } else if (changed && value.group.display.isEmpty()) {
        touchUsersOf(value.target);
      }
      updated.accept(value, changed);
    }
    done.forEach(LiveValue::endRound);
  }

  // A wake-up that has become too early stays, since moving it would cost at every message.
  private void wakeBy(LiveValue value, long latest) {
    WakeUp planned = wakeUpOf.get(value);
    if (latest < (planned == null ? Time.NEVER : planned.at())) {
      cancelWakeUp(value);
      WakeUp next = new WakeUp(latest, serial++, value);
      wakeUpOf.put(value, next);
      wakeUps.add(next);
    }
  }

  private void cancelWakeUp(LiveValue value) {
    WakeUp planned = wakeUpOf.remove(value);
    if (planned != null) {
      wakeUps.remove(planned);
    }
  }
}

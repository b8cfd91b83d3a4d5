package io.segmenta.core.value;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.follow.Request;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.definition.Declaration;
import io.segmenta.core.value.definition.Fingerprints;
import io.segmenta.core.value.definition.NamedValues;
import io.segmenta.core.value.history.DatedMessage;
import io.segmenta.core.value.keep.Keepers;
import io.segmenta.core.value.payload.Payload;
import io.segmenta.core.value.payload.StepLog;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The named values and those of each display, and the edits that replace them. */
final class ValueGroups {
  private static final int LAST_RANK = Integer.MAX_VALUE;

  final SavedStepLimits savedStepLimits = new SavedStepLimits();
  private final ValueGraph graph;
  private final FilterBindings filterBindings;
  private final ValueProblems problems;
  private final PendingChanges pending;
  private final Function<String, StepLog> logs;
  private final Map<String, ValueGroup> displays = new HashMap<>();
  private ValueGroup named = ValueGroup.withoutDisplay();
  private List<String> names = List.of();
  private long requestsRevision;

  ValueGroups(
      ValueGraph graph,
      FilterBindings filterBindings,
      ValueProblems problems,
      PendingChanges pending,
      Function<String, StepLog> logs) {
    this.graph = graph;
    this.filterBindings = filterBindings;
    this.problems = problems;
    this.pending = pending;
    this.logs = logs;
  }

  void replaceNamed(NamedValues values, Keepers keepers, Moment now) {
    ValueGroup next = ValueGroup.withoutDisplay();
    values
        .ordered()
        .forEach(
            (name, it) -> add(next, name, Declaration.of(it), 2 * next.byTarget.size() + 1, now));
    Map<String, Keepers.Wanted> kept = Fingerprints.ofKept(values.ordered());
    keepers.assign(kept, now);
    kept.keySet()
        .forEach(name -> requireNonNull(next.byTarget.get(name)).keepWith(keepers.get(name)));
    replace(named, next, now);
    named.byTarget.keySet().forEach(graph::touchUsersOf);
    graph.named.clear();
    graph.named.putAll(next.byTarget);
    named = next;
    names = values.names();
  }

  /** Fills a display's new group, and puts it in the place of its old one. */
  void replaceDisplay(ValueGroup next, Map<String, Declaration> wanted, Moment now) {
    wanted.forEach((target, it) -> add(next, target, it, LAST_RANK, now));
    replace(displays.put(next.display.orElseThrow(), next), next, now);
  }

  void removeDisplay(String display, Moment now) {
    replace(displays.remove(display), ValueGroup.withoutDisplay(), now);
  }

  ValueGroup named() {
    return named;
  }

  /** Returns the named values in the order of the configuration. */
  Stream<LiveValue> namedAsListed() {
    return names.stream().flatMap(name -> Stream.ofNullable(graph.named.get(name)));
  }

  Optional<ValueGroup> ofDisplay(String display) {
    return Optional.ofNullable(displays.get(display));
  }

  Stream<LiveValue> all() {
    return groups().flatMap(group -> group.all().stream());
  }

  List<Request> requests() {
    return groups().flatMap(group -> group.requests().stream()).distinct().toList();
  }

  /** Returns a number that changes whenever an edit changes the requests. */
  long requestsRevision() {
    return requestsRevision;
  }

  private void add(ValueGroup group, String target, Declaration declaration, int rank, Moment now) {
    group.byTarget.put(
        target, new LiveValue(group, target, declaration, rank, logs.apply(target), now.nanos()));
  }

  // The new ones come first, so that no filter lapses and each can start from an old one's sample.
  private void replace(@Nullable ValueGroup old, ValueGroup next, Moment now) {
    IdentityHashMap<DatedMessage, Payload> parsed = new IdentityHashMap<>();
    for (LiveValue value : next.all()) {
      graph.add(value);
      savedStepLimits.restore(value);
      LiveValue before = old == null ? null : old.byTarget.get(value.target);
      if (before != null) {
        value.calculation.inheritFrom(before.calculation);
      }
      if (value.binding != null) {
        filterBindings.add(
            value, value.binding, before == null ? null : before.binding, parsed, now);
      }
    }
    for (LiveValue value : old == null ? List.<LiveValue>of() : old.all()) {
      graph.remove(value);
      if (value.binding != null) {
        filterBindings.remove(value, value.binding, now.nanos());
      }
    }
    if (old != null) {
      problems.replaced(old, next);
      pending.drop(old);
    }
    requestsRevision += next.requests().equals(old == null ? List.of() : old.requests()) ? 0 : 1;
  }

  private Stream<ValueGroup> groups() {
    return Stream.concat(Stream.of(named), displays.values().stream());
  }
}

package io.segmenta.core.value;

import io.segmenta.api.follow.Request;
import io.segmenta.core.value.payload.Selection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The values that are declared together: the named ones, or those of one display. */
final class ValueGroup {
  final Optional<String> display;
  final Map<String, LiveValue> byTarget = new LinkedHashMap<>();
  private final Consumer<List<Change>> later;
  private Consumer<List<Change>> listener;

  ValueGroup(Optional<String> display, Consumer<List<Change>> first, Consumer<List<Change>> later) {
    this.display = display;
    this.listener = first;
    this.later = later;
  }

  /** Returns one of no display, for the named values. */
  static ValueGroup withoutDisplay() {
    return new ValueGroup(Optional.empty(), changes -> {}, changes -> {});
  }

  void tell(List<Change> changes) {
    Consumer<List<Change>> due = listener;
    listener = later;
    due.accept(changes);
  }

  /** Returns its values, with the availability statuses that they depend on. */
  List<LiveValue> all() {
    List<LiveValue> all = new ArrayList<>();
    for (LiveValue value : byTarget.values()) {
      all.add(value);
      if (value.status != null) {
        all.add(value.status);
      }
    }
    return all;
  }

  List<Request> requests() {
    return byTarget.values().stream()
        .flatMap(value -> value.definition.request().stream())
        .toList();
  }

  Set<String> filters() {
    return all().stream()
        .flatMap(value -> value.definition.selection().stream())
        .map(Selection::filter)
        .collect(Collectors.toUnmodifiableSet());
  }
}

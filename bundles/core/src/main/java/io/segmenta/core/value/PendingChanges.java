package io.segmenta.core.value;

import io.segmenta.api.gateway.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The changes and problems that are yet to be passed on. A later reading replaces an earlier one.
 */
final class PendingChanges {
  private final Map<ValueGroup, Map<String, Change>> changes = new LinkedHashMap<>();
  private final Map<ValueGroup, List<Problem>> problems = new LinkedHashMap<>();
  private final List<Problem> general = new ArrayList<>();

  void add(ValueGroup group, Change change) {
    changes
        .computeIfAbsent(group, unused -> new LinkedHashMap<>())
        .merge(
            change.target(),
            change,
            (old, next) -> new Change(next.target(), next.reading(), old.news() || next.news()));
  }

  void add(Problem problem) {
    general.add(problem);
  }

  void add(ValueGroup group, Problem problem) {
    problems.computeIfAbsent(group, unused -> new ArrayList<>()).add(problem);
  }

  /** Drops those of a group that an edit has replaced. */
  void drop(ValueGroup group) {
    changes.remove(group);
    problems.remove(group);
  }

  /** Tells one group now, even if there is nothing to tell. */
  void tell(ValueGroup group) {
    Map<String, Change> due = changes.remove(group);
    group.tell(due == null ? List.of() : List.copyOf(due.values()));
  }

  /** Tells every group, and returns the problems. */
  List<Problem> tellAll() {
    List.copyOf(changes.keySet()).forEach(this::tell);
    List<Problem> all = new ArrayList<>(general);
    general.clear();
    problems.values().forEach(all::addAll);
    problems.clear();
    return all;
  }
}

package io.segmenta.core.value.definition;

import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Puts named values behind those that they use. It does not recurse, since chains may be long. */
final class DependencyOrder {
  private record Visit(String name, Definition definition, Iterator<String> inputs) {}

  private final Map<String, Definition> definitions;
  private final Cursor section;
  private final Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> visited = new HashSet<>();
  private final Deque<Visit> path = new ArrayDeque<>();
  private final Map<String, Definition> sorted = new LinkedHashMap<>();

  DependencyOrder(Map<String, Definition> definitions, Cursor section) {
    this.definitions = definitions;
    this.section = section;
    definitions.keySet().forEach(name -> spellings.put(name, name));
  }

  /** Returns the order, and notes a fault for each cycle. */
  Map<String, Definition> sorted() {
    for (String start : definitions.keySet()) {
      enter(start);
      while (!path.isEmpty()) {
        Visit last = path.getLast();
        if (last.inputs().hasNext()) {
          follow(last, last.inputs().next());
        } else {
          sorted.put(last.name(), path.removeLast().definition());
        }
      }
    }
    return sorted;
  }

  private void follow(Visit user, String input) {
    String name = spellings.get(input);
    if (name != null && !enter(name) && !sorted.containsKey(name) && !section.isFullOfFaults()) {
      List<String> cycle =
          path.stream().map(Visit::name).dropWhile(it -> !it.equals(name)).toList();
      section
          .get(user.name())
          .get(user.definition().keyOf(input))
          .fault(
              Words.quote(user.name()) + " depends on itself, in a cycle of " + Words.list(cycle));
    }
  }

  private boolean enter(String name) {
    Definition definition = Objects.requireNonNull(definitions.get(name));
    return visited.add(name)
        && path.add(new Visit(name, definition, definition.inputs().iterator()));
  }
}

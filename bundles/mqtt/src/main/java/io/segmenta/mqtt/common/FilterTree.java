package io.segmenta.mqtt.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Maps topic filters to values. Matching a topic takes the same time for any number of filters. */
public final class FilterTree<T> {
  private final Level<T> root = new Level<>();

  private static final class Level<T> {
    final Map<String, Level<T>> below = new HashMap<>(2);
    final Set<T> values = new LinkedHashSet<>(2);
  }

  public synchronized void add(String filter, T value) {
    Level<T> level = root;
    for (String name : levels(filter)) {
      level = level.below.computeIfAbsent(name, unused -> new Level<>());
    }
    level.values.add(value);
  }

  public synchronized void remove(String filter, T value) {
    remove(root, levels(filter), 0, value);
  }

  public synchronized void clear() {
    root.below.clear();
  }

  public synchronized List<T> matching(String topic) {
    if (root.below.isEmpty()) {
      return List.of();
    }
    List<T> found = new ArrayList<>();
    collect(root, topic, 0, found);
    return found;
  }

  public static boolean hasWildcard(String filter) {
    return filter.indexOf('+') >= 0 || filter.indexOf('#') >= 0;
  }

  // A shared subscription, $share/GROUP/FILTER, brings the topics of its last part.
  private static String[] levels(String filter) {
    String[] names = filter.split("/", -1);
    boolean shared = names.length > 2 && names[0].equals("$share");
    return shared ? Arrays.copyOfRange(names, 2, names.length) : names;
  }

  private void remove(Level<T> level, String[] names, int depth, T value) {
    if (depth == names.length) {
      level.values.remove(value);
      return;
    }
    Level<T> next = level.below.get(names[depth]);
    if (next != null) {
      remove(next, names, depth + 1, value);
      if (next.values.isEmpty() && next.below.isEmpty()) {
        level.below.remove(names[depth]);
      }
    }
  }

  private void collect(@Nullable Level<T> level, String topic, int start, List<T> found) {
    if (level == null) {
      return;
    }
    boolean wildcards = start > 0 || !topic.startsWith("$");
    Level<T> anyRest = level.below.get("#");
    if (wildcards && anyRest != null) {
      found.addAll(anyRest.values);
    }
    if (start > topic.length()) {
      found.addAll(level.values);
      return;
    }
    int slash = topic.indexOf('/', start);
    int end = slash < 0 ? topic.length() : slash;
    collect(level.below.get(topic.substring(start, end)), topic, end + 1, found);
    if (wildcards) {
      collect(level.below.get("+"), topic, end + 1, found);
    }
  }
}

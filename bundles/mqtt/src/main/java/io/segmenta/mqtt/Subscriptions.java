package io.segmenta.mqtt;

import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.mqtt.client.Session;
import io.segmenta.support.text.Words;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps one subscription for each wanted filter. Any thread may call; the work is on the loop. */
final class Subscriptions {
  /** Time for retained messages to follow the broker's answer to a subscription. */
  private static final Duration PEEK = Duration.ofMillis(200);

  private final Loop loop;
  private final Problems problems;
  private final Pacer changes;
  private final Map<String, Integer> users = new LinkedHashMap<>();
  private final Set<String> changed = new LinkedHashSet<>();
  private final Set<String> peeking = new HashSet<>();
  private final FilterTree<String> atBroker = new FilterTree<>();
  private @Nullable Session session;

  Subscriptions(Loop loop, Problems problems) {
    this.loop = loop;
    this.problems = problems;
    changes = new Pacer(loop, Duration.ofMillis(5), this::sendChanges);
  }

  /**
   * Adds a user of a filter. The broker then sends its retained messages, even if it did before.
   */
  void add(String filter) {
    loop.run(() -> count(filter, 1));
  }

  void remove(String filter) {
    loop.run(() -> count(filter, -1));
  }

  /** Returns how many subscriptions take a topic. */
  int taking(String topic) {
    return atBroker.matching(topic).size();
  }

  /** On the loop: subscribes to everything, and calls back there once the broker has answered. */
  void connected(Session opened, Runnable subscribed) {
    session = opened;
    changed.clear();
    subscribe(
        List.copyOf(users.keySet()),
        refused -> {
          report(refused);
          subscribed.run();
        });
  }

  /** On the loop. */
  void disconnected() {
    session = null;
    peeking.clear();
    atBroker.clear();
  }

  /**
   * On the loop: has the broker send what it retains under some filters, by subscribing briefly.
   *
   * @param done takes the filters that the broker accepted, unless the connection is lost first
   */
  void peek(List<String> filters, Consumer<List<String>> done) {
    Session asked = session;
    if (asked == null) {
      return;
    }
    peeking.addAll(filters);
    subscribe(
        filters,
        refused ->
            loop.after(
                PEEK,
                () -> {
                  if (asked.equals(session)) {
                    filters.forEach(peeking::remove);
                    dropUnused(filters);
                    done.accept(filters.stream().filter(f -> !refused.contains(f)).toList());
                  }
                }));
  }

  private void count(String filter, int change) {
    users.merge(filter, change, (old, step) -> old + step == 0 ? null : old + step);
    if (session != null && (change > 0 || !users.containsKey(filter))) {
      changed.add(filter);
      changes.request();
    }
  }

  private Duration sendChanges() {
    dropUnused(changed);
    subscribe(changed.stream().filter(users::containsKey).toList(), this::report);
    changed.clear();
    return Duration.ZERO;
  }

  private void subscribe(List<String> filters, Consumer<Set<String>> answered) {
    Session asked = session;
    if (asked == null || filters.isEmpty()) {
      return;
    }
    filters.forEach(filter -> atBroker.add(filter, filter));
    asked.subscribe(
        filters,
        refused ->
            loop.run(
                () -> {
                  if (asked.equals(session)) {
                    refused.forEach(filter -> atBroker.remove(filter, filter));
                    answered.accept(refused);
                  }
                }));
  }

  private void dropUnused(Collection<String> filters) {
    Session asked = session;
    if (asked == null) {
      return;
    }
    List<String> unused =
        filters.stream().filter(f -> !users.containsKey(f) && !peeking.contains(f)).toList();
    // Copies may be on their way until the broker has answered.
    asked.unsubscribe(unused, gone -> loop.run(() -> gone.forEach(this::forgetIfUnused)));
  }

  private void forgetIfUnused(String filter) {
    if (!users.containsKey(filter) && !peeking.contains(filter)) {
      atBroker.remove(filter, filter);
    }
  }

  private void report(Set<String> refused) {
    if (!refused.isEmpty()) {
      problems.report(
          Problem.of(
              "the broker refused the subscription to "
                  + Words.list(new TreeSet<>(refused))
                  + "; check its access rules"));
    }
  }
}

package io.segmenta.mqtt;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.gateway.Memory;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** Tells a retained message that is news from one that is replayed, by each topic's history. */
final class Ledger {
  private static final int REMEMBERED_REFUSALS = 1_000;

  private final Memory memory;
  private final String prefix;
  private final int capacity;
  private final BiConsumer<String, String> writer;
  private final Map<String, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final Set<String> unwritten = new HashSet<>();
  private final Set<String> unasked = new LinkedHashSet<>();
  private final Map<String, Long> refused = new HashMap<>();
  private boolean overflowed;

  private static final class Entry {
    final History history;

    /** Once a live message has come, whatever the broker retains is that one, or older. */
    boolean liveThisSession;

    boolean retainsTooMuch;
    long servedUpTo;

    Entry(History history) {
      this.history = history;
    }
  }

  private Ledger(Memory memory, String prefix, int capacity, BiConsumer<String, String> writer) {
    this.memory = memory;
    this.prefix = prefix;
    this.capacity = capacity;
    this.writer = writer;
    for (String key : memory.keys(prefix)) {
      String note = memory.recall(key).orElse("");
      entries.put(key.substring(prefix.length()), new Entry(History.of(note)));
    }
    overflowed = entries.size() >= capacity;
  }

  /** Returns the one for commands, which lasts as long as the content that they made. */
  static Ledger ofCommands(Memory memory) {
    return new Ledger(memory, "mqtt.command.", 50_000, memory::save);
  }

  /** Returns the one for followed topics, which like their values is never written to disk. */
  static Ledger ofFollowed(Memory memory) {
    return new Ledger(memory, "mqtt.followed.", 5_000, memory::keep);
  }

  synchronized boolean isNews(String topic, byte[] retainedPayload) {
    Entry entry = entries.get(topic);
    if (entry == null) {
      return !overflowed;
    }
    return !entry.liveThisSession && !entry.history.hasSeen(Fingerprint.of(retainedPayload));
  }

  /** Notes a live message, and tells whether the broker should be asked about its topic. */
  synchronized boolean heardLive(String topic, byte[] payload) {
    Entry entry = change(topic);
    entry.liveThisSession = true;
    Optional.ofNullable(refused.remove(topic)).ifPresent(entry.history::heardLive);
    entry.history.heardLive(Fingerprint.of(payload));
    return entry.history.isAmbiguous() && !entry.retainsTooMuch && unasked.add(topic);
  }

  synchronized void heardRetained(String topic, byte[] payload) {
    boolean news = isNews(topic, payload);
    Entry entry = change(topic);
    entry.history.heardRetained(Fingerprint.of(payload), news);
    entry.retainsTooMuch = false;
    refused.remove(topic);
  }

  /** Notes a refused message. It stays news, to be tried again, until a live one outdates it. */
  synchronized void heardRefused(String topic, byte[] payload) {
    if (refused.size() < REMEMBERED_REFUSALS) {
      refused.putIfAbsent(topic, Fingerprint.of(payload));
    }
  }

  /** Notes that asking about a topic would fetch a huge payload each time. */
  synchronized void heardOversized(String topic) {
    change(topic).retainsTooMuch = true;
    unasked.remove(topic);
  }

  /** Notes the newest follower that has had a topic's retained message, and returns the last. */
  synchronized long served(String topic, long follower) {
    Entry entry = change(topic);
    long before = entry.servedUpTo;
    entry.servedUpTo = follower;
    return before;
  }

  synchronized void newSession() {
    entries.values().forEach(entry -> entry.liveThisSession = false);
    unasked.clear();
  }

  /** Returns the topics that the broker is now to be asked about. */
  synchronized List<String> startAsking() {
    List<String> topics = List.copyOf(unasked);
    unasked.clear();
    topics.forEach(topic -> change(topic).history.asking());
    return topics;
  }

  synchronized void endAsking(List<String> topics) {
    for (String topic : topics) {
      if (entries.containsKey(topic)) {
        change(topic).history.askingEnded();
      }
    }
  }

  synchronized void forget(Predicate<String> topics) {
    entries.keySet().stream().filter(topics).toList().forEach(this::drop);
  }

  /** Hands what has changed to the memory. */
  synchronized void write() {
    for (String topic : unwritten) {
      String note = requireNonNull(entries.get(topic)).history.note();
      if (!memory.recall(prefix + topic).equals(Optional.of(note))) {
        writer.accept(prefix + topic, note);
      }
    }
    unwritten.clear();
  }

  private Entry change(String topic) {
    Entry entry = entries.get(topic);
    if (entry == null) {
      if (entries.size() >= capacity) {
        overflowed = true;
        drop(entries.keySet().iterator().next());
      }
      entry = new Entry(new History());
      entries.put(topic, entry);
    }
    unwritten.add(topic);
    return entry;
  }

  private void drop(String topic) {
    entries.remove(topic);
    unwritten.remove(topic);
    unasked.remove(topic);
    memory.forget(prefix + topic);
  }
}

package io.segmenta.web.setup;

import io.segmenta.support.json.Json;
import io.segmenta.support.text.TextFiles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/** The topics that match a search, with their last payloads, in a bounded amount of memory. */
final class TopicStore {
  // A large house has about a thousand topics. Both limits together keep to some 5 MB of heap.
  static final int MAX_TOPICS = 2000;
  static final int MAX_CHARACTERS = 2_000_000;
  // What a radio receiver hears in a town. Beyond that, the least recent devices are dropped.
  private static final int MAX_DEVICES = 50;
  private static final int MAX_TOPIC_CHARACTERS = 100_000;
  private static final int LISTED = 200;
  private static final int LISTED_CHARACTERS = 160;

  /**
   * What has been heard on one topic.
   *
   * @param samples the last message of each device, newest first; none if they were not text
   * @param live how many messages came as they were published
   * @param latest when the last of those came
   * @param span from the first of those to the last
   * @param longestGap between two of those
   */
  record Heard(List<Sample> samples, int live, long latest, Duration span, Duration longestGap) {
    int size() {
      return samples.stream().mapToInt(Sample::size).sum();
    }
  }

  private static final Heard NOTHING = new Heard(List.of(), 0, 0, Duration.ZERO, Duration.ZERO);

  private final LongSupplier nanoTime;
  private final SortedMap<String, Heard> topics = new TreeMap<>();
  private Predicate<String> search = topic -> true;
  private Set<String> pinned = Set.of();
  private long characters;
  private boolean full;

  TopicStore(LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
  }

  /** Tells whether a topic holds all the words of a text, in any letter case. */
  static Predicate<String> holding(String words) {
    List<String> all = List.of(words.toLowerCase(Locale.ROOT).split("\\s+", -1));
    return topic -> all.stream().allMatch(topic.toLowerCase(Locale.ROOT)::contains);
  }

  /** Accepts only these new topics. Stored ones stay unless memory is short, as few are resent. */
  synchronized void search(Predicate<String> wanted) {
    search = wanted;
    if (topics.size() > MAX_TOPICS / 2 || characters > MAX_CHARACTERS / 2) {
      drop(wanted.negate());
    }
    full = false;
  }

  /** Always accepts these few topics, regardless of the search and the limits. */
  synchronized void pin(Set<String> wanted) {
    Set<String> before = pinned;
    pinned = wanted;
    if (full) {
      drop(topic -> before.contains(topic) && !search.test(topic));
    }
  }

  synchronized void put(String topic, byte[] payload, boolean stored) {
    Heard old = topics.get(topic);
    boolean isPinned = pinned.contains(topic);
    if (old == null && !isPinned) {
      if (!search.test(topic)) {
        return;
      }
      if (topics.size() >= MAX_TOPICS
          || characters + topic.length() + payload.length > MAX_CHARACTERS) {
        full = true;
        return;
      }
    }
    Heard before = old == null ? NOTHING : old;
    Heard heard = after(before, TextFiles.utf8(payload).map(Sample::of), stored, isPinned);
    characters += heard.size() - before.size() + (old == null ? topic.length() : 0);
    topics.put(topic, heard);
    if (characters > MAX_CHARACTERS && !isPinned) {
      full = true;
      characters -= heard.size() + topic.length();
      topics.remove(topic);
    }
  }

  synchronized Optional<Heard> get(String topic) {
    return Optional.ofNullable(topics.get(topic));
  }

  /** Returns the first topics that match, as objects for {@link Json#write}. */
  synchronized Map<String, Object> list() {
    List<Map.Entry<String, Heard>> matching =
        topics.entrySet().stream().filter(entry -> search.test(entry.getKey())).toList();
    return Json.object(
        "topics", matching.stream().limit(LISTED).map(this::row).toList(),
        "matching", matching.size(),
        "full", full);
  }

  private Map<String, Object> row(Map.Entry<String, Heard> entry) {
    Heard heard = entry.getValue();
    return Json.object(
        "topic", entry.getKey(),
        "payload",
            heard.samples().stream()
                .findFirst()
                .map(Sample::payload)
                .map(text -> text.substring(0, Math.min(text.length(), LISTED_CHARACTERS))),
        "seconds-ago",
            Optional.of(Duration.ofNanos(nanoTime.getAsLong() - heard.latest()).toSeconds())
                .filter(age -> heard.live() > 0));
  }

  private Heard after(Heard old, Optional<Sample> news, boolean stored, boolean isPinned) {
    List<Sample> samples = new ArrayList<>(news.stream().toList());
    int room = isPinned || characters < MAX_CHARACTERS / 2 ? MAX_TOPIC_CHARACTERS : 0;
    for (Sample earlier : old.samples()) {
      boolean replaced = news.filter(it -> it.device().equals(earlier.device())).isPresent();
      if (!replaced && samples.size() < MAX_DEVICES && earlier.size() < room) {
        samples.add(earlier);
        room -= earlier.size();
      }
    }
    if (stored) {
      return new Heard(samples, old.live(), old.latest(), old.span(), old.longestGap());
    }
    long now = nanoTime.getAsLong();
    Duration gap = old.live() == 0 ? Duration.ZERO : Duration.ofNanos(now - old.latest());
    return new Heard(
        samples,
        old.live() + 1,
        now,
        old.span().plus(gap),
        gap.compareTo(old.longestGap()) > 0 ? gap : old.longestGap());
  }

  private void drop(Predicate<String> unwanted) {
    topics.keySet().removeIf(topic -> unwanted.test(topic) && !pinned.contains(topic));
    characters =
        topics.entrySet().stream().mapToLong(e -> e.getKey().length() + e.getValue().size()).sum();
  }
}

package io.segmenta.core.value;

import io.segmenta.api.follow.Retention;
import io.segmenta.core.value.DatedMessage.Standing;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a message is new, and the true age of one that is not. Commands and readings both
 * pass it. It has no clock, thread or file, and calls nothing under its lock.
 */
public final class MessageHistory {
  /** A wildcard may see any number of topics. This many take about 4 MB, in memory and on disk. */
  static final int MOST_TOPICS = 20_000;

  /** Finding those to forget means sorting, so it is not done for each message. */
  private static final int FORGOTTEN_AT_ONCE = 500;

  /**
   * Whom a topic's messages are for.
   *
   * @param display the display that they command, or empty for readings
   * @param filter the hash of the filter that brings the readings
   */
  record Owner(String display, int filter) {
    static Owner display(String id) {
      return new Owner(id, 0);
    }

    static Owner filter(String filter) {
      return new Owner("", filter.hashCode());
    }

    boolean isDisplay() {
      return !display.isEmpty();
    }
  }

  /**
   * A message that has come.
   *
   * @param publishedAt the earliest time at which it can have been published, if it is new
   */
  record Message(
      Owner owner, String topic, long fingerprint, Retention retention, long publishedAt) {}

  /** How a message stands to the earlier ones, and when it was first published. */
  record Verdict(Standing standing, Age age) {}

  /**
   * What is handed to the next run.
   *
   * @param incomplete the owners of which the history has had to forget topics
   * @param covered what the first release knew of a reading: that it came before a command of this
   *     age. It is by fingerprint, and is never saved again.
   */
  public record Snapshot(
      Map<Long, TopicRecord> topics, Set<Owner> incomplete, Map<Long, Age> covered) {
    public static final Snapshot EMPTY = new Snapshot(Map.of(), Set.of(), Map.of());

    /** Returns the readings' part, with which every retained command counts as new. */
    public Snapshot withoutCommands() {
      Map<Long, TopicRecord> readings = new HashMap<>(topics);
      readings.values().removeIf(topic -> topic.owner().isDisplay());
      return new Snapshot(readings, incomplete, covered);
    }
  }

  private final Map<Long, TopicRecord> topics;
  private final Set<Owner> incomplete;
  private final Map<Long, Age> covered;
  private long savedAt;
  private boolean unsaved;

  public MessageHistory(Snapshot start, long now) {
    topics = new HashMap<>(start.topics());
    incomplete = new HashSet<>(start.incomplete());
    covered = new HashMap<>(start.covered());
    // A core that stops writes its history, so the disk has all that is handed over.
    savedAt = now;
  }

  /** Judges a message, and changes nothing. */
  synchronized Verdict judge(Message message) {
    return judge(message, topics.get(key(message)));
  }

  /** Judges a reading, and notes that the gateway has now had it. */
  synchronized Verdict take(Message message) {
    long key = key(message);
    TopicRecord before = topics.get(key);
    Verdict verdict = judge(message, before);
    TopicRecord after = orEmpty(before, message).after(message, verdict.age());
    unsaved |= after.canBeReplayed();
    put(key, after);
    return verdict;
  }

  /** Takes a command, and tells whether that changes which stored message is a replay. */
  synchronized boolean apply(Message command) {
    long key = key(command);
    TopicRecord before = orEmpty(topics.get(key), command);
    return replace(key, before, before.after(command, before.judge(command).age()));
  }

  /** Notes that a command was refused, and tells the same. */
  synchronized boolean refuse(Message command) {
    long key = key(command);
    TopicRecord before = orEmpty(topics.get(key), command);
    return replace(key, before, before.afterRefusal(command));
  }

  /** Notes that messages for these displays may have been missed. */
  synchronized void missed(Predicate<String> displays) {
    topics.replaceAll(
        (key, topic) ->
            topic.upToDate() && displays.test(topic.owner().display()) ? topic.afterGap() : topic);
  }

  /** Lets a display's retained commands count as new. */
  public synchronized void forget(String display) {
    Owner owner = Owner.display(display);
    topics.values().removeIf(topic -> topic.owner().equals(owner));
    incomplete.remove(owner);
  }

  /** Tells whether some of an owner's topics have been forgotten for lack of room. */
  synchronized boolean isIncomplete(Owner owner) {
    return incomplete.contains(owner);
  }

  /** Tells whether a crash now could let a reading of this age come back as new. */
  synchronized boolean wouldForget(Age age) {
    return unsaved && age.since() >= savedAt;
  }

  /** Returns what is to be remembered, and takes it that the disk is going to have it. */
  public synchronized Snapshot save(long now) {
    savedAt = now + 1;
    unsaved = false;
    Map<Long, TopicRecord> replayable = new HashMap<>(topics);
    replayable.values().removeIf(topic -> !topic.canBeReplayed());
    return new Snapshot(replayable, Set.copyOf(incomplete), Map.of());
  }

  private Verdict judge(Message message, @Nullable TopicRecord topic) {
    if (topic == null && message.retention() == Retention.STORED) {
      Age age = covered.get(message.fingerprint());
      if (age != null) {
        return new Verdict(Standing.KNOWN, age);
      }
      if (incomplete.contains(message.owner())) {
        return new Verdict(Standing.LAST_WORD, Age.unknown(message.publishedAt()));
      }
    }
    return orEmpty(topic, message).judge(message);
  }

  private boolean replace(long key, TopicRecord before, TopicRecord after) {
    put(key, after);
    return !before.hasSameReplaysAs(after);
  }

  private void put(long key, TopicRecord topic) {
    topics.put(key, topic);
    if (topics.size() > MOST_TOPICS) {
      makeRoom();
    }
  }

  // The owner with the most topics gives way, so that one wildcard costs no other value its age.
  private void makeRoom() {
    Map<Owner, List<Map.Entry<Long, TopicRecord>>> byOwner = new HashMap<>();
    topics.forEach(
        (key, topic) ->
            byOwner
                .computeIfAbsent(topic.owner(), none -> new ArrayList<>())
                .add(Map.entry(key, topic)));
    List<Map.Entry<Long, TopicRecord>> most =
        Collections.max(byOwner.values(), Comparator.comparingInt(List::size));
    most.sort(Map.Entry.comparingByValue(TopicRecord.LEAST_NEEDED_FIRST));
    for (Map.Entry<Long, TopicRecord> entry :
        most.subList(0, Math.min(FORGOTTEN_AT_ONCE, most.size()))) {
      topics.remove(entry.getKey());
      if (entry.getValue().canBeReplayed()) {
        incomplete.add(entry.getValue().owner());
      }
    }
  }

  private static TopicRecord orEmpty(@Nullable TopicRecord topic, Message message) {
    return topic == null ? TopicRecord.empty(message.owner()) : topic;
  }

  // A topic may be 64 KiB long. A value may follow a command's topic, and then has its own record.
  private static long key(Message message) {
    String topic = message.topic();
    long hash = DatedMessage.fingerprint(topic, topic.getBytes(StandardCharsets.UTF_8));
    return message.owner().isDisplay() ? ~hash : hash;
  }
}

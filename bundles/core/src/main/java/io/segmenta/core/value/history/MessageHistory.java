package io.segmenta.core.value.history;

import io.segmenta.api.follow.Retention;
import io.segmenta.core.value.history.DatedMessage.Novelty;
import io.segmenta.core.value.reading.Age;
import io.segmenta.support.protocol.TopicFilters;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a command or a reading is new, and the true age of one that is not. It has no
 * clock, thread or file, and calls nothing under its lock.
 */
public final class MessageHistory {
  /**
   * A wildcard may match any number of topics. This many take about 4 MB, in memory and on disk.
   */
  static final int MAX_TOPICS = 20_000;

  /** Choosing what to forget means sorting, so it is not done for each message. */
  private static final int FORGOTTEN_AT_ONCE = 500;

  /** Whom a topic's messages are for: a display by its id, or the values that follow a filter. */
  record Owner(boolean isDisplay, String name) {
    static Owner display(String id) {
      return new Owner(true, id);
    }

    static Owner filter(String filter) {
      return new Owner(false, filter);
    }
  }

  /**
   * A message that has arrived.
   *
   * @param publishedAt the earliest time at which it can have been published, if it is new
   */
  record Message(
      Owner owner, String topic, long fingerprint, Retention retention, long publishedAt) {
    Message asStored() {
      return new Message(owner, topic, fingerprint, Retention.STORED, publishedAt);
    }
  }

  /** Whether a message is new, and when it was first published. */
  record Assessment(Novelty novelty, Age age) {}

  /**
   * What is handed to the next run.
   *
   * @param incomplete the filters under which readings have been forgotten for lack of room
   * @param outdated whether readings may have come on any topic that were never saved
   * @param looseAges the ages, by fingerprint, of readings that have no record. They come from an
   *     outdated file or from the first release's, and are not saved again.
   */
  public record Snapshot(
      Map<Long, TopicRecord> topics,
      Set<String> incomplete,
      boolean outdated,
      Map<Long, Age> looseAges) {
    public static final Snapshot EMPTY = new Snapshot(Map.of(), Set.of(), false, Map.of());

    /**
     * Returns what still holds if later messages were never saved. Each retained command then
     * counts as new, and a retained reading either keeps its age or has an unknown one.
     */
    public Snapshot asOutdated() {
      Map<Long, Age> ages = new HashMap<>(looseAges);
      topics.values().stream()
          .filter(topic -> !topic.owner().isDisplay())
          .flatMap(
              it -> Stream.concat(Stream.ofNullable(it.retained()), Stream.ofNullable(it.last())))
          .forEach(seen -> ages.put(seen.fingerprint(), seen.age()));
      return new Snapshot(Map.of(), incomplete, true, ages);
    }
  }

  private final Map<Long, TopicRecord> topics;
  private final Set<String> incomplete;
  private final Map<Long, Age> looseAges;
  private final BridgeReplays bridges = new BridgeReplays();
  private boolean outdated;
  private long savedAt;
  private boolean unsaved;

  public MessageHistory(Snapshot start, long now) {
    topics = new HashMap<>(start.topics());
    incomplete = new HashSet<>(start.incomplete());
    outdated = start.outdated();
    looseAges = start.looseAges();
    // A core that stops writes its history, so the disk has all that is handed over.
    savedAt = now;
  }

  /** Takes the broker's notice that a bridge to another broker is connected, or is not. */
  synchronized void bridgeNotice(String bridge, boolean connected, boolean stored, long now) {
    if (connected) {
      bridges.connected(bridge, stored, now);
    } else {
      bridges.disconnected(bridge, now);
    }
  }

  /** Returns a message that has just arrived, marked as stored if it may be a bridge's replay. */
  synchronized Message arrived(Message message) {
    boolean retained =
        message.retention() == Retention.RETAINED || message.retention() == Retention.STORED;
    if (!retained || !bridges.isReplaying(message.publishedAt())) {
      return message;
    }
    long key = key(message);
    boolean replay = bridges.mayBeReplay(key, orEmpty(topics.get(key), message), message);
    return replay ? message.asStored() : message;
  }

  /** Assesses a message without recording it. */
  synchronized Assessment assess(Message message) {
    return assess(message, topics.get(key(message)));
  }

  /** Assesses a reading and records it. */
  synchronized Assessment take(Message message) {
    long key = key(message);
    TopicRecord before = topics.get(key);
    Assessment assessment = assess(message, before);
    TopicRecord after = orEmpty(before, message).after(message, assessment.age());
    unsaved |= after.canBeReplayed();
    put(key, after);
    return assessment;
  }

  /** Records an applied command, and tells whether the history now needs saving. */
  synchronized boolean apply(Message command) {
    long key = key(command);
    TopicRecord before = orEmpty(topics.get(key), command);
    return replace(key, before, before.after(command, before.assess(command).age()));
  }

  /** Records a refused command, and tells whether the history now needs saving. */
  synchronized boolean refuse(Message command) {
    long key = key(command);
    TopicRecord before = orEmpty(topics.get(key), command);
    return replace(key, before, before.afterRefusal(command));
  }

  /** Notes that commands for these displays may have been missed. */
  synchronized void missed(Predicate<String> displays) {
    topics.replaceAll(
        (key, topic) ->
            topic.upToDate() && displays.test(topic.owner().name()) ? topic.afterGap() : topic);
  }

  /**
   * Notes that each followed topic's retained reading has a record, so that one with none is new
   * again. Tells whether the history now needs saving.
   */
  public synchronized boolean caughtUp() {
    boolean wasOutdated = outdated;
    outdated = false;
    return wasOutdated;
  }

  /** Lets a display's retained commands count as new. */
  public synchronized void forget(String display) {
    Owner owner = Owner.display(display);
    topics.values().removeIf(topic -> topic.owner().equals(owner));
  }

  /** Tells whether some of a filter's topics have been forgotten for lack of room. */
  synchronized boolean isIncomplete(String filter) {
    return incomplete.contains(filter);
  }

  /** Tells whether a crash now could let a reading of this age come back as new. */
  public synchronized boolean wouldForget(Age age) {
    return unsaved && age.since() >= savedAt;
  }

  /** Returns what is to be saved, and assumes that the caller saves it. */
  public synchronized Snapshot save(long now) {
    savedAt = now + 1;
    unsaved = false;
    Map<Long, TopicRecord> replayable = new HashMap<>(topics);
    replayable.values().removeIf(topic -> !topic.canBeReplayed());
    return new Snapshot(replayable, Set.copyOf(incomplete), outdated, Map.of());
  }

  private Assessment assess(Message message, @Nullable TopicRecord topic) {
    if (topic == null && message.retention() == Retention.STORED && !message.owner().isDisplay()) {
      Age age = looseAges.get(message.fingerprint());
      if (age != null) {
        return new Assessment(Novelty.REPLAY, age);
      }
      if (outdated
          || incomplete.stream().anyMatch(it -> TopicFilters.matches(it, message.topic()))) {
        return new Assessment(Novelty.UNCERTAIN, Age.unknown(message.publishedAt()));
      }
    }
    return orEmpty(topic, message).assess(message);
  }

  private boolean replace(long key, TopicRecord before, TopicRecord after) {
    put(key, after);
    return !before.hasSameReplaysAs(after);
  }

  private void put(long key, TopicRecord topic) {
    topics.put(key, topic);
    if (topics.size() > MAX_TOPICS) {
      makeRoom();
    }
  }

  // Only the owner with the most topics loses any, so that one wildcard cannot evict the others.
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
      Owner owner = entry.getValue().owner();
      if (entry.getValue().canBeReplayed() && !owner.isDisplay()) {
        incomplete.add(owner.name());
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

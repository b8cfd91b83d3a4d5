package io.segmenta.mqtt.following;

import io.segmenta.api.follow.Delivery;
import io.segmenta.api.follow.Intake;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.input.RefusedException;
import io.segmenta.mqtt.client.BrokerAbilities;
import io.segmenta.mqtt.common.CoreServices;
import io.segmenta.mqtt.common.FilterTree;
import io.segmenta.mqtt.common.GatewayTopics;
import io.segmenta.mqtt.common.Loop;
import io.segmenta.mqtt.connection.Audience;
import io.segmenta.mqtt.connection.ReceivedMessage;
import io.segmenta.mqtt.connection.Subscriptions;
import io.segmenta.support.protocol.TopicFilters;
import io.segmenta.support.text.Words;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Subscribes to what the values follow, and finds the filters that each message is for. */
public final class FollowedTopics {
  /** The topics of releases, which wildcards leave out like the gateway's own. */
  private static final String RELEASES = "segmenta-releases/";

  /**
   * Mosquitto's default {@code max_queued_messages}, which on MQTT 3.1.1 also cuts a fetch short.
   */
  private static final int USUAL_QUEUE = 1_000;

  /** Bounds the memory. Past it, a topic may be reported once more. */
  private static final int MAX_OVERSIZED_TOPICS = 100;

  /**
   * A core that restarts may drop its values a moment before it stops the bridge. Their filters
   * must stay in the broker's session, or it would queue nothing for the next core.
   */
  private static final Duration UNSUBSCRIBE_DELAY = Duration.ofSeconds(2);

  private final GatewayTopics topics;
  private final Predicate<String> isAnnouncement;
  private final Intake intake;
  private final Problems problems;
  private final Subscriptions subscriptions;
  private final Loop loop;
  private final FilterTree<String> byTopic = new FilterTree<>();
  private final Map<String, Followed> followed = new HashMap<>();
  private final Map<String, Integer> storedCounts = new ConcurrentHashMap<>();
  private final Set<String> warnings = new HashSet<>();
  private final UnservedFilters unserved;
  private boolean wildcardsFetch = true;
  private @Nullable BrokerAbilities broker;

  /** Topics whose payloads are too large. Each is reported once, until a payload fits again. */
  private final Set<String> tooLarge = ConcurrentHashMap.newKeySet();

  private record Followed(long revision, Optional<Subscriptions.User> user) {}

  /**
   * @param isAnnouncement whether the gateway announces itself on a topic
   */
  public FollowedTopics(
      GatewayTopics topics,
      Predicate<String> isAnnouncement,
      CoreServices core,
      Subscriptions subscriptions,
      Loop loop) {
    this.loop = loop;
    this.topics = topics;
    this.isAnnouncement = isAnnouncement;
    this.subscriptions = subscriptions;
    intake = core.intake();
    problems = core.problems();
    unserved = new UnservedFilters(core);
  }

  /** On the loop, before the connection's first message. */
  public void connected(BrokerAbilities abilities) {
    broker = abilities;
    unserved.forget(followed.keySet());
    unserved.check(followed.keySet(), abilities);
  }

  /** On the loop: brings the subscriptions in line with the values' filters. */
  public void update() {
    Map<String, Long> wanted = intake.filters();
    for (String filter : List.copyOf(followed.keySet())) {
      if (!wanted.containsKey(filter)) {
        byTopic.remove(filter, filter);
        unserved.remove(filter);
        Optional.ofNullable(followed.remove(filter))
            .flatMap(Followed::user)
            .ifPresent(user -> loop.after(UNSUBSCRIBE_DELAY, user::leave));
      }
    }
    wanted.forEach(
        (filter, revision) -> {
          Followed before = followed.get(filter);
          if (before == null) {
            followed.put(filter, new Followed(revision, subscribe(filter)));
          } else if (before.revision() != revision) {
            followed.put(filter, new Followed(revision, before.user()));
            storedCounts.remove(filter);
            subscriptions.fetch(List.of(filter));
          }
        });
    if (broker != null) {
      unserved.check(followed.keySet(), broker);
    }
    warnOfWildcards();
  }

  /**
   * On the loop: warns of filters whose retained messages may not all have come.
   *
   * @param queued whether stored messages had to pass the broker's queue, as on MQTT 3.1.1
   */
  public void fetched(boolean forWildcardsToo, boolean queued) {
    wildcardsFetch = forWildcardsToo;
    warnOfWildcards();
    storedCounts.forEach(
        (filter, count) -> {
          if (queued && count >= USUAL_QUEUE) {
            warn(
                Words.quote(filter)
                    + " has 1,000 retained messages or more, and on MQTT 3.1.1 a broker may drop"
                    + " the rest; follow fewer topics, or raise its limit on queued messages");
          }
        });
    storedCounts.clear();
  }

  /** Returns the filters that match a message. */
  public Set<String> filtersOf(ReceivedMessage message) {
    String topic = message.topic();
    List<String> matching = byTopic.matching(topic);
    if (matching.isEmpty()) {
      if (message.isFor(Audience.VALUES)) {
        unserved.unmatchedCame(topic);
      }
      return Set.of();
    }
    return isOwn(topic)
        ? matching.stream().filter(this::isExplicit).collect(Collectors.toUnmodifiableSet())
        : Set.copyOf(matching);
  }

  /** Returns a message as the values take it, unless it is too large. */
  public Optional<Delivery> delivery(ReceivedMessage message, Set<String> filters) {
    String topic = message.topic();
    if (message.packet().isOversized()) {
      if (tooLarge.size() == MAX_OVERSIZED_TOPICS) {
        tooLarge.clear();
      }
      if (tooLarge.add(topic)) {
        problems.report(Problem.of(message.tooLarge()).onTopic(topic));
      }
      return Optional.empty();
    }
    tooLarge.remove(topic);
    if (message.isStored()) {
      filters.stream()
          .filter(FilterTree::hasWildcard)
          .forEach(filter -> storedCounts.merge(filter, 1, Integer::sum));
    }
    return Optional.of(
        new Delivery(topic, filters, message.payload(), message.retention(), message.waited()));
  }

  private Optional<Subscriptions.User> subscribe(String filter) {
    try {
      byTopic.add(TopicFilters.checkFilter(filter), filter);
      unserved.add(filter);
      return Optional.of(subscriptions.add(filter, Audience.VALUES));
    } catch (RefusedException e) {
      problems.report(Problem.of("a topic cannot be followed: " + Words.cause(e)));
      return Optional.empty();
    }
  }

  private boolean isOwn(String topic) {
    return topics.isOwn(topic) || topic.startsWith(RELEASES) || isAnnouncement.test(topic);
  }

  // A filter such as BASE/+/availability can only be meant for the gateway's own topics.
  private boolean isExplicit(String filter) {
    return !FilterTree.hasWildcard(filter)
        || (topics.isUnderBase(filter) && !filter.endsWith("#") && !filter.endsWith("+"));
  }

  private void warnOfWildcards() {
    Set<String> wildcards = new TreeSet<>();
    if (!wildcardsFetch) {
      followed.keySet().stream().filter(FilterTree::hasWildcard).forEach(wildcards::add);
    }
    if (!wildcards.isEmpty()) {
      warn(
          "the broker sends no retained message for a wildcard, so what changes while the gateway"
              + " is away is missed on "
              + Words.list(wildcards)
              + "; name those topics in full");
    }
  }

  private void warn(String message) {
    if (warnings.add(message)) {
      problems.report(Problem.of(message));
    }
  }
}

package io.segmenta.mqtt;

import io.segmenta.api.follow.Follower;
import io.segmenta.api.follow.Origin;
import io.segmenta.api.gateway.Memory;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.protocol.TopicFilters;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** Hands the messages of other devices to those who follow them, saying how new each is. */
final class FollowedTopics {
  private final Subscriptions subscriptions;
  private final Ledger ledger;
  private final Auditor auditor;
  private final FilterTree<Route> routes = new FilterTree<>();
  private final IdentityHashMap<Follower, List<Route>> routesOf = new IdentityHashMap<>();
  private long followersSoFar;

  /**
   * One filter of one follower.
   *
   * @param serial counts the followers in the order in which they came
   */
  private record Route(Follower follower, String filter, long serial) {}

  FollowedTopics(Memory memory, Subscriptions subscriptions, Loop loop) {
    this.subscriptions = subscriptions;
    ledger = Ledger.ofFollowed(memory);
    auditor = new Auditor(ledger, subscriptions, loop, () -> {});
  }

  /**
   * Subscribes for a follower.
   *
   * @throws RefusedException for a filter over which the broker would drop the connection
   */
  synchronized void add(Follower follower) {
    long serial = ++followersSoFar;
    List<Route> added =
        follower.filters().stream()
            .map(filter -> new Route(follower, TopicFilters.checkFilter(filter), serial))
            .toList();
    routesOf.put(follower, added);
    for (Route route : added) {
      routes.add(route.filter(), route);
      subscriptions.add(route.filter());
    }
  }

  synchronized void remove(Follower follower) {
    for (Route route : Objects.requireNonNullElse(routesOf.remove(follower), List.<Route>of())) {
      routes.remove(route.filter(), route);
      subscriptions.remove(route.filter());
    }
  }

  /** Takes any message, and tells whether anybody follows it. */
  boolean take(String topic, byte[] payload, boolean retained) {
    List<Route> takers = matching(topic);
    if (takers.isEmpty()) {
      return false;
    }
    if (retained) {
      takeRetained(takers, topic, payload);
    } else {
      for (Route route : takers) {
        deliver(route, topic, payload, Origin.LIVE);
      }
      auditor.heardLive(topic, payload);
    }
    return true;
  }

  /** Tells whether anybody follows the topic of an oversized message. */
  boolean oversized(String topic, boolean retained) {
    boolean followed = !matching(topic).isEmpty();
    if (followed && retained) {
      ledger.heardOversized(topic);
    }
    return followed;
  }

  void newSession() {
    ledger.newSession();
  }

  /** On the loop: settles what the broker retains, without the usual delay. */
  void auditNow() {
    auditor.ask();
  }

  /** Leaves the next bridge of this process what it needs to recognise a replay. */
  void writeNotes() {
    ledger.write();
  }

  // Under the lock, so that a follower is seen with all of its filters or with none.
  private synchronized List<Route> matching(String topic) {
    return routes.matching(topic);
  }

  private void takeRetained(List<Route> takers, String topic, byte[] payload) {
    boolean news = ledger.isNews(topic, payload);
    ledger.heardRetained(topic, payload);
    long served = ledger.served(topic, takers.stream().mapToLong(Route::serial).max().orElse(0));
    for (Route route : takers) {
      if (news || route.serial() > served) {
        deliver(route, topic, payload, news ? Origin.RETAINED : Origin.REPLAYED);
      }
    }
  }

  private static void deliver(Route route, String topic, byte[] payload, Origin origin) {
    Loop.guarded(() -> route.follower().deliver(route.filter(), topic, payload, origin));
  }
}

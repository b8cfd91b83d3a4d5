package io.segmenta.mqtt.connection;

import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.health.ProblemList;
import io.segmenta.mqtt.client.BrokerConnection;
import io.segmenta.mqtt.common.FilterTree;
import io.segmenta.mqtt.common.Loop;
import io.segmenta.support.text.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one subscription for each wanted filter. Any thread may call; the work is on the loop.
 *
 * <p>With retain-as-published, a stored message and a newly retained one bear the same flag. So on
 * MQTT 5 a filter is subscribed to twice: first to fetch what is stored, and once that has come,
 * again with {@link Audience#LIVE} in its identifier, and with nothing sent.
 */
public final class Subscriptions {
  /** AWS IoT takes no more in one request. */
  private static final int FILTERS_PER_PACKET = 8;

  /** Some brokers send retained messages outside their queue, so an echo can overtake them. */
  private static final Duration QUIET = Duration.ofMillis(50);

  /** During a fetch, newly retained messages look stored too, so a busy topic is never quiet. */
  private static final int MAX_ROUNDS = 4;

  private final Loop loop;
  private final Consumer<Runnable> whenDrained;
  private final Consumer<String> problems;
  private final ProblemList health;
  private final Map<String, List<User>> users = new LinkedHashMap<>();
  private final Set<String> atBroker = new HashSet<>();
  private final FilterTree<String> atBrokerByTopic = new FilterTree<>();
  private final AtomicInteger storedMessages = new AtomicInteger();
  private @Nullable Progress progress;

  /** Is called on the loop with the broker's answer to a subscription. */
  public interface Answer {
    void accepted();

    void refused(String cause);
  }

  /** One user of a filter. */
  public final class User {
    private final String filter;
    private final Audience audience;
    private final @Nullable Answer answer;
    private final boolean optional;
    private boolean answered;

    private User(String filter, Audience audience, @Nullable Answer answer, boolean optional) {
      this.optional = optional;
      this.filter = filter;
      this.audience = audience;
      this.answer = answer;
    }

    /** Gives the filter up. The last user to do so ends the subscription. */
    public void leave() {
      loop.soonest(() -> remove(this));
    }
  }

  /** What is left to do on one connection. */
  private static final class Progress {
    final BrokerConnection connection;
    final boolean identifiers;
    final Set<String> due = new LinkedHashSet<>();
    final Set<String> fetched = new HashSet<>();
    final List<Runnable> awaiting = new ArrayList<>();
    boolean fetching;
    boolean settling;
    boolean withoutOptional;

    Progress(BrokerConnection connection, boolean identifiers) {
      this.connection = connection;
      this.identifiers = identifiers;
    }
  }

  /**
   * @param whenDrained runs a task on the loop once all that the broker has queued has come
   * @param problems gets the refusals for which no user gave an {@link Answer}
   * @param health holds those refusals until the filter is accepted or given up
   */
  public Subscriptions(
      Loop loop, Consumer<Runnable> whenDrained, Consumer<String> problems, ProblemList health) {
    this.loop = loop;
    this.whenDrained = whenDrained;
    this.problems = problems;
    this.health = health;
  }

  /** Adds a user of a filter. The broker then sends what it stores, even if it did before. */
  public User add(String filter, Audience audience) {
    return add(filter, audience, null);
  }

  /** Adds a user of a filter, who gets the broker's answer on each connection. */
  public User add(String filter, Audience audience, @Nullable Answer answer) {
    return add(new User(filter, audience, answer, false));
  }

  /** Adds a user of a filter that the gateway can do without. A refusal is not reported. */
  public User addOptional(String filter, Audience audience) {
    return addOptional(filter, audience, null);
  }

  User addOptional(String filter, Audience audience, @Nullable Answer answer) {
    return add(new User(filter, audience, answer, true));
  }

  private User add(User user) {
    loop.soonest(
        () -> {
          users.computeIfAbsent(user.filter, unused -> new ArrayList<>()).add(user);
          fetch(List.of(user.filter));
        });
    return user;
  }

  /** On the loop: fetches the retained messages of these filters again. */
  public void fetch(Collection<String> filters) {
    Progress now = progress;
    if (now != null) {
      filters.stream().filter(filter -> isWanted(now, filter)).forEach(now.due::add);
      // Later, so that the filters of one edit share a packet.
      loop.run(() -> advance(now));
    }
  }

  /** On the loop. */
  public void fetchAll() {
    fetch(users.keySet());
  }

  /** On the loop: runs a task there once all that was asked for has come, if still connected. */
  public void whenFetched(Runnable task) {
    Progress now = progress;
    if (now != null) {
      now.awaiting.add(task);
      loop.run(() -> advance(now));
    }
  }

  /** On the loop: subscribes to everything, and unsubscribes from filters that have no user. */
  public void connected(BrokerConnection connection, boolean identifiers) {
    progress = new Progress(connection, identifiers);
    if (!connection.isResumed()) {
      atBroker.clear();
      atBrokerByTopic.clear();
    }
    users.values().forEach(some -> some.forEach(user -> user.answered = false));
    unsubscribe(atBroker.stream().filter(filter -> !users.containsKey(filter)).toList());
    fetchAll();
  }

  /** On the loop. */
  public void disconnected() {
    progress = null;
  }

  /** On the loop: returns the filters that the broker's session may hold. */
  Set<String> atBroker() {
    return Set.copyOf(atBroker);
  }

  /** On the loop: notes a filter that the broker's session may hold. */
  void noteAtBroker(String filter) {
    atBroker.add(filter);
    atBrokerByTopic.add(filter, filter);
  }

  /** Counts the subscriptions that match a topic. */
  int countMatching(String topic) {
    return atBrokerByTopic.matching(topic).size();
  }

  void storedCame() {
    storedMessages.incrementAndGet();
  }

  private void remove(User user) {
    health.clear(user);
    List<User> ofFilter = usersOf(user.filter);
    if (ofFilter.contains(user) && ofFilter.remove(user) && ofFilter.isEmpty()) {
      users.remove(user.filter);
      unsubscribe(List.of(user.filter));
    }
  }

  private void unsubscribe(List<String> filters) {
    Progress now = progress;
    if (now == null) {
      return;
    }
    for (List<String> some : packets(filters)) {
      some.forEach(now.due::remove);
      now.connection.unsubscribe(
          some,
          whileConnected(
              now, () -> some.stream().filter(f -> !isWanted(now, f)).forEach(this::forget)));
    }
  }

  private void forget(String filter) {
    atBroker.remove(filter);
    atBrokerByTopic.remove(filter, filter);
  }

  // One packet at a time, or the stored messages of all would overflow the broker's queue.
  private void advance(Progress now) {
    if (!now.equals(progress) || now.fetching) {
      return;
    }
    if (!now.due.isEmpty()) {
      fetchNext(now);
    } else if (!now.settling && !(now.fetched.isEmpty() && now.awaiting.isEmpty())) {
      settle(now);
    }
  }

  private void fetchNext(Progress now) {
    int rank = now.due.stream().mapToInt(this::rank).min().orElseThrow();
    List<String> filters =
        now.due.stream().filter(filter -> rank(filter) == rank).limit(FILTERS_PER_PACKET).toList();
    List<User> asking = filters.stream().flatMap(filter -> usersOf(filter).stream()).toList();
    int identifier = now.identifiers ? audiences(filters.get(0)) : 0;
    if (now.identifiers && filters.stream().anyMatch(atBroker::contains)) {
      // Artemis sends what it stores before it takes the new identifier, so change that first.
      now.connection.subscribe(filters, identifier, false, refused -> {});
    }
    for (String filter : filters) {
      now.due.remove(filter);
      noteAtBroker(filter);
      if (now.identifiers) {
        now.fetched.add(filter);
      }
    }
    now.fetching = true;
    now.connection.subscribe(
        filters,
        identifier,
        true,
        refused -> whileConnected(now, () -> answered(now, asking, refused)).run());
  }

  private void answered(Progress now, List<User> asking, List<String> refused) {
    now.fetching = false;
    refused.forEach(this::forget);
    refused.forEach(now.fetched::remove);
    if (!now.withoutOptional && refused.stream().anyMatch(this::isNeeded)) {
      // EMQX Serverless allows a client ten subscriptions, so make room and ask again.
      now.withoutOptional = true;
      List<String> optional = users.keySet().stream().filter(f -> !isNeeded(f)).toList();
      unsubscribe(optional);
      fetch(asking.stream().map(user -> user.filter).toList());
      return;
    }
    List<String> unreported = new ArrayList<>();
    for (User user : asking) {
      boolean isRefused = refused.contains(user.filter);
      Answer answer = user.answer;
      if (!isRefused) {
        health.clear(user);
      }
      if (!user.answered && usersOf(user.filter).contains(user)) {
        user.answered = true;
        if (answer != null) {
          Loop.guarded(
              isRefused ? () -> answer.refused(refusal(List.of(user.filter))) : answer::accepted);
        } else if (isRefused && !user.optional) {
          unreported.add(user.filter);
          health.raise(
              user,
              HealthProblem.of(
                  ProblemKind.BROKER, FailureMode.REFUSED, refusal(List.of(user.filter))));
        }
      }
    }
    if (!unreported.isEmpty()) {
      problems.accept(refusal(unreported));
    }
    advance(now);
  }

  private void settle(Progress now) {
    now.settling = true;
    Set<String> fetched = new HashSet<>(now.fetched);
    List<Runnable> awaiting = List.copyOf(now.awaiting);
    now.fetched.clear();
    now.awaiting.clear();
    Runnable done =
        () -> {
          now.settling = false;
          awaiting.forEach(Loop::guarded);
          advance(now);
        };
    whenQuiet(now, fetched.isEmpty() ? 0 : MAX_ROUNDS, () -> goLive(now, fetched, done));
  }

  private void whenQuiet(Progress now, int rounds, Runnable task) {
    if (rounds == 0) {
      whenDrained.accept(whileConnected(now, task));
      return;
    }
    whenDrained.accept(
        () -> {
          int before = storedMessages.get();
          Runnable again = () -> whenQuiet(now, rounds - 1, task);
          loop.after(
              QUIET,
              whileConnected(now, () -> (storedMessages.get() == before ? task : again).run()));
        });
  }

  private void goLive(Progress now, Set<String> fetched, Runnable done) {
    Map<Integer, List<String>> byAudiences = new TreeMap<>();
    fetched.stream()
        .filter(filter -> isWanted(now, filter) && !now.fetched.contains(filter))
        .forEach(f -> byAudiences.computeIfAbsent(audiences(f), none -> new ArrayList<>()).add(f));
    AtomicInteger unanswered = new AtomicInteger(1);
    Runnable answered =
        () -> {
          if (unanswered.decrementAndGet() == 0) {
            whileConnected(now, done).run();
          }
        };
    byAudiences.forEach(
        (audiences, filters) -> {
          for (List<String> some : packets(filters)) {
            unanswered.incrementAndGet();
            now.connection.subscribe(some, audiences | Audience.LIVE, false, no -> answered.run());
          }
        });
    answered.run();
  }

  /** Wraps a task so that it runs on the loop, and only while that connection lasts. */
  private Runnable whileConnected(Progress then, Runnable task) {
    return () ->
        loop.run(
            () -> {
              if (then.equals(progress)) {
                task.run();
              }
            });
  }

  // Values' wildcards go last: one may fill the broker's queue, and what follows would be dropped.
  private int rank(String filter) {
    int audiences = audiences(filter);
    boolean last = audiences == Audience.VALUES.bit() && FilterTree.hasWildcard(filter);
    return last ? Integer.MAX_VALUE : audiences;
  }

  private int audiences(String filter) {
    int bits = 0;
    for (User user : usersOf(filter)) {
      bits |= user.audience.bit();
    }
    return bits;
  }

  private boolean isWanted(Progress now, String filter) {
    return now.connection.abilities().takes(filter)
        && (now.withoutOptional ? isNeeded(filter) : users.containsKey(filter));
  }

  private boolean isNeeded(String filter) {
    return usersOf(filter).stream().anyMatch(user -> !user.optional);
  }

  private List<User> usersOf(String filter) {
    return users.getOrDefault(filter, List.of());
  }

  private static String refusal(List<String> filters) {
    return "the broker refused the subscription to "
        + Words.list(new LinkedHashSet<>(filters))
        + "; check its access rules, and its limit on subscriptions";
  }

  private static List<List<String>> packets(List<String> filters) {
    List<List<String>> packets = new ArrayList<>();
    for (int i = 0; i < filters.size(); i += FILTERS_PER_PACKET) {
      packets.add(filters.subList(i, Math.min(filters.size(), i + FILTERS_PER_PACKET)));
    }
    return packets;
  }
}

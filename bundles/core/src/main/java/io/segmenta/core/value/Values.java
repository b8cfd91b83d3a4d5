package io.segmenta.core.value;

import io.segmenta.api.display.BindingStatus;
import io.segmenta.api.follow.Delivery;
import io.segmenta.api.follow.Intake;
import io.segmenta.api.follow.Request;
import io.segmenta.api.follow.Retention;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.health.ProblemList;
import io.segmenta.api.value.ValueStatus;
import io.segmenta.core.time.Alarm;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.payload.Payload;
import io.segmenta.core.value.payload.StepLog;
import io.segmenta.internal.history.CommandHistory;
import io.segmenta.support.text.Words;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every value of the gateway. A message is parsed once, what depends on it is worked out in order,
 * and each display hears of all its changes at once. Its lock is taken before a display's.
 */
public final class Values implements Intake {
  private static final int LAST_RANK = Integer.MAX_VALUE;

  /** A smaller step of the system time is not worth working every value out again. */
  private static final Duration NOTICEABLE_JUMP = Duration.ofMillis(500);

  /** Nothing announces a jump of the system time, which changes the age of a stamped reading. */
  private static final Duration CLOCK_CHECK = Duration.ofSeconds(5);

  /** What the values need from the rest of the gateway. */
  public interface Host {
    void report(Problem problem);

    /** Returns where to raise the problems that last. */
    default ProblemList health() {
      return new ProblemList();
    }

    /** Has the history written to the disk: at once, or with whatever else changes soon. */
    void save(boolean atOnce);

    /** Hears that the filters or the requests have changed. */
    default void interestsChanged() {}

    /** Returns who wants to hear of the steps of one value. */
    default StepLog steps(String target) {
      return StepLog.NONE;
    }
  }

  private final Object lock = new Object();
  private final Time time;
  private final Host host;
  private final ValueProblems valueProblems;
  private final ValueGraph graph = new ValueGraph();
  private final FilterBindings filterBindings;
  private final MessageHistory history;
  private final Set<String> reportedIncomplete = new HashSet<>();
  private final Map<String, ValueGroup> displays = new HashMap<>();
  private final List<Problem> unreported = new ArrayList<>();
  private final Alarm alarm;
  private final Alarm clockCheck;
  private ValueGroup named = ValueGroup.unheard();
  private List<String> names = List.of();
  private ConnectionMark connection = new ConnectionMark();
  private boolean connected;
  private Moment lastLook;
  private long requestsRevision;

  /** Makes values that know of no earlier message, as for a preview. */
  public Values(ValueSnapshot start, Time time, Host host) {
    this(start, new MessageHistory(MessageHistory.Snapshot.EMPTY, time.nanos()), time, host);
  }

  public Values(ValueSnapshot start, MessageHistory history, Time time, Host host) {
    this.history = history;
    this.time = time;
    this.host = host;
    valueProblems = new ValueProblems(host.health());
    lastLook = time.now();
    filterBindings = new FilterBindings(start.samples(), lastLook.nanos());
    alarm = new Alarm(time, () -> change(now -> graph.touchDue(now.nanos())));
    clockCheck = new Alarm(time, this::checkStamps);
  }

  /** Replaces the named values. Each keeps its reading as long as its source stays. */
  public void name(NamedValues values) {
    change(
        now -> {
          ValueGroup next = ValueGroup.unheard();
          values
              .ordered()
              .forEach(
                  (name, it) ->
                      add(next, name, Declaration.of(it), 2 * next.byTarget.size() + 1, now));
          replace(named, next, now);
          named.byTarget.keySet().forEach(graph::touchUsersOf);
          graph.named.clear();
          graph.named.putAll(next.byTarget);
          named = next;
          names = values.names();
        });
  }

  /**
   * Replaces a display's own values.
   *
   * @param first gets all their readings before this returns
   * @param later gets what changes from then on
   */
  public void declare(
      String display,
      Map<String, Declaration> wanted,
      Consumer<List<Change>> first,
      Consumer<List<Change>> later) {
    change(
        now -> {
          ValueGroup next = new ValueGroup(Optional.of(display), first, later);
          wanted.forEach((target, it) -> add(next, target, it, LAST_RANK, now));
          replace(displays.put(display, next), next, now);
          if (wanted.isEmpty()) {
            next.tell(List.of());
          }
        });
  }

  public void withdraw(String display) {
    change(now -> replace(displays.remove(display), ValueGroup.unheard(), now));
  }

  @Override
  public Map<String, Long> filters() {
    synchronized (lock) {
      return filterBindings.revisions();
    }
  }

  /** Returns the filters of one display's values and of the named ones. */
  public Set<String> filtersOf(String display) {
    synchronized (lock) {
      Set<String> filters = new HashSet<>(named.filters());
      Optional.ofNullable(displays.get(display))
          .ifPresent(group -> filters.addAll(group.filters()));
      return Set.copyOf(filters);
    }
  }

  @Override
  public List<Request> requests() {
    synchronized (lock) {
      return groups().flatMap(group -> group.requests().stream()).distinct().toList();
    }
  }

  @Override
  public void deliver(List<Delivery> deliveries) {
    change(now -> offer(deliveries, false, now));
  }

  /**
   * Takes a retained message that a bridge knows to be outdated: only a value with none uses it.
   */
  public void deliverOutdated(Delivery delivery) {
    change(now -> offer(List.of(delivery), true, now));
  }

  @Override
  public void connected() {
    change(
        now -> {
          if (connected) {
            lose(now);
          }
          connected = true;
        });
  }

  @Override
  public void disconnected() {
    change(this::lose);
  }

  /** Returns the way by which a bridge's commands pass the same history as the readings. */
  public CommandHistory commandHistory() {
    return new CommandsInHistory(history, time::nanos, () -> host.save(false));
  }

  /** Works ages and clocks out anew if the system time has jumped. */
  public void checkClock() {
    change(now -> {});
  }

  /** Returns how each of a display's values fares with the topic that it follows. */
  public List<BindingStatus> bindings(String display) {
    synchronized (lock) {
      ValueGroup group = displays.get(display);
      return group == null ? List.of() : Statuses.bindings(group, time.now());
    }
  }

  public List<ValueStatus> statuses() {
    synchronized (lock) {
      Moment now = time.now();
      return names.stream()
          .flatMap(name -> Stream.ofNullable(graph.named.get(name)))
          .map(value -> Statuses.of(value, now))
          .toList();
    }
  }

  /** Returns the present readings, for a preview or the next core to start from. */
  public ValueSnapshot readings() {
    synchronized (lock) {
      return new ValueSnapshot(filterBindings.samples(time.nanos()));
    }
  }

  private void add(ValueGroup group, String target, Declaration declaration, int rank, Moment now) {
    group.byTarget.put(
        target, new LiveValue(group, target, declaration, rank, host.steps(target), now.nanos()));
  }

  // The new ones come first, so that no filter lapses and each can start from an old one's sample.
  private void replace(@Nullable ValueGroup old, ValueGroup next, Moment now) {
    IdentityHashMap<DatedMessage, Payload> parsed = new IdentityHashMap<>();
    for (LiveValue value : next.all()) {
      graph.add(value);
      if (value.binding != null) {
        LiveValue before = old == null ? null : old.byTarget.get(value.target);
        filterBindings.add(
            value, value.binding, before == null ? null : before.binding, parsed, now);
      }
    }
    for (LiveValue value : old == null ? List.<LiveValue>of() : old.all()) {
      graph.remove(value);
      if (value.binding != null) {
        filterBindings.remove(value, value.binding, now.nanos());
      }
    }
    if (old != null) {
      valueProblems.replaced(old, next);
    }
    requestsRevision += next.requests().equals(old == null ? List.of() : old.requests()) ? 0 : 1;
  }

  private void offer(List<Delivery> deliveries, boolean outdated, Moment now) {
    Set<String> filters = new HashSet<>();
    deliveries.forEach(delivery -> filters.addAll(delivery.filters()));
    List<LiveValue> waiting = filterBindings.followers(filters);
    waiting.forEach(graph::touch);
    Deque<DatedMessage> newestFirst = date(deliveries, now);
    while (!newestFirst.isEmpty() && !waiting.isEmpty()) {
      DatedMessage next = newestFirst.remove();
      DatedMessage message = outdated ? next.as(DatedMessage.Standing.OUTDATED) : next;
      Payload payload = message.parsed(now);
      waiting.removeIf(
          value -> {
            Binding binding = Objects.requireNonNull(value.binding);
            boolean ofItsDevice = binding.offer(message, payload);
            filterBindings.remember(binding, message, ofItsDevice);
            return ofItsDevice && !newestFirst.isEmpty() && value.isSatisfied(graph.named, now);
          });
    }
  }

  private Deque<DatedMessage> date(List<Delivery> deliveries, Moment now) {
    Deque<DatedMessage> newestFirst = new ArrayDeque<>();
    for (Delivery delivery : deliveries) {
      DatedMessage message = date(delivery, now);
      if (message.standing() == DatedMessage.Standing.KNOWN) {
        newestFirst.addLast(message);
      } else {
        newestFirst.addFirst(message);
      }
    }
    return newestFirst;
  }

  private DatedMessage date(Delivery delivery, Moment now) {
    String topic = delivery.topic();
    String filter = owningFilter(delivery);
    MessageHistory.Owner owner = MessageHistory.Owner.filter(filter);
    long fingerprint = DatedMessage.fingerprint(topic, delivery.payload());
    long publishedAt = now.nanos() - Math.max(0, delivery.waited().toNanos());
    MessageHistory.Verdict verdict =
        history.take(
            new MessageHistory.Message(
                owner, topic, fingerprint, delivery.retention(), publishedAt));
    if (delivery.retention() == Retention.STORED) {
      // It counts as new only once, also across a crash.
      if (verdict.standing() == DatedMessage.Standing.NEW) {
        host.save(false);
      }
      if (history.isIncomplete(owner) && reportedIncomplete.add(filter)) {
        unreported.add(tooManyTopics(filter));
      }
    }
    return new DatedMessage(
        topic, delivery.payload(), fingerprint, verdict.age(), verdict.standing(), connection);
  }

  // A topic that is named in full must not be forgotten for a wildcard's sake.
  private static String owningFilter(Delivery delivery) {
    Set<String> filters = delivery.filters();
    return filters.isEmpty() || filters.contains(delivery.topic())
        ? delivery.topic()
        : Collections.min(filters);
  }

  private static Problem tooManyTopics(String filter) {
    return Problem.of(
        String.format(
            Locale.ROOT,
            "%s brings more retained topics than the limit of %,d, so a retained reading whose age"
                + " was forgotten counts as stale; follow fewer topics",
            Words.quote(filter),
            MessageHistory.MOST_TOPICS));
  }

  private void lose(Moment now) {
    connection.lose(now.nanos());
    connection = new ConnectionMark();
    connected = false;
    all().filter(value -> value.speaksFor != null).forEach(graph::touch);
  }

  private void checkStamps() {
    change(
        now -> {
          if (all().anyMatch(LiveValue::hasStamp)) {
            clockCheck.within(CLOCK_CHECK);
          }
        });
  }

  private void change(Consumer<Moment> change) {
    List<Problem> problems = new ArrayList<>();
    boolean interestsChanged;
    synchronized (lock) {
      Moment now = time.now();
      long interests = filterBindings.revision() + requestsRevision;
      change.accept(now);
      Duration drift =
          Duration.between(lastLook.wall(), now.wall()).minusNanos(now.nanos() - lastLook.nanos());
      if (drift.abs().compareTo(NOTICEABLE_JUMP) > 0) {
        all().forEach(graph::touch);
      }
      lastLook = now;
      problems.addAll(unreported);
      unreported.clear();
      settle(now, problems);
      interestsChanged = interests != filterBindings.revision() + requestsRevision;
    }
    problems.forEach(host::report);
    if (interestsChanged) {
      host.interestsChanged();
    }
  }

  private void settle(Moment now, List<Problem> problems) {
    Map<ValueGroup, List<Change>> changes = new LinkedHashMap<>();
    graph.settle(
        now,
        (value, changed) -> {
          if (changed && value.speaksFor == null) {
            changes
                .computeIfAbsent(value.group, unused -> new ArrayList<>())
                .add(new Change(value.target, value.reading(), value.isNews()));
          }
          value
              .refusals
              .takeUnreported()
              .filter(it -> value.declaration.listed())
              .ifPresent(it -> problems.add(Statuses.problem(value, it)));
          valueProblems.review(value, now);
          if (value.goingStale(now).filter(history::wouldForget).isPresent()) {
            host.save(true);
          }
          if (value.hasStamp()) {
            clockCheck.within(CLOCK_CHECK);
          }
        });
    alarm.by(graph.nextWakeUp());
    changes.forEach(ValueGroup::tell);
  }

  private Stream<ValueGroup> groups() {
    return Stream.concat(Stream.of(named), displays.values().stream());
  }

  private Stream<LiveValue> all() {
    return groups().flatMap(group -> group.all().stream());
  }
}

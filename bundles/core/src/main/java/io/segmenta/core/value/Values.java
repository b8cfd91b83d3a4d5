package io.segmenta.core.value;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.display.BindingStatus;
import io.segmenta.api.follow.Delivery;
import io.segmenta.api.follow.Intake;
import io.segmenta.api.follow.Request;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.value.ValueStatus;
import io.segmenta.core.time.Alarm;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.definition.Declaration;
import io.segmenta.core.value.definition.NamedValues;
import io.segmenta.core.value.history.CommandsInHistory;
import io.segmenta.core.value.history.MessageDating;
import io.segmenta.core.value.history.MessageHistory;
import io.segmenta.core.value.keep.Keepers;
import io.segmenta.core.value.keep.KeptSnapshot;
import io.segmenta.internal.history.CommandHistory;
import io.segmenta.internal.values.IntakeNeeds;
import io.segmenta.internal.values.KeptValues;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Every value of the gateway. A message is parsed once, what depends on it is worked out in order,
 * and each display hears of all its changes at once. Its lock is taken before a display's.
 */
public final class Values implements Intake, IntakeNeeds {

  /** By this time after a connect, the retained readings have come, over a slow link too. */
  private static final Duration FIRST_FETCH = Duration.ofMinutes(5);

  private final Object lock = new Object();
  private final Time time;
  private final ValuesHost host;
  private final ValueProblems valueProblems;
  private final ValueGraph graph = new ValueGraph();
  private final FilterBindings filterBindings;
  private final MessageHistory history;
  private final Deliveries deliveries;
  private final ValueGroups groups;
  private final OfflineDevices offlineDevices;
  private final PendingChanges pending = new PendingChanges();

  private final ClockWatch clockWatch;
  private final Alarm alarm;
  private final Alarm clockCheck;
  private final Alarm fetchEnd;

  private boolean connected;
  private Keepers keepers = new Keepers(KeptSnapshot.EMPTY, 0);
  private int changesUnderWay;

  /** Starts with an empty history, as for a preview. */
  public Values(ValueSnapshot start, Time time, ValuesHost host) {
    this(start, new MessageHistory(MessageHistory.Snapshot.EMPTY, time.nanos()), time, host);
  }

  public Values(ValueSnapshot start, MessageHistory history, Time time, ValuesHost host) {
    this.history = history;
    this.time = time;
    this.host = host;
    valueProblems = new ValueProblems(host.health());
    clockWatch = new ClockWatch(time);
    MessageDating dating =
        new MessageDating(history, start.lastReceipt(), () -> host.save(false), pending::add);
    offlineDevices = new OfflineDevices(start.samples());
    filterBindings = new FilterBindings(start.samples(), time.nanos());
    groups = new ValueGroups(graph, filterBindings, valueProblems, pending, host::steps);
    deliveries = new Deliveries(graph, filterBindings, dating, groups::all);
    alarm = new Alarm(time, () -> change(now -> graph.touchDue(now.nanos())));
    clockCheck = new Alarm(time, this::watchClock);
    fetchEnd = new Alarm(time, this::endFetch);
  }

  /** Takes what the kept values have counted so far. Call it before {@link #name}. */
  public void resume(KeptSnapshot kept) {
    change(now -> keepers = new Keepers(kept, now.nanos()));
  }

  /** Takes the last run's {@link #stepLimits()}. Call it before any value is declared. */
  public void resumeStepLimits(String json) {
    change(now -> groups.savedStepLimits.read(json, now));
  }

  /** Returns the last good reading of each {@code max-step} as JSON, if there is any. */
  public Optional<String> stepLimits() {
    synchronized (lock) {
      return SavedStepLimits.write(groups.all(), time.now());
    }
  }

  /** Makes several edits as one, so that no display sees only a part of them. */
  public void together(Runnable edits) {
    change(now -> edits.run());
  }

  /** Replaces the named values. Each keeps its reading as long as its source stays. */
  public void name(NamedValues values) {
    edit(now -> groups.replaceNamed(values, keepers, now));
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
          groups.replaceDisplay(next, wanted, now);
          deliveries.valuesChanged();
          settle(now);
          pending.tell(next);
        });
  }

  public void withdraw(String display) {
    edit(now -> groups.removeDisplay(display, now));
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
      Set<String> filters = new HashSet<>(groups.named().filters());
      groups.ofDisplay(display).ifPresent(group -> filters.addAll(group.filters()));
      return Set.copyOf(filters);
    }
  }

  @Override
  public List<Request> requests() {
    synchronized (lock) {
      return groups.requests();
    }
  }

  @Override
  public long revisionOf(Request request) {
    synchronized (lock) {
      return offlineDevices.revisionOf(request);
    }
  }

  @Override
  public Set<String> orderedFilters() {
    synchronized (lock) {
      return deliveries.needs().ordered();
    }
  }

  @Override
  public void deliver(List<Delivery> messages) {
    change(now -> deliveries.take(messages, now, () -> settle(now)));
  }

  /**
   * Takes a retained message that a bridge knows to be outdated: only a value with none uses it.
   */
  public void deliverOutdated(Delivery delivery) {
    change(now -> deliveries.takeOutdated(delivery, now));
  }

  @Override
  public void connected() {
    change(
        now -> {
          if (connected) {
            loseConnection(now);
          }
          connected = true;
          fetchEnd.within(FIRST_FETCH);
        });
  }

  @Override
  public void disconnected() {
    change(this::loseConnection);
  }

  /** Returns the history as a bridge uses it for commands. */
  public CommandHistory commandHistory() {
    return new CommandsInHistory(history, time::nanos, () -> host.save(false));
  }

  /** Works ages and clocks out anew if the system time has jumped. */
  public void checkClock() {
    change(now -> {});
  }

  /** Returns the status of each of a display's values that follows a topic. */
  public List<BindingStatus> bindings(String display) {
    synchronized (lock) {
      return groups
          .ofDisplay(display)
          .map(it -> Statuses.bindings(it, time.now()))
          .orElse(List.of());
    }
  }

  public List<ValueStatus> statuses() {
    synchronized (lock) {
      Moment now = time.now();
      return groups.namedAsListed().map(value -> Statuses.of(value, now)).toList();
    }
  }

  /** Returns the present readings, for a preview or the next core to start from. */
  public ValueSnapshot readings() {
    synchronized (lock) {
      Map<String, Sample> samples = filterBindings.samples(time.nanos());
      samples.putAll(offlineDevices.samples());
      return new ValueSnapshot(samples);
    }
  }

  public KeptSnapshot kept() {
    synchronized (lock) {
      return keepers.snapshot(time.now());
    }
  }

  /** Returns how much each kept value has seen of its period or window. */
  public Map<String, KeptValues.Coverage> coverages() {
    synchronized (lock) {
      return Statuses.coverages(groups.named());
    }
  }

  /**
   * Starts a kept value anew.
   *
   * @throws RefusedException if none has that name
   */
  public void forget(String name) {
    change(
        now -> {
          keepers.get(name).forget();
          graph.touch(requireNonNull(graph.named.get(name)));
        });
  }

  private void edit(Consumer<Moment> edit) {
    change(edit.andThen(now -> deliveries.valuesChanged()));
  }

  private void loseConnection(Moment now) {
    deliveries.loseConnection(now);
    connected = false;
    fetchEnd.cancel();
  }

  private void endFetch() {
    if (history.caughtUp()) {
      host.save(false);
    }
  }

  private void watchClock() {
    change(
        now -> {
          if (groups.all().anyMatch(LiveValue::goesBySystemClock)) {
            clockCheck.by(now.nextClockCheck());
          }
        });
  }

  private void change(Consumer<Moment> change) {
    List<Problem> problems;
    boolean interestsChanged;
    synchronized (lock) {
      Moment now = time.now();
      long interests = interests();
      if (clockWatch.hasJumped(now)) {
        settleAll(now);
      }
      changesUnderWay++;
      try {
        change.accept(now);
      } finally {
        changesUnderWay--;
      }
      settle(now);
      if (changesUnderWay > 0) {
        return;
      }
      problems = pending.tellAll();
      // Last, since it reads files, for which the glass should not wait.
      if (clockWatch.hasNewZone(now)) {
        settleAll(now);
        problems.addAll(pending.tellAll());
      }
      interestsChanged = interests != interests();
    }
    problems.forEach(host::report);
    if (interestsChanged) {
      host.interestsChanged();
    }
  }

  private long interests() {
    return filterBindings.revision() + groups.requestsRevision() + offlineDevices.revision();
  }

  private void settleAll(Moment now) {
    groups.all().forEach(graph::touch);
    settle(now);
  }

  private void settle(Moment now) {
    graph.settle(now, (value, changed) -> afterUpdate(value, changed, now));
    alarm.by(graph.nextWakeUp());
  }

  private void afterUpdate(LiveValue value, boolean changed, Moment now) {
    LiveValue user = value.availabilityOf;
    if (user == null && changed) {
      pending.add(value.group, new Change(value.target, value.reading(), value.isNews()));
    }
    // On MQTT 3.1.1 only a replay tells whether the broker retains the reading.
    if (user != null && offlineDevices.noteStatus(user, value) && user.predatesOffline()) {
      graph.filtersBehind(Stream.of(user)).forEach(filterBindings::fetchAgain);
    }
    value
        .refusals
        .takeUnreported()
        .filter(it -> value.declaration.listed())
        .ifPresent(it -> pending.add(value.group, Statuses.problem(value, it)));
    valueProblems.review(value, now);
    if (value.goingStale(now).filter(history::wouldForget).isPresent()) {
      host.save(true);
    }
    value.kept().ifPresent(it -> host.saveKept(it.keeper.takeSaveUrgency()));
    if (value.goesBySystemClock()) {
      clockCheck.by(now.nextClockCheck());
    }
  }
}

package io.segmenta.deploy.trial;

import io.segmenta.api.health.ProblemKind;
import io.segmenta.deploy.ledger.Change;
import io.segmenta.deploy.ledger.Entry;
import io.segmenta.deploy.ledger.Failure;
import io.segmenta.deploy.ledger.Ledger;
import io.segmenta.deploy.ledger.Release;
import io.segmenta.deploy.ledger.Releases;
import io.segmenta.deploy.ledger.State;
import io.segmenta.deploy.store.Jar;
import io.segmenta.deploy.store.Store;
import io.segmenta.deploy.trial.Trial.Result;
import io.segmenta.deploy.trial.Trial.Verdict;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Drives the state machine: tries changes as they arrive, come under suspicion or are due for a
 * retry, and enters each verdict in the ledger. Apart from {@link Releases}, for one thread at a
 * time.
 */
public final class Trials implements Releases {
  private static final Logger LOG = LoggerFactory.getLogger(Trials.class);

  private static final Symptom UNREACHABLE =
      Symptom.waiting(ProblemKind.BROKER, "no further release could come through it");

  /** The trial of a sound jar takes seconds, in which a faulty one would go on. */
  private static final Comparator<Entry> LEAST_TRUSTED_FIRST =
      Comparator.comparingInt(Entry::trust).thenComparingLong(it -> -it.since());

  private final Store store;
  private final Target target;
  private final Changes changes;
  private final Duration releaseTrial;
  private final Runnable queued;
  private final Map<String, Monitor> monitors = new HashMap<>();
  private volatile BooleanSupplier canReceive = () -> true;
  private long arrivals;

  /**
   * Runs nothing until {@link #start}.
   *
   * @param releaseTrial how long a gateway must work with a release to accept it
   * @param queued asks for {@link #watch} to be called soon
   */
  public Trials(Store store, Target target, Duration releaseTrial, Runnable queued) {
    this.store = store;
    this.target = target;
    this.releaseTrial = releaseTrial;
    this.queued = queued;
    changes = new Changes(store, target);
  }

  @Override
  public Ledger ledger() {
    return changes.ledger();
  }

  @Override
  public void submit(Release release, Map<String, Path> files, BooleanSupplier canReceive)
      throws IOException {
    this.canReceive = canReceive;
    store.releases().store(release, files);
    queued.run();
  }

  public List<Jar> jarsOf(Entry entry) {
    return changes.jarsOf(List.of(entry.change()));
  }

  /**
   * Starts the release and the jars of {@code deploy/}. No display is online yet, so there is
   * nothing to compare with, and {@link #watch} does the judging.
   *
   * @param files all that are there, whole or not
   */
  public void start(List<Jar> whole, Set<String> files) {
    changes.recall(whole, files);
    List<Entry> starting = ledger().running();
    store
        .ledger()
        .update(all -> all.map(it -> starting.contains(it) ? it.started(target.now()) : it));
    starting.forEach(it -> monitorOf(it.change()));
    changes.settle();
    ledger().running().forEach(it -> target.deployed(jarsOf(it)));
    changes.tidy();
  }

  /** Follows a change of {@code deploy/}. */
  public void follow(List<Jar> arrived, Set<String> files) {
    List<String> places = files.stream().map(Change::placeOf).toList();
    Predicate<Entry> gone = it -> !it.change().isRelease() && !places.contains(it.change().place());
    newestOfEachPlace(ledger().all().stream().filter(gone))
        .forEach(it -> LOG.info("Withdrawing {}", changes.jarsOf(List.of(it)).get(0)));
    store.ledger().update(it -> it.without(gone));
    List<Change> fresh = new ArrayList<>();
    for (Jar jar : arrived) {
      fresh.add(changes.offer(Change.placeOf(jar.file()), List.of(jar.numbered(++arrivals))));
    }
    if (fresh.isEmpty()) {
      changes.settle();
    } else {
      tryJars(fresh);
      retry(it -> it.failedAs(Failure.Kind.UNRESOLVED) && !it.change().isRelease());
    }
    changes.tidy();
  }

  /** Tries a queued release, retries what is due, and looks after what runs. */
  public void watch() {
    ledger().all().stream()
        .filter(it -> it.state() == State.QUEUED)
        .forEach(it -> tryRelease(it.change()));
    long now = target.now();
    Predicate<Entry> mature = it -> it.young() && now - it.since() >= Timing.YOUNG.toNanos();
    store.ledger().update(all -> all.map(it -> mature.test(it) ? it.matured() : it));
    retry(
        it ->
            it.state() == State.WAITING
                && now - it.since() >= it.retryDelay().orElseThrow().toNanos());
    trySuspects();
  }

  /** Rolls back the jars whose components have failed since they started. */
  public void review() {
    changes.review();
    changes.tidy();
  }

  /** Brings back what ran before a trial that was cut short. */
  public void settle() {
    changes.settle();
  }

  /**
   * Runs jars in the release's place until the gateway stops.
   *
   * @param tried false to keep them whether or not the displays work with them
   * @return why the jars before are back, if they are
   */
  public Optional<Failure> install(List<Jar> jars, boolean tried) {
    Change same = Jar.changeOf(Change.RELEASE, jars);
    if (ledger().running().stream().anyMatch(it -> it.change().equals(same))) {
      return Optional.empty();
    }
    Change change = changes.offer(Change.RELEASE, jars);
    Verdict verdict = tried ? compareAll(List.of(change)) : Verdict.PASSED;
    if (verdict.result() == Result.PASSED && ledger().get(change).failure().isEmpty()) {
      store
          .ledger()
          .update(all -> all.update(change, it -> it.started(target.now())).accepted(change));
    }
    enforce(verdict, List.of(change));
    Optional<Failure> failure = ledger().get(change).failure();
    if (failure.isEmpty()) {
      target.deployed(jars);
    } else if (tried) {
      store.ledger().update(all -> all.without(it -> it.change().equals(change)));
    }
    return failure;
  }

  private void trySuspects() {
    boolean unexplained = false;
    Vitals vitals = target.vitals();
    for (Entry entry : ledger().running().stream().sorted(LEAST_TRUSTED_FIRST).toList()) {
      Change change = entry.change();
      Set<String> subjects = suspicions(entry, vitals);
      if (subjects.isEmpty()) {
        changes.update(change, it -> monitorOf(change).promote(it, target.now()));
      } else if (changes.mayRun(change) && monitorOf(change).isDue(subjects, target.now())) {
        Verdict verdict = compare(List.of(change), subjects);
        enforce(verdict, List.of(change));
        unexplained |= verdict.result() == Result.OUTAGE || verdict.result() == Result.UNCLEAR;
        vitals = target.vitals();
      }
    }
    if (unexplained) {
      trySuspectsTogether(vitals);
    }
  }

  // Of two faulty changes, each makes the other's fault look like an outage.
  private void trySuspectsTogether(Vitals vitals) {
    List<Change> suspects = new ArrayList<>();
    Set<String> subjects = new HashSet<>();
    for (Entry entry : ledger().running()) {
      Set<String> own = suspicions(entry, vitals);
      if (!own.isEmpty()) {
        changes
            .fallbackOf(entry.change())
            .filter(it -> it.state() != State.PROVEN)
            .ifPresent(it -> suspects.add(it.change()));
        suspects.add(entry.change());
        subjects.addAll(own);
      }
    }
    if (suspects.size() > 1) {
      if (compare(suspects, subjects).isHarm()) {
        suspects.stream()
            .filter(changes::mayRun)
            .toList()
            .forEach(alone -> tryJars(List.of(alone)));
      }
      enforce(Verdict.PASSED, suspects);
    }
  }

  private Set<String> suspicions(Entry entry, Vitals vitals) {
    boolean hasFallback = changes.fallbackOf(entry.change()).isPresent();
    return monitorOf(entry.change())
        .observe(entry, jarsOf(entry), vitals, hasFallback, target.now());
  }

  private void retry(Predicate<Entry> due) {
    List<Change> retried = newestOfEachPlace(ledger().setAside().stream().filter(due));
    if (!retried.isEmpty()) {
      retried.forEach(changes::refresh);
      tryJars(retried);
    }
  }

  /** Keeps all that do no harm. An outage does not count against them. */
  private void tryJars(List<Change> arrived) {
    Verdict verdict = compareAll(arrived);
    List<Change> started = arrived.stream().filter(changes::mayRun).toList();
    if (verdict.isHarm() && started.size() > 1) {
      started.forEach(alone -> tryJars(List.of(alone)));
    } else {
      enforce(verdict, arrived);
      target.deployed(changes.jarsOf(started.stream().filter(changes::mayRun).toList()));
    }
  }

  private void tryRelease(Change release) {
    LOG.info("Trying {}", release);
    changes.refresh(release);
    Verdict verdict;
    try {
      verdict = judgeRelease(release);
      if (verdict.result() == Result.PASSED && changes.mayRun(release)) {
        store.ledger().commit(it -> it.accepted(release));
        LOG.info("Release {} runs", release.release().orElseThrow().serial());
      }
    } catch (CancellationException stopping) {
      // The next start rolls it back, as it would after a crash.
      throw stopping;
    } catch (IOException | RuntimeException e) {
      verdict = new Verdict(Result.OUTAGE, Words.cause(e));
    }
    enforce(verdict, List.of(release));
  }

  /** A release that is set aside on the way has the ledger's verdict, whatever this returns. */
  private Verdict judgeRelease(Change release) {
    Optional<Map<String, Map<String, Object>>> before = target.displays();
    Set<String> subjects = begin(List.of(release));
    if (!fits(release)) {
      return Verdict.PASSED;
    }
    subjects.removeAll(displaysOf(before, target.displays(), (settings, now) -> now == null));
    Verdict verdict = compare(List.of(release), subjects);
    // Once more, since the bundle that reads its files may only now be running.
    if (verdict.result() != Result.PASSED || !fits(release)) {
      return verdict;
    }
    List<Jar> jars = changes.jarsOf(List.of(release));
    target.deployed(jars);
    subjects.addAll(Set.of(Vitals.CORE, Vitals.BROKER, Vitals.DRIVERS));
    subjects.addAll(
        displaysOf(target.displays(), before, (settings, was) -> !settings.equals(was)));
    verdict = new Trial(new Swap(List.of(release)), jars).endure(subjects, releaseTrial);
    changes.review();
    return verdict;
  }

  /** Returns the displays of one configuration that compare so with those of another. */
  private static Set<String> displaysOf(
      Optional<Map<String, Map<String, Object>>> one,
      Optional<Map<String, Map<String, Object>>> other,
      BiPredicate<Object, @Nullable Object> test) {
    if (one.isEmpty() || other.isEmpty()) {
      return Set.of();
    }
    return one.get().entrySet().stream()
        .filter(it -> test.test(it.getValue(), other.get().get(it.getKey())))
        .map(it -> Vitals.display(it.getKey()))
        .collect(Collectors.toSet());
  }

  private boolean fits(Change release) {
    if (changes.mayRun(release)) {
      target.applyRelease().ifPresent(failure -> changes.setAside(release, failure));
    }
    return changes.mayRun(release);
  }

  private Verdict compareAll(List<Change> arrived) {
    Set<String> subjects = begin(arrived);
    return compare(arrived.stream().filter(changes::mayRun).toList(), subjects);
  }

  /** Starts changes, and returns what must work with them. The ledger is written first. */
  private Set<String> begin(List<Change> arrived) {
    Set<String> subjects = new HashSet<>(target.vitals().working());
    if (arrived.stream().anyMatch(it -> it.isRelease() || changes.fallbackOf(it).isPresent())) {
      subjects.add(Vitals.DRIVERS);
    }
    // With no core before them, nothing can be compared.
    if (!subjects.contains(Vitals.CORE)) {
      subjects.clear();
    }
    for (Change change : arrived) {
      changes.update(change, it -> it.started(target.now()));
      // It stops running, and must not take the blame for its successor.
      changes.fallbackOf(change).ifPresent(it -> changes.update(it.change(), Entry::stopped));
      monitors.put(change.id(), new Monitor(target.now(), true));
    }
    changes.bringBack(arrived);
    changes.settle();
    return subjects;
  }

  /** Unless they pass, the suspects are left out until the verdict is enforced. */
  private Verdict compare(List<Change> suspects, Set<String> subjects) {
    if (suspects.isEmpty() || subjects.isEmpty()) {
      return Verdict.PASSED;
    }
    boolean last =
        suspects.stream().anyMatch(it -> it.isRelease() || ledger().get(it).attempts() > 0);
    try {
      return new Trial(new Swap(suspects), changes.jarsOf(suspects)).compare(subjects, last);
    } catch (CancellationException stopping) {
      // The gateway's last picture needs jars that are known to work.
      changes.leaveOut(suspects);
      throw stopping;
    }
  }

  private void enforce(Verdict verdict, List<Change> tried) {
    for (Change change : tried.stream().filter(changes::mayRun).toList()) {
      switch (verdict.result()) {
        case PASSED -> changes.update(change, Entry::passed);
        case OUTAGE, UNCLEAR -> enforceOutage(verdict, change);
        case SLOW -> changes.setAside(change, new Failure(Failure.Kind.SLOW, verdict.cause()));
        case FAULTY -> changes.setAside(change, new Failure(Failure.Kind.FAULTY, verdict.cause()));
      }
    }
    changes.bringBack(tried);
    changes.settle();
    changes.tidy();
    monitors.keySet().retainAll(ledger().running().stream().map(Entry::id).toList());
  }

  private void enforceOutage(Verdict verdict, Change change) {
    if (ledger().get(change).state().isProvisional()) {
      changes.setAside(change, new Failure(Failure.Kind.OUTAGE, verdict.cause()));
      return;
    }
    boolean unclear = verdict.result() == Result.UNCLEAR;
    LOG.info(
        "{} {}: {} without it too",
        change,
        unclear ? "cannot be judged yet" : "is not to blame",
        verdict.cause());
    changes.update(change, Entry::passed);
    monitorOf(change).sawOutage(unclear, target.now());
  }

  private Monitor monitorOf(Change change) {
    return monitors.computeIfAbsent(change.id(), id -> new Monitor(target.now(), false));
  }

  private static List<Change> newestOfEachPlace(Stream<Entry> entries) {
    Set<String> places = new HashSet<>();
    return entries.map(Entry::change).filter(it -> places.add(it.place())).toList();
  }

  private final class Swap implements Trial.Swap {
    private final List<Change> suspects;
    private final boolean offered;

    Swap(List<Change> suspects) {
      this.suspects = suspects;
      offered =
          suspects.stream()
              .anyMatch(it -> it.release().isPresent() && ledger().get(it).state().isProvisional());
    }

    @Override
    public Vitals vitals() {
      Vitals vitals = target.vitals();
      return offered && !canReceive.getAsBoolean()
          ? vitals.with(Vitals.BROKER, UNREACHABLE)
          : vitals;
    }

    @Override
    public boolean runNew() {
      LOG.info("Trying {} once more", suspects);
      changes.bringBack(suspects);
      changes.settle();
      boolean started = suspects.stream().allMatch(changes::mayRun);
      if (!started) {
        runOld();
      }
      return started;
    }

    @Override
    public void runOld() {
      LOG.info("Trying what ran before {}", suspects);
      changes.leaveOut(suspects);
      changes.settle();
    }

    @Override
    public void pause() {
      target.pause();
    }
  }
}

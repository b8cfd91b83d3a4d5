package io.segmenta.deploy.trial;

import io.segmenta.deploy.ledger.Change;
import io.segmenta.deploy.ledger.Entry;
import io.segmenta.deploy.ledger.Failure;
import io.segmenta.deploy.ledger.Ledger;
import io.segmenta.deploy.ledger.Release;
import io.segmenta.deploy.ledger.Releases;
import io.segmenta.deploy.ledger.State;
import io.segmenta.deploy.store.Jar;
import io.segmenta.deploy.store.Store;
import io.segmenta.deploy.trial.Trial.Outcome;
import io.segmenta.deploy.trial.Trial.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Starts a trial when a change arrives, may have broken something, or is due for a retry. Apart
 * from {@link Releases}, for one thread at a time.
 */
public final class Trials implements Releases {
  private static final Logger LOG = LoggerFactory.getLogger(Trials.class);

  /** The trial of a sound jar takes seconds, in which a faulty one would go on. */
  private static final Comparator<Entry> LEAST_TRUSTED_FIRST =
      Comparator.comparingInt(Entry::trust).thenComparingLong(it -> -it.since());

  private final Store store;
  private final Target target;
  private final Changes changes;
  private final TrialRunner runner;
  private final Runnable queued;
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
    this.queued = queued;
    changes = new Changes(store, target);
    runner = new TrialRunner(changes, target, releaseTrial, () -> canReceive.getAsBoolean());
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
   * nothing to compare with, and {@link #watch} finds the faulty ones later.
   *
   * @param files all that are there, whole or not
   */
  public void start(List<Jar> whole, Set<String> files) {
    changes.resume(whole, files);
    List<Entry> starting = ledger().running();
    store
        .ledger()
        .update(all -> all.map(it -> starting.contains(it) ? it.started(target.now()) : it));
    starting.forEach(it -> runner.monitorOf(it.change()));
    changes.settle();
    ledger().running().forEach(it -> target.deployed(jarsOf(it)));
    changes.tidy();
  }

  /** Follows a change of {@code deploy/}. */
  public void follow(List<Jar> arrived, Set<String> files) {
    List<String> places = files.stream().map(Change::placeOf).toList();
    Predicate<Entry> gone = it -> !it.isRelease() && !places.contains(it.place());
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
      runner.tryJars(fresh);
      retry(it -> it.failedAs(Failure.Kind.UNRESOLVED) && !it.isRelease());
    }
    changes.tidy();
  }

  /** Tries a queued release, retries what is due, and checks what runs. */
  public void watch() {
    ledger().all().stream()
        .filter(it -> it.state() == State.QUEUED)
        .forEach(it -> runner.tryRelease(it.change()));
    long now = target.now();
    Predicate<Entry> old = it -> it.young() && now - it.since() >= Timing.YOUNG.toNanos();
    store.ledger().update(all -> all.map(it -> old.test(it) ? it.noLongerYoung() : it));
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
    Outcome outcome = tried ? runner.compareAll(List.of(change)) : Outcome.PASSED;
    if (outcome.result() == Result.PASSED && ledger().get(change).failure().isEmpty()) {
      store
          .ledger()
          .update(all -> all.update(change, it -> it.started(target.now())).accepted(change));
    }
    runner.apply(outcome, List.of(change));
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
    Snapshot snapshot = target.snapshot();
    for (Entry entry : ledger().running().stream().sorted(LEAST_TRUSTED_FIRST).toList()) {
      Change change = entry.change();
      Set<String> subjects = brokenBy(entry, snapshot);
      if (subjects.isEmpty()) {
        changes.update(change, it -> runner.monitorOf(change).promote(it, target.now()));
      } else if (changes.mayRun(change) && runner.monitorOf(change).isDue(subjects, target.now())) {
        Outcome outcome = runner.compare(List.of(change), subjects);
        runner.apply(outcome, List.of(change));
        unexplained |= outcome.result() == Result.OUTAGE || outcome.result() == Result.UNCLEAR;
        snapshot = target.snapshot();
      }
    }
    if (unexplained) {
      trySuspectsTogether(snapshot);
    }
  }

  // Of two faulty changes, each makes the other's fault look like an outage.
  private void trySuspectsTogether(Snapshot snapshot) {
    List<Change> suspects = new ArrayList<>();
    Set<String> subjects = new HashSet<>();
    for (Entry entry : ledger().running()) {
      Set<String> own = brokenBy(entry, snapshot);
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
      if (runner.compare(suspects, subjects).isRegression()) {
        suspects.stream()
            .filter(changes::mayRun)
            .toList()
            .forEach(alone -> runner.tryJars(List.of(alone)));
      }
      runner.apply(Outcome.PASSED, suspects);
    }
  }

  private Set<String> brokenBy(Entry entry, Snapshot snapshot) {
    boolean hasFallback = changes.fallbackOf(entry.change()).isPresent();
    return runner
        .monitorOf(entry.change())
        .observe(entry, jarsOf(entry), snapshot, hasFallback, target.now());
  }

  private void retry(Predicate<Entry> due) {
    List<Change> retried = newestOfEachPlace(ledger().setAside().stream().filter(due));
    if (!retried.isEmpty()) {
      retried.forEach(changes::refresh);
      runner.tryJars(retried);
    }
  }

  private static List<Change> newestOfEachPlace(Stream<Entry> entries) {
    Set<String> places = new HashSet<>();
    return entries.map(Entry::change).filter(it -> places.add(it.place())).toList();
  }
}

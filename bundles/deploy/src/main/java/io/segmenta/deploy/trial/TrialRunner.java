package io.segmenta.deploy.trial;

import io.segmenta.api.health.ProblemKind;
import io.segmenta.deploy.ledger.Change;
import io.segmenta.deploy.ledger.Entry;
import io.segmenta.deploy.ledger.Failure;
import io.segmenta.deploy.store.Jar;
import io.segmenta.deploy.trial.Trial.Outcome;
import io.segmenta.deploy.trial.Trial.Result;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes changes through a {@link Trial}, and records the outcome in the ledger. */
final class TrialRunner {
  private static final Logger LOG = LoggerFactory.getLogger(TrialRunner.class);

  private static final Symptom UNREACHABLE =
      Symptom.waiting(ProblemKind.BROKER, "no further release could come through it");

  private final Changes changes;
  private final Target target;
  private final Duration releaseTrial;
  private final BooleanSupplier canReceive;
  private final Map<String, Monitor> monitors = new HashMap<>();

  TrialRunner(Changes changes, Target target, Duration releaseTrial, BooleanSupplier canReceive) {
    this.changes = changes;
    this.target = target;
    this.releaseTrial = releaseTrial;
    this.canReceive = canReceive;
  }

  /** Sets aside only the jars that break something. An outage does not count against them. */
  void tryJars(List<Change> arrived) {
    Outcome outcome = compareAll(arrived);
    List<Change> started = arrived.stream().filter(changes::mayRun).toList();
    if (outcome.isRegression() && started.size() > 1) {
      started.forEach(alone -> tryJars(List.of(alone)));
    } else {
      apply(outcome, arrived);
      target.deployed(changes.jarsOf(started.stream().filter(changes::mayRun).toList()));
    }
  }

  void tryRelease(Change release) {
    LOG.info("Trying {}", release);
    changes.refresh(release);
    Outcome outcome;
    try {
      outcome = testRelease(release);
      if (outcome.result() == Result.PASSED && changes.mayRun(release)) {
        changes.accept(release);
        LOG.info("Release {} runs", release.release().orElseThrow().serial());
      }
    } catch (CancellationException stopping) {
      // The next start rolls it back, as it would after a crash.
      throw stopping;
    } catch (IOException | RuntimeException e) {
      outcome = new Outcome(Result.OUTAGE, Words.cause(e));
    }
    apply(outcome, List.of(release));
  }

  /**
   * If the release is set aside on the way, the ledger has its failure and the outcome is ignored.
   */
  private Outcome testRelease(Change release) {
    Optional<Map<String, Map<String, Object>>> before = target.displays();
    Set<String> subjects = begin(List.of(release));
    if (!fits(release)) {
      return Outcome.PASSED;
    }
    subjects.removeAll(displaysOf(before, target.displays(), (settings, now) -> now == null));
    Outcome outcome = compare(List.of(release), subjects);
    // Once more, since the bundle that reads its files may only now be running.
    if (outcome.result() != Result.PASSED || !fits(release)) {
      return outcome;
    }
    List<Jar> jars = changes.jarsOf(List.of(release));
    target.deployed(jars);
    subjects.addAll(Set.of(Snapshot.CORE, Snapshot.BROKER, Snapshot.DRIVERS));
    subjects.addAll(
        displaysOf(target.displays(), before, (settings, was) -> !settings.equals(was)));
    outcome = new Trial(new Swap(List.of(release)), jars).awaitStable(subjects, releaseTrial);
    changes.review();
    return outcome;
  }

  /** Returns the displays whose settings in one configuration and another pass a test. */
  private static Set<String> displaysOf(
      Optional<Map<String, Map<String, Object>>> one,
      Optional<Map<String, Map<String, Object>>> other,
      BiPredicate<Object, @Nullable Object> test) {
    if (one.isEmpty() || other.isEmpty()) {
      return Set.of();
    }
    return one.get().entrySet().stream()
        .filter(it -> test.test(it.getValue(), other.get().get(it.getKey())))
        .map(it -> Snapshot.display(it.getKey()))
        .collect(Collectors.toSet());
  }

  private boolean fits(Change release) {
    if (changes.mayRun(release)) {
      target.applyRelease().ifPresent(failure -> changes.setAside(release, failure));
    }
    return changes.mayRun(release);
  }

  Outcome compareAll(List<Change> arrived) {
    Set<String> subjects = begin(arrived);
    return compare(arrived.stream().filter(changes::mayRun).toList(), subjects);
  }

  /** Starts changes, and returns what must work with them. The ledger is written first. */
  private Set<String> begin(List<Change> arrived) {
    Set<String> subjects = new HashSet<>(target.snapshot().working());
    if (arrived.stream().anyMatch(it -> it.isRelease() || changes.fallbackOf(it).isPresent())) {
      subjects.add(Snapshot.DRIVERS);
    }
    // With no core before them, nothing can be compared.
    if (!subjects.contains(Snapshot.CORE)) {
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

  /** Unless they pass, the suspects are left out until {@link #apply} is called. */
  Outcome compare(List<Change> suspects, Set<String> subjects) {
    if (suspects.isEmpty() || subjects.isEmpty()) {
      return Outcome.PASSED;
    }
    boolean noRetry =
        suspects.stream().anyMatch(it -> it.isRelease() || changes.ledger().get(it).attempts() > 0);
    try {
      return new Trial(new Swap(suspects), changes.jarsOf(suspects)).compare(subjects, noRetry);
    } catch (CancellationException stopping) {
      // The gateway's last picture needs jars that are known to work.
      changes.leaveOut(suspects);
      throw stopping;
    }
  }

  void apply(Outcome outcome, List<Change> tried) {
    for (Change change : tried.stream().filter(changes::mayRun).toList()) {
      switch (outcome.result()) {
        case PASSED -> changes.update(change, Entry::passed);
        case OUTAGE, UNCLEAR -> applyOutage(outcome, change);
        case SLOW -> changes.setAside(change, new Failure(Failure.Kind.SLOW, outcome.cause()));
        case FAULTY -> changes.setAside(change, new Failure(Failure.Kind.FAULTY, outcome.cause()));
      }
    }
    changes.bringBack(tried);
    changes.settle();
    changes.tidy();
    monitors.keySet().retainAll(changes.ledger().running().stream().map(Entry::id).toList());
  }

  private void applyOutage(Outcome outcome, Change change) {
    if (changes.ledger().get(change).state().isProvisional()) {
      changes.setAside(change, new Failure(Failure.Kind.OUTAGE, outcome.cause()));
      return;
    }
    boolean unclear = outcome.result() == Result.UNCLEAR;
    LOG.info(
        "{} {}: without it, too, {}",
        change,
        unclear ? "will be tried again" : "is not to blame",
        outcome.cause());
    changes.update(change, Entry::passed);
    monitorOf(change).sawOutage(unclear, target.now());
  }

  Monitor monitorOf(Change change) {
    return monitors.computeIfAbsent(change.id(), id -> new Monitor(target.now(), false));
  }

  private final class Swap implements Trial.Swap {
    private final List<Change> suspects;
    private final boolean offered;

    Swap(List<Change> suspects) {
      this.suspects = suspects;
      offered =
          suspects.stream()
              .anyMatch(
                  it ->
                      it.release().isPresent() && changes.ledger().get(it).state().isProvisional());
    }

    @Override
    public Snapshot snapshot() {
      Snapshot snapshot = target.snapshot();
      return offered && !canReceive.getAsBoolean()
          ? snapshot.with(Snapshot.BROKER, UNREACHABLE)
          : snapshot;
    }

    @Override
    public boolean runNew() {
      LOG.info("Trying {} once more", this);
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
      LOG.info("Trying what ran before {}", this);
      changes.leaveOut(suspects);
      changes.settle();
    }

    @Override
    public void pause() {
      target.pause();
    }

    @Override
    public String toString() {
      return suspects.stream().map(Change::toString).collect(Collectors.joining(", "));
    }
  }
}

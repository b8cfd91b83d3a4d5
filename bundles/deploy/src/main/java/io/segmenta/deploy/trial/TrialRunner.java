package io.segmenta.deploy.trial;

import io.segmenta.api.health.ProblemKind;
import io.segmenta.deploy.ledger.Change;
import io.segmenta.deploy.ledger.Entry;
import io.segmenta.deploy.ledger.Failure;
import io.segmenta.deploy.store.Jar;
import io.segmenta.deploy.trial.Trial.Result;
import io.segmenta.deploy.trial.Trial.Verdict;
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

/** Takes changes through a {@link Trial}, and enters the verdict in the ledger. */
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

  /** Keeps all that do no harm. An outage does not count against them. */
  void tryJars(List<Change> arrived) {
    Verdict verdict = compareAll(arrived);
    List<Change> started = arrived.stream().filter(changes::mayRun).toList();
    if (verdict.isHarm() && started.size() > 1) {
      started.forEach(alone -> tryJars(List.of(alone)));
    } else {
      enforce(verdict, arrived);
      target.deployed(changes.jarsOf(started.stream().filter(changes::mayRun).toList()));
    }
  }

  void tryRelease(Change release) {
    LOG.info("Trying {}", release);
    changes.refresh(release);
    Verdict verdict;
    try {
      verdict = judgeRelease(release);
      if (verdict.result() == Result.PASSED && changes.mayRun(release)) {
        changes.accept(release);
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

  Verdict compareAll(List<Change> arrived) {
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
  Verdict compare(List<Change> suspects, Set<String> subjects) {
    if (suspects.isEmpty() || subjects.isEmpty()) {
      return Verdict.PASSED;
    }
    boolean last =
        suspects.stream().anyMatch(it -> it.isRelease() || changes.ledger().get(it).attempts() > 0);
    try {
      return new Trial(new Swap(suspects), changes.jarsOf(suspects)).compare(subjects, last);
    } catch (CancellationException stopping) {
      // The gateway's last picture needs jars that are known to work.
      changes.leaveOut(suspects);
      throw stopping;
    }
  }

  void enforce(Verdict verdict, List<Change> tried) {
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
    monitors.keySet().retainAll(changes.ledger().running().stream().map(Entry::id).toList());
  }

  private void enforceOutage(Verdict verdict, Change change) {
    if (changes.ledger().get(change).state().isProvisional()) {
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
    public Vitals vitals() {
      Vitals vitals = target.vitals();
      return offered && !canReceive.getAsBoolean()
          ? vitals.with(Vitals.BROKER, UNREACHABLE)
          : vitals;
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

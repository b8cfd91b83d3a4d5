package io.segmenta.deploy;

import io.segmenta.deploy.TrackRecord.Standing;
import io.segmenta.deploy.Trial.Result;
import io.segmenta.deploy.Trial.Verdict;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts jars on trial, as they arrive or when they come under suspicion, and acts on verdicts. */
final class TrialRunner {
  private static final Logger LOG = LoggerFactory.getLogger(TrialRunner.class);

  /** The trial of a sound jar takes seconds, in which a faulty one would go on. */
  private static final Comparator<Candidate> LEAST_TRUSTED_FIRST =
      Comparator.comparing((Candidate it) -> it.record.standing)
          .thenComparingLong(it -> -it.probation.startedAt());

  private final JarSlots jarSlots;
  private final Supplier<Vitals> vitals;
  private final Runnable writeHistory;
  private final Runnable pause;
  private final LongSupplier clock;

  /**
   * Makes a runner that has the history written before any jar starts. For one thread at a time.
   */
  TrialRunner(
      JarSlots jarSlots,
      Supplier<Vitals> vitals,
      Runnable writeHistory,
      Runnable pause,
      LongSupplier clock) {
    this.jarSlots = jarSlots;
    this.vitals = vitals;
    this.writeHistory = writeHistory;
    this.pause = pause;
    this.clock = clock;
  }

  /** Starts jars, and keeps all that do no harm. An outage does not count against them. */
  void admit(List<Candidate> arrived) {
    Verdict verdict = tryOut(arrived, false);
    List<Candidate> started = arrived.stream().filter(it -> it.unfit().isEmpty()).toList();
    boolean harm = verdict.result() == Result.SLOW || verdict.result() == Result.FAULTY;
    if (harm && started.size() > 1) {
      started.forEach(alone -> admit(List.of(alone)));
    } else {
      started.forEach(candidate -> enforce(verdict, candidate));
      jarSlots.settle();
    }
  }

  /** Starts jars and judges them. Unless they pass, they are left benched or set aside. */
  Verdict tryOut(List<Candidate> arrived, boolean last) {
    Set<String> subjects = new HashSet<>(vitals.get().working());
    if (last || arrived.stream().anyMatch(jarSlots::hasFallback)) {
      subjects.add(Vitals.DRIVERS);
    }
    for (Candidate candidate : arrived) {
      candidate.pardon();
      candidate.probation.begin(clock.getAsLong(), true);
    }
    writeHistory.run();
    jarSlots.settle();
    List<Candidate> started = arrived.stream().filter(Candidate::mayRun).toList();
    return started.isEmpty() || !subjects.contains(Vitals.CORE)
        ? new Verdict(Result.PASSED, "")
        : judge(started, subjects, last);
  }

  /** Looks at the running jars, and tries those that are suspected of a failure. */
  void watch() {
    Vitals now = vitals.get();
    for (Candidate candidate : jarSlots.running().stream().sorted(LEAST_TRUSTED_FIRST).toList()) {
      boolean release = candidate.place.equals(JarSlots.RELEASE);
      Set<String> subjects =
          candidate.probation.observe(now, jarSlots.hasFallback(candidate), clock.getAsLong());
      if (!subjects.isEmpty() && !candidate.jars.isEmpty()) {
        enforce(judge(List.of(candidate), subjects, release), candidate);
        jarSlots.settle();
        now = vitals.get();
      }
    }
  }

  private Verdict judge(List<Candidate> suspects, Set<String> subjects, boolean last) {
    List<Jar> jars = suspects.stream().flatMap(candidate -> candidate.jars.stream()).toList();
    int slowness = suspects.stream().mapToInt(Candidate::slowness).max().orElse(1);
    Swap swap = new Swap(suspects, jars);
    try {
      return new Trial(swap, jars, slowness).judge(subjects, last);
    } catch (RuntimeException e) {
      // As when the gateway stops: its last picture needs jars that are known to work.
      suspects.forEach(candidate -> candidate.benched = true);
      throw e;
    }
  }

  private void enforce(Verdict verdict, Candidate candidate) {
    long now = clock.getAsLong();
    candidate.benched = false;
    if (candidate.unfit().isPresent()) {
      return;
    }
    switch (verdict.result()) {
      case PASSED -> candidate.probation.cleared(now);
      case OUTAGE -> {
        LOG.info("{} is not to blame: {} without it too", candidate.place, verdict.cause());
        candidate.probation.excused(now);
      }
      case UNCLEAR -> {
        LOG.info("{} cannot be judged yet: {} without it too", candidate.place, verdict.cause());
        candidate.probation.adjourned(now);
      }
      case SLOW, FAULTY -> {
        boolean slow = verdict.result() == Result.SLOW;
        candidate.record.standing = Standing.NEW;
        candidate.setAside(
            new Unfit(
                slow ? Unfit.Kind.SLOW : Unfit.Kind.FAULTY,
                "set aside%s: with it %s".formatted(slow ? " for now" : "", verdict.cause())),
            now);
      }
    }
  }

  private final class Swap implements Trial.Stage {
    private final List<Candidate> suspects;
    private final List<Jar> jars;

    Swap(List<Candidate> suspects, List<Jar> jars) {
      this.suspects = suspects;
      this.jars = jars;
    }

    @Override
    public Vitals vitals() {
      return vitals.get();
    }

    @Override
    public boolean runNew() {
      LOG.info("Trying {} once more", jars);
      suspects.forEach(candidate -> candidate.benched = false);
      jarSlots.settle();
      boolean started = suspects.stream().allMatch(Candidate::mayRun);
      if (!started) {
        runOld();
      }
      return started;
    }

    @Override
    public void runOld() {
      LOG.info("Trying what ran before {}", jars);
      suspects.forEach(candidate -> candidate.benched = true);
      jarSlots.settle();
    }

    @Override
    public void pause() {
      pause.run();
    }
  }
}

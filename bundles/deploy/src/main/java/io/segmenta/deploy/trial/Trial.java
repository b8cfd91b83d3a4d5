package io.segmenta.deploy.trial;

import static io.segmenta.deploy.trial.Timing.GRACE;
import static io.segmenta.deploy.trial.Timing.LONG_WAIT;
import static io.segmenta.deploy.trial.Timing.SHORT_WAIT;
import static io.segmenta.deploy.trial.Timing.STEP;

import io.segmenta.deploy.store.Jar;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Tests a change by its effect on the gateway. If something fails, the previous version is tried.
 * The change is faulty only if the same thing fails with it and works without it twice in a row. A
 * chip that is unplugged or plugged in meanwhile does not follow that pattern.
 */
final class Trial {
  /** A hang explains fewer failed writes than this, and chance fewer outages. */
  private static final int TOO_MANY = 3;

  /** What a trial acts on. */
  interface Swap {
    Snapshot snapshot();

    /** Runs the change, and tells whether it has started. */
    boolean runNew();

    void runOld();

    /** Waits one {@link Timing#STEP}. */
    void pause();
  }

  enum Result {
    PASSED,
    /** Something fails, and nothing shows that the change is the cause. */
    OUTAGE,
    /** It fails without the change too, but in another way, so the outage may hide a fault. */
    UNCLEAR,
    /** It is better without the change, which may only have needed more time. */
    SLOW,
    FAULTY
  }

  /** The cause is only for people. */
  record Outcome(Result result, String cause) {
    static final Outcome PASSED = new Outcome(Result.PASSED, "");

    boolean isRegression() {
      return result == Result.SLOW || result == Result.FAULTY;
    }
  }

  private final Swap swap;
  private final Collection<Jar> jars;

  Trial(Swap swap, Collection<Jar> jars) {
    this.swap = swap;
    this.jars = jars;
  }

  /**
   * Compares the change, which runs, with what ran before. Unless it passes, the previous version
   * is left running.
   *
   * @param noRetry whether a slow change gets its longer timeout now, since it will get no retry
   */
  Outcome compare(Set<String> subjects, boolean noRetry) {
    Map<String, Symptom> failing = await(subjects, SHORT_WAIT);
    for (boolean second = false; !failing.isEmpty(); second = true) {
      Map<String, Symptom> withOld = awaitOld(failing.keySet());
      Map<String, Symptom> regressions = new TreeMap<>(failing);
      regressions.keySet().removeAll(withOld.keySet());
      if (regressions.isEmpty()) {
        return outage(failing, withOld);
      }
      boolean maybeSlow = regressions.values().stream().allMatch(Symptom::mayBeSlow);
      if (!second && maybeSlow && !noRetry) {
        return new Outcome(Result.SLOW, "with it " + describe(regressions));
      }
      if (second || !swap.runNew()) {
        return new Outcome(Result.FAULTY, "with it " + describe(regressions));
      }
      failing = await(regressions.keySet(), maybeSlow ? GRACE : SHORT_WAIT);
    }
    return Outcome.PASSED;
  }

  /** Waits until all subjects have worked for a time without a break. Short outages restart it. */
  Outcome awaitStable(Set<String> subjects, Duration time) {
    Duration healthy = Duration.ZERO;
    Duration troubled = Duration.ZERO;
    for (int outages = 0; ; swap.pause()) {
      Snapshot snapshot = swap.snapshot();
      Map<String, Symptom> failing = symptoms(snapshot, subjects);
      // Unless the core is away, a display that is not even configured was removed by an edit.
      if (snapshot.working().contains(Snapshot.CORE)) {
        failing
            .keySet()
            .removeIf(it -> !it.equals(Snapshot.DRIVERS) && !snapshot.failing().containsKey(it));
      }
      if (failing.isEmpty()) {
        if (healthy.compareTo(time) >= 0) {
          return Outcome.PASSED;
        }
        healthy = healthy.plus(STEP);
        troubled = Duration.ZERO;
        continue;
      }
      Optional<Symptom> driver = snapshot.ofDrivers(jars).filter(it -> !it.mayBeSlow());
      if (driver.isPresent()) {
        return new Outcome(Result.FAULTY, driver.get().problem().message());
      }
      outages += healthy.isZero() ? 0 : 1;
      if (troubled.compareTo(GRACE) >= 0 || outages > TOO_MANY) {
        return new Outcome(Result.OUTAGE, describe(failing));
      }
      healthy = Duration.ZERO;
      troubled = troubled.plus(STEP);
    }
  }

  private Map<String, Symptom> awaitOld(Set<String> failing) {
    swap.runOld();
    // The old drivers are not on trial, and one of them may look like a new one.
    Set<String> subjects = new HashSet<>(failing);
    subjects.remove(Snapshot.DRIVERS);
    return await(subjects, LONG_WAIT);
  }

  /** Waits until each subject works or has had its time, and returns those that do not work. */
  private Map<String, Symptom> await(Set<String> subjects, Duration limit) {
    Map<String, Long> errorsBefore = new HashMap<>();
    Duration steady = Duration.ZERO;
    for (Duration waited = Duration.ZERO; ; waited = waited.plus(STEP)) {
      Snapshot snapshot = swap.snapshot();
      Map<String, Symptom> failing = symptoms(snapshot, subjects);
      Set<String> pending = new HashSet<>();
      for (Map.Entry<String, Symptom> each : failing.entrySet()) {
        Symptom symptom = each.getValue();
        long errors =
            symptom.errors() - errorsBefore.merge(each.getKey(), symptom.errors(), Math::min);
        boolean certain = symptom.isBug() || (!symptom.mayBeSlow() && errors >= TOO_MANY);
        if (!certain && waited.compareTo(limitOf(each.getKey(), limit)) < 0) {
          pending.add(each.getKey());
        }
      }
      steady = failing.isEmpty() ? steady.plus(STEP) : Duration.ZERO;
      // A core that is never idle has had the time to notice a hang.
      if (failing.isEmpty() && (snapshot.idle() || steady.compareTo(SHORT_WAIT) > 0)) {
        return failing;
      }
      failing.keySet().removeAll(pending);
      // A dark display does not wait for the broker.
      if (!failing.isEmpty() && Set.of(Snapshot.BROKER).containsAll(pending)) {
        return failing;
      }
      swap.pause();
    }
  }

  private Map<String, Symptom> symptoms(Snapshot snapshot, Set<String> subjects) {
    Map<String, Symptom> failing = new TreeMap<>();
    subjects.forEach(
        subject -> snapshot.symptom(subject, jars).ifPresent(it -> failing.put(subject, it)));
    return failing;
  }

  private static Duration limitOf(String subject, Duration limit) {
    return subject.equals(Snapshot.BROKER) && limit.compareTo(LONG_WAIT) < 0 ? LONG_WAIT : limit;
  }

  private static Outcome outage(Map<String, Symptom> withNew, Map<String, Symptom> withOld) {
    boolean alike =
        withOld.entrySet().stream()
            .allMatch(
                old -> old.getValue().isLike(withNew.getOrDefault(old.getKey(), Snapshot.ABSENT)));
    return new Outcome(alike ? Result.OUTAGE : Result.UNCLEAR, describe(withOld));
  }

  private static String describe(Map<String, Symptom> failing) {
    Map.Entry<String, Symptom> first = failing.entrySet().iterator().next();
    String others = failing.size() == 1 ? "" : ", and " + (failing.size() - 1) + " more failed too";
    // Not "stopped": a display that the change adds may never have worked.
    return "%s did not work (%s)%s"
        .formatted(first.getKey(), first.getValue().problem().message(), others);
  }
}

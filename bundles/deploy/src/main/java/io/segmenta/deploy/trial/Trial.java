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
 * Judges a change by its effect. What fails with it is tried with what ran before. Only what fails,
 * works, fails and works again is its fault: a chip that is unplugged or plugged in meanwhile does
 * not follow that pattern.
 */
final class Trial {
  /** More failed writes than a hang accounts for, and more outages than chance does. */
  private static final int TOO_MANY = 3;

  /** What a trial acts on. */
  interface Swap {
    Vitals vitals();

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

  /** A result, and its evidence for people. */
  record Verdict(Result result, String cause) {
    static final Verdict PASSED = new Verdict(Result.PASSED, "");

    boolean isHarm() {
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
   * Compares the change, which runs, with what ran before. Unless it passes, that runs again.
   *
   * @param last whether slowness must be ruled out now, rather than in a retry
   */
  Verdict compare(Set<String> subjects, boolean last) {
    Map<String, Symptom> failing = await(subjects, SHORT_WAIT);
    for (boolean second = false; !failing.isEmpty(); second = true) {
      Map<String, Symptom> withOld = awaitOld(failing.keySet());
      Map<String, Symptom> cured = new TreeMap<>(failing);
      cured.keySet().removeAll(withOld.keySet());
      if (cured.isEmpty()) {
        return outage(failing, withOld);
      }
      boolean maybeSlow = cured.values().stream().allMatch(Symptom::mayBeSlow);
      if (!second && maybeSlow && !last) {
        return new Verdict(Result.SLOW, "with it " + describe(cured));
      }
      if (second || !swap.runNew()) {
        return new Verdict(Result.FAULTY, "with it " + describe(cured));
      }
      failing = await(cured.keySet(), maybeSlow ? GRACE : SHORT_WAIT);
    }
    return Verdict.PASSED;
  }

  /** Waits until all subjects have worked for a time without a break. Each outage has its grace. */
  Verdict endure(Set<String> subjects, Duration time) {
    Duration healthy = Duration.ZERO;
    Duration troubled = Duration.ZERO;
    for (int outages = 0; ; swap.pause()) {
      Vitals vitals = swap.vitals();
      Map<String, Symptom> failing = symptoms(vitals, subjects);
      // Unless the core is away, a display that is not even configured was removed by an edit.
      if (vitals.working().contains(Vitals.CORE)) {
        failing
            .keySet()
            .removeIf(it -> !it.equals(Vitals.DRIVERS) && !vitals.failing().containsKey(it));
      }
      if (failing.isEmpty()) {
        if (healthy.compareTo(time) >= 0) {
          return Verdict.PASSED;
        }
        healthy = healthy.plus(STEP);
        troubled = Duration.ZERO;
        continue;
      }
      Optional<Symptom> driver = vitals.ofDrivers(jars).filter(it -> !it.mayBeSlow());
      if (driver.isPresent()) {
        return new Verdict(Result.FAULTY, driver.get().problem().message());
      }
      outages += healthy.isZero() ? 0 : 1;
      if (troubled.compareTo(GRACE) >= 0 || outages > TOO_MANY) {
        return new Verdict(Result.OUTAGE, describe(failing));
      }
      healthy = Duration.ZERO;
      troubled = troubled.plus(STEP);
    }
  }

  private Map<String, Symptom> awaitOld(Set<String> failing) {
    swap.runOld();
    // The old drivers are not on trial, and one of them may look like a new one.
    Set<String> subjects = new HashSet<>(failing);
    subjects.remove(Vitals.DRIVERS);
    return await(subjects, LONG_WAIT);
  }

  /** Waits until each subject works or has had its time, and returns those that do not work. */
  private Map<String, Symptom> await(Set<String> subjects, Duration limit) {
    Map<String, Long> errorsBefore = new HashMap<>();
    Duration steady = Duration.ZERO;
    for (Duration waited = Duration.ZERO; ; waited = waited.plus(STEP)) {
      Vitals vitals = swap.vitals();
      Map<String, Symptom> failing = symptoms(vitals, subjects);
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
      if (failing.isEmpty() && (vitals.idle() || steady.compareTo(SHORT_WAIT) > 0)) {
        return failing;
      }
      failing.keySet().removeAll(pending);
      // A dark display does not wait for the broker.
      if (!failing.isEmpty() && Set.of(Vitals.BROKER).containsAll(pending)) {
        return failing;
      }
      swap.pause();
    }
  }

  private Map<String, Symptom> symptoms(Vitals vitals, Set<String> subjects) {
    Map<String, Symptom> failing = new TreeMap<>();
    subjects.forEach(
        subject -> vitals.symptom(subject, jars).ifPresent(it -> failing.put(subject, it)));
    return failing;
  }

  private static Duration limitOf(String subject, Duration limit) {
    return subject.equals(Vitals.BROKER) && limit.compareTo(LONG_WAIT) < 0 ? LONG_WAIT : limit;
  }

  private static Verdict outage(Map<String, Symptom> withNew, Map<String, Symptom> withOld) {
    boolean alike =
        withOld.entrySet().stream()
            .allMatch(
                old -> old.getValue().isLike(withNew.getOrDefault(old.getKey(), Vitals.ABSENT)));
    return new Verdict(alike ? Result.OUTAGE : Result.UNCLEAR, describe(withOld));
  }

  private static String describe(Map<String, Symptom> failing) {
    Map.Entry<String, Symptom> first = failing.entrySet().iterator().next();
    String others = failing.size() == 1 ? "" : ", and " + (failing.size() - 1) + " more failed too";
    // Not "stopped": a display that the change adds may never have worked.
    return "%s did not work (%s)%s"
        .formatted(first.getKey(), first.getValue().problem().message(), others);
  }
}

package io.segmenta.deploy.trial;

import io.segmenta.api.health.ProblemKind;
import io.segmenta.deploy.ledger.Backoff;
import io.segmenta.deploy.ledger.Entry;
import io.segmenta.deploy.ledger.State;
import io.segmenta.deploy.store.Jar;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Watches one running change between its trials, and says when it needs another. */
final class Monitor {
  /** During a long outage, the trials slow to about one an hour. */
  private static final int LAST_STEP = 6;

  /** About a minute, for a change that may keep the chip dark once it is back. */
  private static final int LAST_STEP_IF_UNCLEAR = 2;

  private final long recentUntil;
  private long nextTrial = Long.MIN_VALUE;
  private int step;
  private boolean working = true;
  private long since;

  /**
   * @param arrived false if it has only started with the gateway
   */
  Monitor(long now, boolean arrived) {
    since = now;
    recentUntil = arrived ? now + Timing.RECENT.toNanos() : Long.MIN_VALUE;
  }

  /** Notes a trial that has found an outage, and delays the next. */
  void sawOutage(boolean unclear, long now) {
    step = Math.min(step, unclear ? LAST_STEP_IF_UNCLEAR : LAST_STEP);
    nextTrial = now + Backoff.delay(step++).toNanos();
  }

  /** Returns the entry in the state that it has reached by working since the last failure. */
  Entry promote(Entry entry, long now) {
    if (!working || !entry.state().mayRun() || now - since < Timing.GRACE.toNanos()) {
      return entry;
    }
    return now - since < Timing.YOUNG.toNanos() ? entry.passed() : entry.proven();
  }

  /**
   * Returns the failing subjects that the change may have broken.
   *
   * @param hasFallback whether an earlier jar of the same file would run instead
   */
  Set<String> observe(
      Entry entry, List<Jar> jars, Snapshot snapshot, boolean hasFallback, long now) {
    Set<String> subjects = new TreeSet<>();
    snapshot
        .failing()
        .forEach(
            (subject, symptom) -> {
              if (isSuspect(entry, jars, subject, symptom, now)) {
                subjects.add(subject);
              }
            });
    // The core itself goes back from a failed driver to the shipped one, but to no other.
    boolean driverFailed =
        (hasFallback || entry.isRelease()) && snapshot.ofDrivers(jars).isPresent();
    if (driverFailed) {
      subjects.add(Snapshot.DRIVERS);
    }
    if (working != subjects.isEmpty()) {
      working = subjects.isEmpty();
      since = now;
    }
    boolean replaceable =
        hasFallback || driverFailed || jars.stream().noneMatch(snapshot::isOnlyDriver);
    return replaceable ? subjects : Set.of();
  }

  /** Tells whether the trouble with these subjects has lasted long enough for a trial. */
  boolean isDue(Set<String> subjects, long now) {
    // A network may come up well after the gateway.
    Duration grace = subjects.equals(Set.of(Snapshot.BROKER)) ? Timing.LONG_WAIT : Timing.GLITCH;
    return now - since >= grace.toNanos() && now >= nextTrial;
  }

  private boolean isSuspect(
      Entry entry, List<Jar> jars, String subject, Symptom symptom, long now) {
    // An upgrade can leave a proven jar without a bridge, and then no release could mend that.
    boolean noBridge =
        subject.equals(Snapshot.BROKER) && symptom.problem().kind() == ProblemKind.PLUGIN;
    if (entry.state() == State.PROVEN && now >= recentUntil && !symptom.isBug() && !noBridge) {
      return false;
    }
    boolean isDisplay = !subject.equals(Snapshot.CORE) && !subject.equals(Snapshot.BROKER);
    return (entry.state() == State.NEW && isDisplay && !symptom.equals(Snapshot.ABSENT))
        || jars.stream().anyMatch(jar -> symptom.pointsAt(jar.symbolicName()));
  }
}

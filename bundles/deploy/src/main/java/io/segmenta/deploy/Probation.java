package io.segmenta.deploy;

import io.segmenta.deploy.TrackRecord.Standing;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Keeps an eye on running jars: lets trust in them grow, and says when they need a trial. */
final class Probation {
  /** Outlasts the system's watchdog, which ends a gateway that the jars have frozen. */
  private static final Duration SUSPECT_OF_DEATHS = Duration.ofMinutes(2);

  /** After their arrival. Much later, an outage is far likelier a loose wire than the jars. */
  private static final Duration SUSPECT_OF_OUTAGES = Duration.ofMinutes(10);

  /** Several refreshes of each chip, which stand in for the trial of jars found at the start. */
  private static final Duration PASS = Duration.ofSeconds(20);

  /** Lets a glitch pass, and leaves time to bring the jars before back within 10 s. */
  private static final Duration DISPLAY_GRACE = Duration.ofSeconds(2);

  /** A network may come up well after the gateway. */
  private static final Duration BROKER_GRACE = Duration.ofSeconds(10);

  /** A chip that stays unplugged is the cause of ever fewer trials. */
  private static final Duration FIRST_REST = Duration.ofSeconds(7);

  /** The rest between two trials ends at about an hour. */
  private static final int MOST_DOUBLINGS = 9;

  /** About a minute, for jars that would keep the chip dark once it is back. */
  private static final int MOST_DOUBLINGS_IN_DOUBT = 3;

  private final List<Jar> jars;
  private final TrackRecord record;
  private long startedAt;
  private long suspectUntil = Long.MIN_VALUE;
  private long restUntil = Long.MIN_VALUE;
  private boolean well = true;
  private long changedAt;
  private int trials;

  Probation(List<Jar> jars, TrackRecord record) {
    this.jars = jars;
    this.record = record;
  }

  /** Notes that the jars are about to start, because they have arrived or the gateway has. */
  void begin(long now, boolean arrived) {
    record.onTrial = true;
    startedAt = now;
    changedAt = now;
    suspectUntil = arrived ? now + SUSPECT_OF_OUTAGES.toNanos() : suspectUntil;
  }

  long startedAt() {
    return startedAt;
  }

  /** Ends the suspicion of deaths, once it is time. */
  void age(long now, boolean running) {
    if (record.onTrial && now - startedAt >= SUSPECT_OF_DEATHS.toNanos()) {
      record.onTrial = false;
      record.deaths = running ? 0 : record.deaths;
    }
  }

  /** Notes a trial that has found no fault. */
  void cleared(long now) {
    record.standing = record.standing == Standing.NEW ? Standing.PASSED : record.standing;
    restUntil = now + (FIRST_REST.toNanos() << Math.min(trials, MOST_DOUBLINGS));
  }

  /** Notes a trial that has put a failure down to an outage. */
  void excused(long now) {
    cleared(now);
    trials++;
  }

  /** Notes a trial in which an outage may have hidden a fault. */
  void adjourned(long now) {
    trials = Math.min(trials, MOST_DOUBLINGS_IN_DOUBT);
    excused(now);
  }

  /**
   * Takes the vitals while the jars run, and returns the subjects that they should be tried on.
   *
   * @param hasFallback whether other jars of their place would run instead
   */
  Set<String> observe(Vitals vitals, boolean hasFallback, long now) {
    Set<String> subjects = new TreeSet<>();
    vitals.failing().keySet().stream()
        .filter(subject -> isSuspect(subject, vitals, now))
        .forEach(subjects::add);
    if (hasFallback && vitals.symptom(Vitals.DRIVERS, jars).isPresent()) {
      subjects.add(Vitals.DRIVERS);
    }
    if (well != subjects.isEmpty()) {
      well = subjects.isEmpty();
      changedAt = now;
    }
    if (well) {
      promote(Duration.ofNanos(now - changedAt));
      return subjects;
    }
    Duration grace = subjects.equals(Set.of(Vitals.BROKER)) ? BROKER_GRACE : DISPLAY_GRACE;
    boolean replaceable = hasFallback || jars.stream().noneMatch(vitals::isOnlyDriver);
    boolean due = now - changedAt >= grace.toNanos() && (trials == 0 || now >= restUntil);
    return replaceable && due ? subjects : Set.of();
  }

  private void promote(Duration wellFor) {
    if (wellFor.compareTo(SUSPECT_OF_DEATHS) >= 0) {
      record.standing = Standing.PROVEN;
    } else if (wellFor.compareTo(PASS) >= 0 && record.standing == Standing.NEW) {
      record.standing = Standing.PASSED;
    }
  }

  private boolean isSuspect(String subject, Vitals vitals, long now) {
    Symptom symptom = vitals.symptom(subject, jars).orElseThrow();
    boolean bug = symptom.kind() == Symptom.Kind.BUG;
    if (record.standing == Standing.PROVEN && now >= suspectUntil && !bug) {
      return false;
    }
    boolean isDisplay = !subject.equals(Vitals.CORE) && !subject.equals(Vitals.BROKER);
    return (record.standing == Standing.NEW && isDisplay)
        || jars.stream()
            .anyMatch(
                jar ->
                    symptom.suspects().contains(jar.symbolicName())
                        || symptom.cause().contains(" " + jar.file() + " "));
  }
}

package io.segmenta.deploy;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Jars that run together or not at all: one of {@code deploy/}, or all of a release. */
final class Candidate {
  /** A full disk is no fault of the jars, so these tries do not become rarer. */
  private static final Duration ROOM_RETRY = Duration.ofSeconds(5);

  /** Each try of jars that really hang costs an outage, so the tries soon become rare. */
  private static final Duration FIRST_SLOW_RETRY = Duration.ofSeconds(30);

  /** Each step makes the wait four times as long, up to about 34 hours. */
  private static final int MOST_SLOW_STEPS = 6;

  /** Jars that were too slow get up to eight times the usual time. */
  private static final int MOST_DOUBLINGS = 3;

  private static final Duration RESTARTS_RETRY = Duration.ofMinutes(10);

  final String place;
  final TrackRecord record;
  final Probation probation;
  List<Jar> jars;

  /** Whether it is left out for a moment, to see how the gateway does without it. */
  boolean benched;

  private @Nullable Unfit unfit;
  private long retryAt = Long.MAX_VALUE;
  private int slowTries;

  Candidate(String place, List<Jar> jars, TrackRecord record) {
    this.place = place;
    this.jars = List.copyOf(jars);
    this.record = record;
    probation = new Probation(this.jars, record);
  }

  /** Returns what the history knows these jars by. */
  static String idOf(List<Jar> jars) {
    return jars.stream().map(Jar::identity).sorted().collect(Collectors.joining(" "));
  }

  /** Has its jars read from other files of the same content. */
  void relocate(UnaryOperator<Jar> move) {
    jars = jars.stream().map(move).toList();
  }

  boolean mayRun() {
    return unfit == null && !benched;
  }

  Optional<Unfit> unfit() {
    return Optional.ofNullable(unfit);
  }

  boolean isSetAsideFor(Unfit.Kind kind) {
    return unfit != null && unfit.kind() == kind;
  }

  /** Returns the multiple of the usual patience that it gets, for having been slow before. */
  int slowness() {
    return 1 << Math.min(slowTries, MOST_DOUBLINGS);
  }

  /** Takes over the extra time that an earlier try of the same jars has earned. */
  void inheritSlowness(Candidate earlier) {
    if (idOf(jars).equals(idOf(earlier.jars))) {
      slowTries = earlier.slowTries;
    }
  }

  void setAside(Unfit why, long now) {
    unfit = why;
    benched = false;
    // One that hangs may yet take the process down with what it left behind.
    record.onTrial &= why.kind() == Unfit.Kind.SLOW;
    retryAt =
        switch (why.kind()) {
          case FAULTY, UNRESOLVED -> Long.MAX_VALUE;
          case NO_ROOM -> now + ROOM_RETRY.toNanos();
          case SLOW ->
              now + (FIRST_SLOW_RETRY.toNanos() << (2 * Math.min(slowTries++, MOST_SLOW_STEPS)));
          case RESTARTS -> now + RESTARTS_RETRY.toNanos();
        };
  }

  boolean isDueForRetry(long now) {
    return unfit != null && now >= retryAt;
  }

  void pardon() {
    unfit = null;
    benched = false;
  }
}

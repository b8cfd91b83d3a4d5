package io.segmenta.deploy.ledger;

import java.time.Duration;
import java.util.Optional;

/**
 * One change and how it has done. Each transition of the state machine is a method here.
 *
 * @param failure present while it is set aside
 * @param attempts how often it has been set aside, since it last ran for a while
 * @param deaths of the process soon after its start, in a row
 * @param young whether it started so recently that a death would count against it
 * @param since when it started or was set aside, by this run's monotonic clock. It is not stored.
 */
public record Entry(
    Change change,
    State state,
    Optional<Failure> failure,
    int attempts,
    int deaths,
    boolean young,
    long since) {

  /**
   * A release whose trial meets this many outages may be their cause, so the gateway stops its own
   * retries. A push still gets a trial, or whoever can cause outages could block a good release.
   */
  private static final int MAX_ATTEMPTS = 10;

  /** One death may be a power cut, so it takes a second to set a jar aside. */
  private static final int DEATHS = 2;

  /** More for what has run well before, since a failing power supply is then the likelier cause. */
  private static final int TRUSTED_DEATHS = 5;

  public static Entry of(Change change, State state) {
    return new Entry(change, state, Optional.empty(), 0, 0, false, 0);
  }

  public String id() {
    return change.id();
  }

  public String place() {
    return change.place();
  }

  public boolean isRelease() {
    return change.isRelease();
  }

  public Optional<Release> release() {
    return change.release();
  }

  public boolean failedAs(Failure.Kind kind) {
    return failure.filter(it -> it.kind() == kind).isPresent();
  }

  /** Tells whether it may run again from the files on the disk. */
  public boolean needsFiles() {
    return change.release().isEmpty() || (state != State.DROPPED && state != State.REJECTED);
  }

  /** Returns the time from its failure to its automatic retry, if it gets one. */
  public Optional<Duration> retryDelay() {
    return failure
        .filter(it -> state == State.WAITING || (state == State.DROPPED && attempts < MAX_ATTEMPTS))
        .map(it -> Backoff.delay(it.kind().firstStep + Math.max(0, attempts - 1)));
  }

  /** Says why it is set aside. */
  public String message() {
    String cause = failure.orElseThrow().cause();
    if (change.release().isEmpty()) {
      return "%s: set aside%s: %s"
          .formatted(change, state == State.WAITING ? " for now" : "", cause);
    }
    String next =
        retryDelay().isPresent() ? ", and may be tried again" : ", and waits for another push";
    return "%s was rolled back%s: %s".formatted(change, state == State.REJECTED ? "" : next, cause);
  }

  /** It is about to start: for the first time, with the gateway, or in a retry. */
  public Entry started(long now) {
    State next = state == State.QUEUED ? State.TRIAL : resumedState();
    return new Entry(change, next, Optional.empty(), attempts, deaths, change.hasJars(), now);
  }

  /** It has worked, or has done no worse than what ran before. */
  public Entry passed() {
    return state == State.NEW || state == State.TRIAL ? in(State.PASSED) : this;
  }

  public Entry proven() {
    return in(State.PROVEN);
  }

  /** It started too long ago to be blamed for a death. If it still runs, its counts are reset. */
  public Entry noLongerYoung() {
    return state.mayRun() ? new Entry(change, state, failure, 0, 0, false, since) : stopped();
  }

  /** It has been stopped on purpose, so it is not to blame for the next death. */
  public Entry stopped() {
    return new Entry(change, state, failure, attempts, deaths, false, since);
  }

  public Entry failed(Failure why, long now) {
    // A full disk is no fault of the files, so its retries do not become rarer.
    boolean counts = why.kind() != Failure.Kind.NO_ROOM || state.isProvisional();
    int tries = attempts + (counts ? 1 : 0);
    boolean mustBeFetched =
        state.isProvisional()
            || why.kind() == Failure.Kind.DAMAGED
            || (change.release().isPresent() && tries >= MAX_ATTEMPTS);
    State later = mustBeFetched ? State.DROPPED : State.WAITING;
    State next = why.isTemporary() ? later : State.REJECTED;
    // One that hangs may yet take the process down with what it left behind.
    boolean suspect = young && why.kind() == Failure.Kind.SLOW && next == State.WAITING;
    return new Entry(change, next, Optional.of(why), tries, deaths, suspect, now);
  }

  public Entry withChange(Change listed) {
    return new Entry(listed, state, failure, attempts, deaths, young, since);
  }

  /**
   * Returns a rank for the blame after a death, which goes to the young entries of the lowest rank.
   */
  public int trust() {
    return state == State.PROVEN ? 2 : (state == State.PASSED ? 1 : 0);
  }

  /** The gateway starts. Only deaths, and the failures of releases, are remembered across that. */
  Entry restarted(boolean blamed, long now) {
    int died = deaths + (blamed ? 1 : 0);
    if (state.isProvisional()) {
      return failed(new Failure(Failure.Kind.OUTAGE, "the gateway stopped during its trial"), now);
    }
    if (!needsFiles() || failedAs(Failure.Kind.RESTARTS)) {
      return new Entry(change, state, failure, attempts, deaths, false, now);
    }
    int tries = change.isRelease() || died >= TRUSTED_DEATHS ? attempts : 0;
    Entry resumed = new Entry(change, resumedState(), Optional.empty(), tries, died, false, now);
    boolean trusted = change.isRelease() || state == State.PROVEN;
    if (died < (trusted ? TRUSTED_DEATHS : DEATHS)) {
      return resumed;
    }
    String cause = "the gateway died %d times in a row soon after starting it".formatted(died);
    return resumed.failed(
        new Failure(trusted ? Failure.Kind.RESTARTS : Failure.Kind.FAULTY, cause), now);
  }

  private State resumedState() {
    if (state.mayRun()) {
      return state;
    }
    if (change.isRelease()) {
      return State.PASSED;
    }
    return failedAs(Failure.Kind.RESTARTS) ? State.PROVEN : State.NEW;
  }

  private Entry in(State next) {
    return new Entry(change, next, failure, attempts, deaths, young, since);
  }
}

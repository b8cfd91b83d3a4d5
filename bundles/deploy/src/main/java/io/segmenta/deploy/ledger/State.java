package io.segmenta.deploy.ledger;

/** Where a change stands. {@link Entry} has the transitions, and the manual a table of them. */
public enum State {
  /** A release is stored, and waits for its trial. */
  QUEUED,
  /** A release runs, and is rolled back by anything that goes wrong, even an outage. */
  TRIAL,
  /** A jar runs, and has not yet been seen to work. */
  NEW,
  /** What worked before it came has worked with it. */
  PASSED,
  /** It has worked for two minutes, the time in which a death counts against it. */
  PROVEN,
  /** It is set aside for a temporary cause, and is retried from the disk. */
  WAITING,
  /** A release is set aside for a temporary cause, and must be fetched again. */
  DROPPED,
  /** It is at fault. */
  REJECTED;

  /** Tells whether it runs, unless a newer change of its place does. */
  public boolean mayRun() {
    return this == TRIAL || this == NEW || this == PASSED || this == PROVEN;
  }

  /** Tells whether it is a release that has yet to be accepted. */
  public boolean isProvisional() {
    return this == QUEUED || this == TRIAL;
  }
}

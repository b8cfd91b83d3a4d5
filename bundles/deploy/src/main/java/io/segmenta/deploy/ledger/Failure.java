package io.segmenta.deploy.ledger;

/**
 * Why a change is set aside.
 *
 * @param cause for people only
 */
public record Failure(Kind kind, String cause) {
  /** Decides whether, and how soon, another try makes sense. */
  public enum Kind {
    FAULTY(0),
    /** It lacks a package, which another jar may bring. */
    UNRESOLVED(0),
    /** A chip, the broker or the power failed during a release's trial. */
    OUTAGE(0),
    NO_ROOM(0),
    /** Its files are no longer as they were stored. */
    DAMAGED(0),
    /** It timed out. The retry may cost an outage, so it comes later. */
    SLOW(2),
    /** The process keeps dying, though it has run well before: the power supply is suspect. */
    RESTARTS(4);

    /** The step of the {@link Backoff} at which its retries begin. */
    final int firstStep;

    Kind(int firstStep) {
      this.firstStep = firstStep;
    }
  }

  /** Tells whether the same files may well work later, with no other change. */
  public boolean isTemporary() {
    return kind != Kind.FAULTY && kind != Kind.UNRESOLVED;
  }
}

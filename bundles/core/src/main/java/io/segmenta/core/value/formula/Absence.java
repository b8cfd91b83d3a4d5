package io.segmenta.core.value.formula;

import io.segmenta.support.text.Words;
import java.util.Optional;

/**
 * Why there is no value.
 *
 * @param cause in a user's words
 * @param input the named value in which the cause lies, if not in this one
 */
public record Absence(String cause, Optional<String> input, Kind kind) {
  /** The sort of reason, for programs. Its name is a label of the metrics. */
  public enum Kind {
    /** Nothing has come yet. */
    WAITING,
    STALE,
    /** The device is not known to be there. */
    OFFLINE,
    /** The system clock is not set. */
    CLOCK,
    /** What came says that there is no value. */
    MISSING,
    /** What came cannot be worked out. This is reported as a problem. */
    FAULT
  }

  public static Absence of(Kind kind, String cause) {
    return new Absence(cause, Optional.empty(), kind);
  }

  public static Absence missing(String cause) {
    return new Absence(cause, Optional.empty(), Kind.MISSING);
  }

  public static Absence fault(String cause) {
    return new Absence(cause, Optional.empty(), Kind.FAULT);
  }

  public static Absence waiting(String cause) {
    return of(Kind.WAITING, cause);
  }

  public boolean isWaiting() {
    return kind == Kind.WAITING;
  }

  /** Tells whether it is a fault of this very value, and not of one that it uses. */
  public boolean isOwnFault() {
    return kind == Kind.FAULT && input.isEmpty();
  }

  /** Returns it as the user of a named value sees it. In a chain, the first cause is kept. */
  public Absence of(String name) {
    return input.isPresent() ? this : new Absence(cause, Optional.of(name), kind);
  }

  @Override
  public String toString() {
    return input.map(name -> Words.quote(name) + " has no value: ").orElse("") + cause;
  }
}

package io.segmenta.core.value;

import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.health.ProblemList;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.support.text.Durations;
import java.util.Optional;

/** Keeps a problem raised for each value that is stale, lost or refused. */
final class ValueProblems {
  /** The same before and after an edit, so that a problem keeps the time at which it began. */
  private record Place(Optional<String> display, String target) {}

  private final ProblemList health;

  ValueProblems(ProblemList health) {
    this.health = health;
  }

  /** Takes a value that has just been worked out. */
  void review(LiveValue value, Moment now) {
    Optional<String> cause = isListed(value) ? cause(value, now) : Optional.empty();
    if (cause.isEmpty()) {
      health.clear(place(value));
      return;
    }
    HealthProblem problem =
        HealthProblem.of(
            ProblemKind.VALUE, FailureMode.FAILED, Statuses.place(value) + ": " + cause.get());
    health.raise(place(value), value.group.display.map(problem::onDisplay).orElse(problem));
  }

  /** Clears the problems of the values that an edit has removed. */
  void replaced(ValueGroup old, ValueGroup next) {
    old.byTarget.values().stream()
        .filter(value -> !next.byTarget.containsKey(value.target))
        .forEach(value -> health.clear(place(value)));
  }

  private static boolean isListed(LiveValue value) {
    return value.declaration.listed() && value.availabilityOf == null;
  }

  // What only passes on the absence of another value is no problem of its own.
  private static Optional<String> cause(LiveValue value, Moment now) {
    Optional<Absence> lost =
        value.reading().absence().filter(it -> !it.isWaiting() && it.input().isEmpty());
    boolean stale = value.isStale(now);
    if (lost.isPresent() && (stale || value.binding != null)) {
      return lost.map(Absence::cause);
    }
    return value
        .refusals
        .seriousCause()
        .or(
            () ->
                value
                    .definition
                    .staleAfter()
                    .filter(limit -> stale && value.binding != null)
                    .map(limit -> "no reading has come within " + Durations.format(limit)));
  }

  private static Place place(LiveValue value) {
    return new Place(value.group.display, value.target);
  }
}

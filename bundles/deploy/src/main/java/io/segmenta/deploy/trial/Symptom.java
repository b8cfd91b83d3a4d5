package io.segmenta.deploy.trial;

import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import java.util.Set;

/**
 * Why something does not work. The problem's message is passed on, and never read.
 *
 * @param errors how many attempts have failed so far, where they are counted
 * @param involved the symbolic names of bundles that may be to blame, beside a known culprit
 * @param settled whether the core has bound all plug-ins, so that waiting will not help
 */
public record Symptom(HealthProblem problem, long errors, Set<String> involved, boolean settled) {
  /** Returns one that may only be a slow start. */
  public static Symptom waiting(ProblemKind kind, String cause, String... involved) {
    return new Symptom(
        HealthProblem.of(kind, FailureMode.STARTING, cause), 0, Set.of(involved), false);
  }

  public boolean mayBeSlow() {
    FailureMode mode = problem.mode();
    return mode == FailureMode.STARTING
        || mode == FailureMode.HANGS
        || (mode == FailureMode.MISSING && !settled);
  }

  /** Tells whether a plug-in has thrown an unexpected exception. */
  boolean isBug() {
    return problem.mode() == FailureMode.THREW;
  }

  boolean pointsAt(String bundle) {
    return involved.contains(bundle)
        || problem.culprit().filter(it -> it.bundle().equals(bundle)).isPresent();
  }

  boolean isLike(Symptom other) {
    return problem.kind() == other.problem.kind()
        && problem.mode() == other.problem.mode()
        && problem.culprit().equals(other.problem.culprit());
  }
}

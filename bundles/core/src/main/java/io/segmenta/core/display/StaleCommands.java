package io.segmenta.core.display;

import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.health.ProblemList;
import java.util.List;

/** Keeps a problem raised for each part of a display whose command has gone stale. */
final class StaleCommands {
  private final String display;
  private final ProblemList health;
  private List<String> raised = List.of();

  StaleCommands(String display, ProblemList health) {
    this.display = display;
    this.health = health;
  }

  void set(List<String> causes) {
    if (!causes.equals(raised)) {
      raised = causes;
      health.set(this, causes.stream().map(this::problem).toList());
    }
  }

  private HealthProblem problem(String cause) {
    return HealthProblem.of(ProblemKind.VALUE, FailureMode.FAILED, cause).onDisplay(display);
  }
}

package io.segmenta.mqtt.common;

import io.segmenta.api.follow.Intake;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.gateway.Memory;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.health.ProblemList;
import io.segmenta.internal.history.CommandHistory;
import java.util.Optional;

/**
 * The services of the core that the bridge needs.
 *
 * @param history empty under a core of version 0.1.0
 * @param health the problems that this bridge has, which end with it
 */
public record CoreServices(
    Gateway gateway,
    Problems problems,
    Memory memory,
    Intake intake,
    Optional<CommandHistory> history,
    ProblemList health) {

  /** Raises a problem with the broker that stays until its key is cleared, and reports it once. */
  public void raise(Object key, String message) {
    if (health.problems().stream().noneMatch(known -> known.message().equals(message))) {
      health.raise(key, HealthProblem.of(ProblemKind.BROKER, FailureMode.REFUSED, message));
      problems.report(Problem.of(message));
    }
  }
}

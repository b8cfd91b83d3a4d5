package io.segmenta.core.plan;

import io.segmenta.api.gateway.Finding;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.internal.config.MissingPanel;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What keeps a chip, or a whole display, from running.
 *
 * @param missingPlugin the cause of the first finding of that kind
 */
public record Obstacles(List<Finding> findings, Optional<HealthProblem> missingPlugin) {
  /** Returns the first of the findings. */
  Optional<HealthProblem> problem() {
    return findings.isEmpty() ? Optional.empty() : Optional.of(problem(findings.get(0)));
  }

  /** Tells whether more is wrong than that a plug-in is missing. */
  boolean hasFault() {
    return findings.stream().anyMatch(it -> it.kind() != Finding.Kind.MISSING_PLUGIN);
  }

  Obstacles and(List<Finding> more) {
    return new Obstacles(Stream.concat(findings.stream(), more.stream()).toList(), missingPlugin);
  }

  private HealthProblem problem(Finding finding) {
    return switch (finding.kind()) {
      case MISSING_PLUGIN ->
          missingPlugin.orElseThrow().withMessage("waiting for a bundle: " + finding.cause());
      case PANEL -> refusal("line " + finding.panelLine() + " of its panel: " + finding.cause());
      case SETTING ->
          refusal((MissingPanel.is(finding) ? "waiting for its panel: " : "") + finding.cause());
    };
  }

  private static HealthProblem refusal(String cause) {
    return HealthProblem.of(ProblemKind.CONFIGURATION, FailureMode.REFUSED, cause);
  }
}

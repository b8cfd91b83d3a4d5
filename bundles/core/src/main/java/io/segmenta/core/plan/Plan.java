package io.segmenta.core.plan;

import io.segmenta.api.gateway.Finding;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.layout.Panel;
import io.segmenta.core.content.Content;
import io.segmenta.core.plugin.DriverRefusal;
import io.segmenta.core.plugin.Encoder;
import io.segmenta.core.plugin.Route;
import io.segmenta.core.settings.DisplaySettings;
import io.segmenta.internal.config.MissingPanel;
import io.segmenta.support.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How one display would run. What could not be worked out is empty, and a finding says why.
 *
 * @param panel {@link Content#NO_PANEL} for a display that has none
 * @param singleLines the way to the machine's GPIO lines, for buttons and a driver's own lines
 * @param chipKeys the chip's numbers of the keys that are no buttons
 * @param missingPlugin the cause of the first finding of that kind
 * @param objections of the drivers that were preferred to the encoder's, or of all if it has none
 */
public record Plan(
    DisplaySettings settings,
    Optional<Panel> panel,
    Optional<Encoder> encoder,
    Optional<Route> route,
    Optional<Route> singleLines,
    Map<String, Integer> chipKeys,
    List<Finding> findings,
    Optional<HealthProblem> missingPlugin,
    List<DriverRefusal> objections) {

  /** Returns what keeps the display from running: the first of the findings. */
  public Optional<HealthProblem> problem() {
    return findings.stream().findFirst().map(this::problem);
  }

  /** Returns what is amiss, but does not keep the display from running. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    Map<Pin, String> unreachable =
        encoder.map(it -> it.abilities().unreachablePins()).orElse(Map.of());
    for (Pin pin : panel.map(it -> it.pins().pins()).orElse(List.of())) {
      if (unreachable.containsKey(pin)) {
        warnings.add("pin %s of its panel stays dark: %s".formatted(pin, unreachable.get(pin)));
      }
    }
    whyNoButtons().ifPresent(warnings::add);
    return warnings;
  }

  /** Returns the one of the warnings that a missing bundle causes. */
  public Optional<String> whyNoButtons() {
    boolean wantsButtons = !settings.buttons().isEmpty() && !settings.hardware().isSimulated();
    return wantsButtons && singleLines.isEmpty() && findings.isEmpty()
        ? Optional.of("its buttons cannot be read: they need the bundle transport-gpio")
        : Optional.empty();
  }

  /** Returns this plan as it is, or with no routes if it wants what another display's plan has. */
  public Plan beside(Plan other) {
    List<LineUse> taken = other.realLines();
    List<Finding> clashes =
        realLines().stream().flatMap(use -> use.clashWith(taken).stream()).toList();
    if (clashes.isEmpty()
        && route.isPresent()
        && other.route.filter(route.get()::collidesWith).isPresent()) {
      clashes = List.of(collision(route.get(), other.settings.id(), other.route.get()));
    }
    if (clashes.isEmpty()) {
      return this;
    }
    List<Finding> all = new ArrayList<>(findings);
    all.addAll(clashes);
    return new Plan(
        settings,
        panel,
        encoder,
        Optional.empty(),
        Optional.empty(),
        chipKeys,
        all,
        missingPlugin,
        objections);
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

  /** Returns the lines of the machine that it takes. */
  List<LineUse> realLines() {
    boolean takesAny = route.isPresent() || singleLines.isPresent();
    return takesAny && !settings.hardware().isSimulated()
        ? LineUse.of(settings, encoder)
        : List.of();
  }

  private Finding collision(Route own, String otherId, Route other) {
    String cause =
        own.leadsToSamePlace(other)
            ? "display %s is already at %s".formatted(Words.quote(otherId), other.endpoint())
            : "display %s at %s would answer together with this one: give each a channel"
                .formatted(Words.quote(otherId), other.endpoint());
    return new Finding(settings.id(), Finding.Kind.SETTING, List.of("bus"), 0, cause);
  }
}

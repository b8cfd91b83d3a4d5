package io.segmenta.core.plan;

import io.segmenta.api.gateway.Finding;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.core.plugin.PluginException;
import io.segmenta.internal.config.MissingPanel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Collects what is wrong with one display. */
final class Findings {
  private final String display;
  private final List<Finding> all = new ArrayList<>();
  private Optional<PluginException> firstMissing = Optional.empty();

  Findings(String display) {
    this.display = display;
  }

  void setting(String cause, String... path) {
    all.add(new Finding(display, Finding.Kind.SETTING, List.of(path), 0, cause));
  }

  void missing(PluginException cause, String key) {
    all.add(new Finding(display, Finding.Kind.MISSING_PLUGIN, List.of(key), 0, cause.whatItDid()));
    firstMissing = firstMissing.or(() -> Optional.of(cause));
  }

  Optional<HealthProblem> firstMissing() {
    return firstMissing.map(PluginException::problem);
  }

  void missingPanel(String cause) {
    all.add(MissingPanel.of(display, cause));
  }

  void panel(int line, String cause) {
    all.add(new Finding(display, Finding.Kind.PANEL, List.of("panel"), line, cause));
  }

  Findings fresh() {
    return new Findings(display);
  }

  void addAll(Findings others) {
    all.addAll(others.all);
    firstMissing = firstMissing.or(() -> others.firstMissing);
  }

  void add(Finding finding) {
    all.add(finding);
  }

  List<Finding> list() {
    return List.copyOf(all);
  }
}

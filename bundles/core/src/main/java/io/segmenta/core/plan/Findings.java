package io.segmenta.core.plan;

import io.segmenta.api.gateway.Finding;
import io.segmenta.core.plugin.PluginException;
import io.segmenta.internal.config.MissingPanel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Collects what is wrong with one display, or with one of its chips. */
final class Findings {
  private final String display;
  private final List<String> prefix;
  private final List<Finding> all = new ArrayList<>();
  private Optional<PluginException> firstMissing = Optional.empty();

  Findings(String display) {
    this(display, List.of());
  }

  /**
   * @param prefix the keys that lead from the display to the settings
   */
  Findings(String display, List<String> prefix) {
    this.display = display;
    this.prefix = prefix;
  }

  void setting(String cause, String... path) {
    add(Finding.Kind.SETTING, List.of(path), 0, cause);
  }

  void missing(PluginException cause, String key) {
    add(Finding.Kind.MISSING_PLUGIN, List.of(key), 0, cause.whatItDid());
    firstMissing = firstMissing.or(() -> Optional.of(cause));
  }

  void missingPanel(String cause) {
    add(Finding.Kind.SETTING, MissingPanel.PATH, 0, cause);
  }

  void panel(int line, String cause) {
    add(Finding.Kind.PANEL, List.of("panel"), line, cause);
  }

  Findings fresh() {
    return new Findings(display, prefix);
  }

  void addAll(Findings others) {
    all.addAll(others.all);
    firstMissing = firstMissing.or(() -> others.firstMissing);
  }

  List<Finding> list() {
    return List.copyOf(all);
  }

  Obstacles obstacles() {
    return new Obstacles(list(), firstMissing.map(PluginException::problem));
  }

  private void add(Finding.Kind kind, List<String> path, int panelLine, String cause) {
    List<String> whole = Stream.concat(prefix.stream(), path.stream()).toList();
    all.add(new Finding(display, kind, whole, panelLine, cause));
  }
}

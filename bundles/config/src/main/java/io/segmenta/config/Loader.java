package io.segmenta.config;

import io.segmenta.api.gateway.Checker;
import io.segmenta.api.gateway.Finding;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Applies the files if they are sound, and else leaves the last good configuration running. */
final class Loader {
  private static final Logger LOG = LoggerFactory.getLogger(Loader.class);

  /** Where a sound configuration goes. */
  interface Target {
    void apply(Configurations configurations) throws IOException;
  }

  private final Home home;
  private final Checker checker;
  private final Target target;
  private final Map<String, Map<String, Object>> inherited;
  private @Nullable Configurations running;
  private List<String> faults = List.of();
  private Set<Path> files = Set.of();

  /**
   * Makes one that has loaded nothing yet.
   *
   * @param inherited the displays that run already, as after a restart of this bundle or the core
   */
  Loader(Home home, Checker checker, Map<String, Map<String, Object>> inherited, Target target) {
    this.home = home;
    this.checker = checker;
    this.inherited = inherited;
    this.target = target;
  }

  /** Reads and applies the files, and returns the faults that kept it from that. */
  synchronized List<String> load() {
    Draft draft = new Draft(home);
    draft.check(checker, finding -> isFault(finding, draft.configurations()));
    files = draft.files();
    faults = draft.faults();
    if (faults.isEmpty() && !draft.configurations().equals(running)) {
      try {
        target.apply(draft.configurations());
        if (running != null) {
          LOG.info("The edited configuration applies");
        }
        running = draft.configurations();
      } catch (IOException e) {
        faults = List.of(home.configuration() + ":1: cannot be applied: " + Words.cause(e));
      }
    }
    return faults;
  }

  synchronized boolean isFaulty() {
    return !faults.isEmpty();
  }

  synchronized Set<Path> files() {
    return files;
  }

  /** A new display may wait for a bundle, but a typing error must not stop one that runs. */
  private boolean isFault(Finding finding, Configurations edited) {
    if (finding.kind() != Finding.Kind.MISSING_PLUGIN) {
      return true;
    }
    Map<String, Object> before =
        (running == null ? inherited : running.displays()).get(finding.display());
    Map<String, Object> after = edited.displays().getOrDefault(finding.display(), Map.of());
    String key = finding.path().get(0);
    return before != null && !Objects.equals(before.get(key), after.get(key));
  }
}

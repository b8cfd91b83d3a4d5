package io.segmenta.config;

import io.segmenta.api.gateway.Checker;
import io.segmenta.api.gateway.Finding;
import io.segmenta.api.gateway.Rejection;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.input.Fault;
import io.segmenta.internal.config.Part;
import io.segmenta.internal.config.ReleaseConfiguration;
import io.segmenta.support.keys.ChipProperties;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Applies the gateway's own files together with the release's, if they have no faults. Otherwise it
 * tries the release with the last good copy of the gateway's own files. If that has faults too,
 * nothing changes.
 */
final class Loader {
  private static final Logger LOG = LoggerFactory.getLogger(Loader.class);

  /** Receives each valid configuration. */
  interface Target {
    void apply(Configurations configurations) throws IOException;
  }

  /** Where the configuration that runs has come from. */
  private enum Origin {
    NOWHERE("nothing runs: there is no earlier configuration"),
    FILES("the last good configuration keeps running"),
    LAST_GOOD("the gateway has started from the last good configuration"),
    OWN_FILES("the gateway has started without the release's configuration");

    private final String summary;

    Origin(String instead) {
      summary = "The configuration files have faults, so " + instead;
    }
  }

  private final Home home;
  private final Checker checker;
  private final Target target;
  private final LastGoodFile lastGood;
  private final Map<String, Map<String, Object>> inherited;
  private Origin origin;
  private List<String> releaseFaults = List.of();
  private volatile Optional<Applied> running = Optional.empty();
  private volatile Set<Path> variableFiles = Set.of();

  /**
   * @param inherited the displays that run already, as after a restart of this bundle or the core
   */
  Loader(Home home, Checker checker, Map<String, Map<String, Object>> inherited, Target target) {
    this.home = home;
    this.checker = checker;
    this.target = target;
    this.inherited = inherited;
    lastGood = new LastGoodFile(home);
    origin = inherited.isEmpty() ? Origin.NOWHERE : Origin.FILES;
  }

  /** Reads and applies the files, and returns why they were not applied. */
  synchronized Optional<Rejection> load() {
    Optional<Applied> last = last();
    Layer release = Layer.release(home);
    Draft draft = new Draft(home, Layer.own(home), release);
    variableFiles = draft.variableFiles();
    List<String> faults = faults(draft, release, last);
    releaseFaults = faults;
    try {
      if (faults.isEmpty()) {
        Applied next = applied(draft, release, last);
        apply(next, Origin.FILES);
        lastGood.save(next);
        return Optional.empty();
      }
      if (last.isPresent()) {
        fallBackOn(last.get(), release);
      } else if (!isRunning() && release.configuration().isPresent()) {
        startWithout(release);
      }
    } catch (IOException e) {
      faults = List.of(home.configuration() + ":1: cannot be applied: " + Words.cause(e));
      releaseFaults = faults;
    }
    return Optional.of(new Rejection(origin.summary, faults));
  }

  synchronized Optional<HealthProblem> whyNotSaved() {
    return lastGood.whyNotSaved();
  }

  /** Returns the faults that kept the release from running at the last load. */
  synchronized List<String> releaseFaults() {
    return releaseFaults;
  }

  /** Returns the faults that segmenta.yaml would have with this text. */
  synchronized List<Fault> check(String text) {
    Draft draft = new Draft(home, Layer.own(home, text), Layer.release(home));
    Map<String, Map<String, Object>> before = displaysOf(last());
    draft.check(checker, faultUnless(draft, finding -> isUnchanged(finding, before, draft)));
    return draft.faultsOfText();
  }

  /** Returns the faults that would keep a release from running here. */
  synchronized List<String> check(ReleaseConfiguration candidate) {
    Layer release = Layer.release(candidate);
    Optional<Applied> last = last();
    Map<String, Map<String, Object>> before = displaysOf(last);
    Consumer<Draft> check =
        draft -> {
          // Only the trial can tell what the release's own bundles make of it.
          if (!candidate.withBundles()) {
            draft.check(checker, faultUnless(draft, it -> isUnchanged(it, before, draft)));
          }
        };
    Draft draft = new Draft(home, Layer.own(home), release);
    check.accept(draft);
    if (draft.faults().isEmpty()) {
      return List.of();
    }
    Optional<Draft> withLastGood = last.map(it -> Draft.ofLastGood(home, it, release));
    withLastGood.ifPresent(check);
    return withLastGood.orElse(draft).faults();
  }

  /** Tells whether any configuration has been applied. */
  synchronized boolean isRunning() {
    return origin != Origin.NOWHERE;
  }

  /** Returns what runs, without waiting. */
  List<Part> parts() {
    return running.map(Applied::parts).orElse(List.of());
  }

  /** Returns the properties of the displays that run, without waiting. */
  Map<String, Map<String, Object>> displays() {
    return running.map(it -> it.configurations().displays()).orElse(Map.of());
  }

  /** Tells, without waiting, whether a variable is read from this file. */
  boolean readsVariableFrom(Path file) {
    return variableFiles.contains(file);
  }

  private void fallBackOn(Applied last, Layer release) throws IOException {
    Draft draft = Draft.ofLastGood(home, last, release);
    releaseFaults = faults(draft, release, Optional.of(last));
    Applied next = releaseFaults.isEmpty() ? applied(draft, release, Optional.of(last)) : last;
    if (!isRunning()) {
      apply(next, Origin.LAST_GOOD);
    } else if (next.equals(last)) {
      running = Optional.of(last);
    } else {
      apply(next, origin);
    }
    if (!next.equals(last)) {
      lastGood.save(next);
    }
  }

  /** Without this, a gateway with no last good copy could never fetch a corrected release. */
  private void startWithout(Layer release) throws IOException {
    Draft draft = new Draft(home, Layer.own(home), release.withoutConfiguration());
    if (faults(draft, release, Optional.empty()).isEmpty()) {
      apply(applied(draft, release, Optional.empty()), Origin.OWN_FILES);
    }
  }

  private void apply(Applied next, Origin from) throws IOException {
    if (!running.map(Applied::configurations).equals(Optional.of(next.configurations()))) {
      target.apply(next.configurations());
      if (running.isPresent()) {
        LOG.info("The edited configuration applies");
      }
    }
    running = Optional.of(next);
    origin = from;
  }

  private static Applied applied(Draft draft, Layer release, Optional<Applied> last) {
    List<String> releases =
        last.map(it -> it.releasesUpTo(release.id())).orElse(List.of(release.id()));
    return new Applied(draft.configurations(), draft.ownFiles(), draft.parts(), releases);
  }

  /**
   * A new display may wait for a bundle or a panel, but a typing error or a release must not stop
   * one that has run. Only a rollback may, since it takes away what the release had brought.
   */
  private List<String> faults(Draft draft, Layer release, Optional<Applied> last) {
    Map<String, Map<String, Object>> before = displaysOf(last);
    boolean rollback = last.filter(it -> it.isRollbackTo(release.id())).isPresent();
    Predicate<Finding> mayWait =
        it -> rollback || !before.containsKey(it.display()) || isUnchanged(it, before, draft);
    draft.check(checker, faultUnless(draft, mayWait));
    return draft.faults();
  }

  private static Predicate<Finding> faultUnless(Draft draft, Predicate<Finding> mayWait) {
    return finding -> {
      boolean mayCome =
          finding.kind() == Finding.Kind.MISSING_PLUGIN || draft.awaitsReleasePanel(finding);
      return !(mayCome && mayWait.test(finding));
    };
  }

  /** Tells whether the setting that a finding is about is the same as when it last ran. */
  private static boolean isUnchanged(
      Finding finding, Map<String, Map<String, Object>> before, Draft edited) {
    Map<String, Object> ran = before.get(finding.display());
    Map<String, Object> after =
        edited.configurations().displays().getOrDefault(finding.display(), Map.of());
    String key = ChipProperties.withinChip(finding.path()).get(0);
    // With no layout bundle to check it, an edited panel must not be saved as the last good one.
    List<String> keys = key.equals("panel") ? List.of(key, "panel-text") : List.of(key);
    if (ran == null) {
      return false;
    }
    Map<String, Object> chipThen = ChipProperties.at(ran, finding.path());
    Map<String, Object> chipNow = ChipProperties.at(after, finding.path());
    return keys.stream().allMatch(it -> Objects.equals(chipThen.get(it), chipNow.get(it)));
  }

  /** Returns what last ran, in this run of the gateway or else in the one before. */
  private Optional<Applied> last() {
    return running.or(lastGood::read);
  }

  private Map<String, Map<String, Object>> displaysOf(Optional<Applied> last) {
    return running.isEmpty() && !inherited.isEmpty()
        ? inherited
        : last.map(it -> it.configurations().displays()).orElse(Map.of());
  }
}

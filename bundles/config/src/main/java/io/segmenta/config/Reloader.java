package io.segmenta.config;

import io.segmenta.api.gateway.ConfigurationFiles;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.gateway.Rejection;
import io.segmenta.api.health.ProblemList;
import io.segmenta.api.input.Fault;
import io.segmenta.internal.config.Part;
import io.segmenta.internal.config.ReleaseConfiguration;
import io.segmenta.internal.config.RunningConfiguration;
import io.segmenta.support.files.PanelFolders;
import io.segmenta.support.health.GatewayOutages;
import io.segmenta.support.watch.FileWatch;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Loads the files again once an edit has settled, and reports their faults until they are gone. */
final class Reloader implements ConfigurationFiles, RunningConfiguration, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Reloader.class);

  /** Longer than the pauses within an editor's save. */
  private static final Duration QUIET_TIME = Duration.ofMillis(300);

  /** Lets the launcher ask first, so that faults which abort the start are printed only once. */
  private static final Duration FIRST_RETRY_DELAY = Duration.ofSeconds(5);

  /** Leaves room for the summary within the burst that {@link Problems} lets pass. */
  private static final int REPORTED_FAULTS = 15;

  private final Loader loader;
  private final Problems problems;
  private final Duration reminder;
  private final FileWatch watch;
  private final ProblemList health = new ProblemList();
  private volatile Optional<Rejection> rejection = Optional.empty();
  private volatile Runnable partsChanged = () -> {};
  private List<Problem> reported = List.of();
  private long reportedAt;

  /**
   * @param reminder how often remaining faults are reported again
   */
  Reloader(Home home, Loader loader, Problems problems, Duration reminder) {
    this.loader = loader;
    this.problems = problems;
    this.reminder = reminder;
    Map<Path, Predicate<String>> folders = new HashMap<>();
    // While there are faults any file may fix them, such as a password file that was missing.
    folders.put(
        home.etc(),
        name ->
            name.equals(Home.CONFIGURATION)
                || loader.readsVariableFrom(home.etc().resolve(name))
                || rejection.isPresent());
    folders.put(home.release(), ReleaseConfiguration.FILE::equals);
    PanelFolders.of(home.root()).forEach(folder -> folders.put(folder, PanelFolders::isPanel));
    watch = new FileWatch("segmenta-config", QUIET_TIME, folders, this::reload);
  }

  /** Loads the files, and follows them from now on. */
  synchronized void start() {
    load();
    retryWithin(FIRST_RETRY_DELAY);
    watch.start();
  }

  /** Loads the files, and returns their faults if no configuration can run. */
  synchronized List<String> fatalFaults() {
    load();
    if (!loader.isRunning()) {
      return rejection.map(Rejection::faults).orElse(List.of());
    }
    report();
    return List.of();
  }

  void whenPartsChange(Runnable listener) {
    partsChanged = listener;
  }

  ProblemList health() {
    return health;
  }

  /** Retries faulty files, since they may have lacked only this plug-in. */
  void pluginArrived() {
    retryWithin(QUIET_TIME);
  }

  @Override
  public Optional<Rejection> rejection() {
    return rejection;
  }

  @Override
  public synchronized Optional<Rejection> reload() {
    List<Part> before = parts();
    load();
    report();
    if (!parts().equals(before)) {
      partsChanged.run();
    }
    return rejection;
  }

  @Override
  public synchronized List<String> applyRelease() {
    reload();
    return loader.releaseFaults();
  }

  @Override
  public List<Part> parts() {
    return loader.parts();
  }

  @Override
  public Map<String, Map<String, Object>> displays() {
    return loader.displays();
  }

  @Override
  public List<String> check(ReleaseConfiguration release) {
    return loader.check(release);
  }

  @Override
  public List<Fault> check(String text) {
    return loader.check(text);
  }

  @Override
  public void close() {
    watch.close();
  }

  private void load() {
    rejection = loader.load();
    health.set(Rejection.class, rejection.map(GatewayOutages::ofConfiguration).orElse(List.of()));
    health.set(LastGoodFile.class, loader.whyNotSaved().stream().toList());
    loader.whyNotSaved().ifPresent(problem -> watch.callWithin(reminder));
  }

  private void retryWithin(Duration delay) {
    if (rejection.isPresent()) {
      watch.callWithin(delay);
    }
  }

  // Faults are repeated, since the error topic is not retained and a subscriber may come later.
  private void report() {
    List<Problem> present = rejection.map(Reloader::problems).orElse(List.of());
    if (present.isEmpty() && !reported.isEmpty()) {
      LOG.info("The configuration files have no faults any more");
    }
    if (!present.equals(reported) || sinceReport().compareTo(reminder) >= 0) {
      reported.forEach(problems::mended);
      present.forEach(problems::report);
      reported = present;
      reportedAt = System.nanoTime();
    }
    retryWithin(reminder.minus(sinceReport()));
  }

  private Duration sinceReport() {
    return Duration.ofNanos(System.nanoTime() - reportedAt);
  }

  private static List<Problem> problems(Rejection rejection) {
    return Stream.concat(
            rejection.faults().stream().limit(REPORTED_FAULTS), Stream.of(rejection.summary()))
        .map(Problem::of)
        .toList();
  }
}

package io.segmenta.release.trial;

import io.segmenta.api.install.InstallFailure;
import io.segmenta.api.install.Installer;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts a release in place, watches the gateway with it, and keeps it or brings back the one before.
 * The installer judges the jars' start; this adds the panels, and staying healthy for a while.
 */
public final class Trials {
  private static final Logger LOG = LoggerFactory.getLogger(Trials.class);

  private static final Duration POLL = Duration.ofMillis(100);

  /** How long trouble may last in a trial: a slow board needs this to log in again over TLS. */
  private static final Duration GRACE = Duration.ofSeconds(20);

  private final ReleaseStore store;
  private final Installer installer;
  private final GatewayProbe probe;
  private final Duration watch;
  private final Executor thread;
  private final Runnable ended;

  /**
   * Makes one.
   *
   * @param watch how long the gateway must be healthy without a break
   * @param thread runs one task at a time, and may be held up
   * @param ended hears that the ledger has a new verdict
   */
  public Trials(
      ReleaseStore store,
      Installer installer,
      GatewayProbe probe,
      Duration watch,
      Executor thread,
      Runnable ended) {
    this.store = store;
    this.installer = installer;
    this.probe = probe;
    this.watch = watch;
    this.thread = thread;
    this.ended = ended;
  }

  public Ledger ledger() {
    return store.ledger();
  }

  /**
   * Copies the files, and returns while their trial goes on. No other may be on trial.
   *
   * @throws IOException if they cannot be stored; nothing has changed then
   */
  public void begin(Release release, List<Path> files) throws IOException {
    store.begin(release, files);
    LOG.info("Trying release {}", release.serial());
    run(this::conduct);
  }

  /** Gives up the running release if the installer has set one of its bundles aside since. */
  public void review() {
    if (ledger().running().isPresent() && installer.releaseFailure().isPresent()) {
      run(this::revert);
    }
  }

  private interface Task {
    void run() throws InterruptedException;
  }

  private void run(Task task) {
    thread.execute(
        () -> {
          try {
            task.run();
            store.sweep();
            ended.run();
          } catch (InterruptedException stopping) {
            // The next start rolls back, as it would after a crash.
            Thread.currentThread().interrupt();
          }
        });
  }

  private void conduct() throws InterruptedException {
    Optional<InstallFailure> failure;
    try {
      failure = judge();
      if (failure.isEmpty()) {
        store.accept();
        LOG.info("Release {} runs", ledger().running().orElseThrow().serial());
        return;
      }
    } catch (IOException | RuntimeException e) {
      failure = Optional.of(new InstallFailure(Words.cause(e), true));
    }
    if (ledger().onTrial().isPresent()) {
      installer.restore(store.jars(ledger().running()));
      store.reject(failure.get().cause(), failure.get().maybeOutage());
      probe.reload();
    }
  }

  private Optional<InstallFailure> judge() throws IOException, InterruptedException {
    Set<String> displays = probe.workingDisplays();
    List<String> oldFaults = probe.reload();
    // The panels first: a new driver may need its new panel to light a display at all.
    store.showTrial();
    Optional<InstallFailure> failure = installer.install(store.jars(ledger().onTrial()));
    if (failure.isPresent()) {
      return failure;
    }
    List<String> faults = probe.reload().stream().filter(it -> !oldFaults.contains(it)).toList();
    if (!faults.isEmpty()) {
      String cause = "the configuration does not fit it: " + String.join("; ", faults);
      return Optional.of(new InstallFailure(cause, false));
    }
    return watch(displays);
  }

  private Optional<InstallFailure> watch(Set<String> displays) throws InterruptedException {
    Duration healthy = Duration.ZERO;
    for (Duration spent = Duration.ZERO; ; spent = spent.plus(POLL)) {
      Optional<InstallFailure> setAside = installer.releaseFailure();
      if (setAside.filter(it -> !it.maybeOutage()).isPresent()) {
        return setAside;
      }
      Optional<InstallFailure> trouble = setAside.or(() -> probe.trouble(displays));
      if (trouble.isPresent() ? spent.compareTo(GRACE) >= 0 : healthy.compareTo(watch) >= 0) {
        return trouble;
      }
      healthy = trouble.isPresent() ? Duration.ZERO : healthy.plus(POLL);
      probe.pause(POLL);
    }
  }

  private void revert() throws InterruptedException {
    Optional<InstallFailure> failure = installer.releaseFailure();
    // A driver that is only slow, or a disk that is full for a moment, comes right by itself.
    for (Duration spent = Duration.ZERO;
        spent.compareTo(GRACE) < 0 && failure.filter(InstallFailure::maybeOutage).isPresent();
        spent = spent.plus(POLL)) {
      if (ledger().onTrial().isPresent()) {
        return;
      }
      probe.pause(POLL);
      failure = installer.releaseFailure();
    }
    if (failure.isPresent() && store.revert(failure.get().cause(), failure.get().maybeOutage())) {
      installer.restore(store.jars(ledger().running()));
      probe.reload();
    }
  }
}

package io.segmenta.deploy;

import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.install.InstallFailure;
import io.segmenta.api.install.InstalledBundle;
import io.segmenta.api.install.Installer;
import io.segmenta.deploy.ledger.Change;
import io.segmenta.deploy.ledger.Entry;
import io.segmenta.deploy.ledger.Failure;
import io.segmenta.deploy.ledger.Ledger;
import io.segmenta.deploy.ledger.Releases;
import io.segmenta.deploy.ledger.State;
import io.segmenta.deploy.store.Jar;
import io.segmenta.deploy.store.Store;
import io.segmenta.deploy.trial.Timing;
import io.segmenta.deploy.trial.Trials;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets one caller at a time into the trials, and publishes their results. */
final class JarInstaller implements Installer {
  private static final Logger LOG = LoggerFactory.getLogger(JarInstaller.class);
  private static final Pattern NEEDED_FOR_DASHES =
      Pattern.compile("io\\.segmenta\\.(core|layout|driver\\..*|transport\\..*)");

  /** For a swap to end, and then for the core to catch up. The launcher allows their sum. */
  private static final Duration STOP_TIMEOUT = Duration.ofMillis(2500);

  private static final String TRIAL_PROPERTY = "segmenta.trial.seconds";

  /**
   * Covers one refresh at the default interval, and the 2 s after which a driver counts as hung.
   */
  private static final String TRIAL_SECONDS = "8";

  /** The launcher sets it when a failed start or a plug-in ends the process. */
  private static final String DEATH = "segmenta.death";

  private final BundleContext context;
  private final Deployer deployer;
  private final Store store;
  private final FaultReporter faults;
  private final SnapshotReader snapshots;
  private final BundleInventory inventory;
  private final LiveGateway gateway;
  private final Trials trials;
  private final ReentrantLock lock = new ReentrantLock(true);
  private final Set<String> reported = new HashSet<>();
  private boolean started;
  private volatile List<Jar> releaseJars = List.of();
  private volatile Consumer<Duration> callBack = delay -> {};

  JarInstaller(
      BundleContext context,
      Deployer deployer,
      Store store,
      FaultReporter faults,
      ExecutorService threads,
      LongSupplier clock) {
    this.context = context;
    this.deployer = deployer;
    this.store = store;
    this.faults = faults;
    snapshots = new SnapshotReader(context, threads);
    inventory = new BundleInventory(context, snapshots, threads);
    gateway = new LiveGateway(context, deployer, snapshots, threads, clock);
    String seconds = Objects.requireNonNullElse(context.getProperty(TRIAL_PROPERTY), TRIAL_SECONDS);
    trials =
        new Trials(
            store,
            gateway,
            Duration.ofSeconds(Long.parseLong(seconds)),
            () -> callBack.accept(Duration.ZERO));
  }

  Releases releases() {
    return trials;
  }

  /**
   * Follows {@code deploy/}. The first call starts the gateway's jars, the release's too.
   *
   * @param files all that are there, whole or not
   */
  void deploy(List<Jar> arrived, Set<String> files) {
    change(
        () -> {
          arrived.forEach(jar -> faults.forget(Change.placeOf(jar.file())));
          if (started) {
            trials.follow(arrived, files);
          } else {
            started = true;
            trials.start(arrived, files);
          }
        });
  }

  @Override
  public Optional<InstallFailure> install(List<Path> paths) throws InterruptedException {
    try {
      List<Jar> jars = Jar.readRelease(paths);
      return interruptibly(() -> trials.install(jars, true)).map(JarInstaller::failureOf);
    } catch (IOException e) {
      return Optional.of(new InstallFailure(Words.cause(e), false));
    }
  }

  @Override
  public void restore(List<Path> paths) throws InterruptedException {
    List<Jar> jars = new ArrayList<>();
    try {
      jars.addAll(Jar.readRelease(paths));
    } catch (IOException e) {
      LOG.error("The release cannot be read: {}", Words.cause(e));
    }
    interruptibly(() -> trials.install(jars, false));
  }

  @Override
  public Optional<InstallFailure> releaseFailure() {
    return trials.ledger().setAside().stream()
        .filter(it -> it.isRelease() && it.needsFiles())
        .flatMap(it -> it.failure().map(JarInstaller::failureOf).stream())
        .findFirst()
        .or(
            () ->
                snapshots
                    .ofDrivers(releaseJars)
                    .map(it -> new InstallFailure(it.problem().message(), it.mayBeSlow())));
  }

  @Override
  public List<InstalledBundle> bundles() {
    return inventory.bundles();
  }

  /** Tells whether there is anything to {@link #watch}. */
  boolean hasWork() {
    Ledger ledger = trials.ledger();
    return ledger.running().stream().anyMatch(it -> it.change().hasJars())
        || ledger.all().stream()
            .anyMatch(
                it -> it.young() || it.state() == State.QUEUED || it.state() == State.WAITING);
  }

  /** Sets the callback that schedules the next {@link #watch}. */
  void callBackThrough(Consumer<Duration> callWithin) {
    callBack = callWithin;
  }

  void watch() {
    change(
        () -> {
          if (trials.ledger().onTrial().isPresent()) {
            faults.forget(Change.RELEASE);
          }
          trials.watch();
        });
  }

  void review() {
    change(trials::review);
  }

  /** Ends all trials, and restarts the bundles that are needed to put dashes on the glass. */
  void prepareStop() {
    stop();
    deployer.shortenTimeouts();
    try {
      if (lock.tryLock(STOP_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)) {
        try {
          trials.settle();
          deployer.restart(NEEDED_FOR_DASHES.asMatchPredicate());
        } finally {
          lock.unlock();
        }
      }
      long steps = STOP_TIMEOUT.dividedBy(Timing.STEP);
      while (steps-- > 0 && !snapshots.isCaughtUp()) {
        Thread.sleep(Timing.STEP.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Ends all trials, and records a clean stop unless the process is dying. */
  void stop() {
    gateway.stop();
    store.ledger().close(/* onPurpose= */ !Boolean.parseBoolean(context.getProperty(DEATH)));
  }

  private void change(Runnable change) {
    try {
      interruptibly(
          () -> {
            change.run();
            return true;
          });
    } catch (InterruptedException e) {
      LOG.debug("The gateway is stopping", e);
    }
  }

  private <T> T interruptibly(Supplier<T> change) throws InterruptedException {
    lock.lockInterruptibly();
    try {
      if (gateway.isStopping()) {
        throw new CancellationException();
      }
      T result = change.get();
      publish(trials.ledger());
      return result;
    } catch (CancellationException e) {
      Thread.interrupted();
      throw new InterruptedException("the gateway is stopping");
    } finally {
      lock.unlock();
    }
  }

  // Only after a change, since the bundles that pass reports on may be stopped during one.
  private void publish(Ledger ledger) {
    if (hasWork()) {
      callBack.accept(Timing.GLITCH);
    }
    releaseJars =
        ledger.running().stream()
            .filter(Entry::isRelease)
            .flatMap(it -> trials.jarsOf(it).stream())
            .toList();
    List<InstalledBundle> setAside = new ArrayList<>();
    for (Entry entry : ledger.setAside()) {
      Optional<String> cause = entry.failure().map(Failure::cause);
      trials
          .jarsOf(entry)
          .forEach(
              jar -> setAside.add(new InstalledBundle(jar.plugin(), jar.origin(), false, cause)));
    }
    inventory.update(setAside, ledger.of(Change.RELEASE));

    reported.addAll(ledger.places().keySet());
    List<Entry> troubles = ledger.troubles();
    for (String place : reported) {
      faults.set(
          place,
          troubles.stream().filter(it -> it.place().equals(place)).map(this::problemOf).toList());
    }
    reported.retainAll(ledger.places().keySet());
  }

  private HealthProblem problemOf(Entry entry) {
    FailureMode mode =
        switch (entry.failure().orElseThrow().kind()) {
          case SLOW -> FailureMode.HANGS;
          case UNRESOLVED, DAMAGED -> FailureMode.MISSING;
          case FAULTY -> FailureMode.REFUSED;
          case OUTAGE, NO_ROOM, RESTARTS -> FailureMode.FAILED;
        };
    String message = Words.oneLine(entry.message());
    return entry.isRelease()
        ? HealthProblem.of(ProblemKind.RELEASE, mode, message)
        : HealthProblem.of(ProblemKind.PLUGIN, mode, message)
            .blaming(trials.jarsOf(entry).get(0).plugin());
  }

  private static InstallFailure failureOf(Failure failure) {
    return new InstallFailure(failure.cause(), failure.isTemporary());
  }
}

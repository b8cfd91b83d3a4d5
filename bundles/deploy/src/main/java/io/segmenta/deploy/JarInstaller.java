package io.segmenta.deploy;

import io.segmenta.api.install.InstallFailure;
import io.segmenta.api.install.InstalledBundle;
import io.segmenta.api.install.Installer;
import io.segmenta.deploy.TrackRecord.Standing;
import io.segmenta.deploy.Trial.Result;
import io.segmenta.deploy.Trial.Verdict;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one way in for jars, from {@code deploy/} and from a release, one change at a time. */
final class JarInstaller implements Installer {
  private static final Logger LOG = LoggerFactory.getLogger(JarInstaller.class);

  private static final Pattern NEEDED_FOR_DASHES =
      Pattern.compile("io\\.segmenta\\.(core|layout|driver\\..*|transport\\..*)");

  /** For a swap to end, and then for the core to catch up. The launcher allows their sum. */
  private static final Duration STOP_PATIENCE = Duration.ofMillis(2500);

  /** The launcher sets it when a failed start or a plug-in ends the process. */
  private static final String DEATH = "segmenta.death";

  private final BundleContext context;
  private final DeployStore store;
  private final JarFaults jarFaults;
  private final LongSupplier clock;
  private final Deployer deployer;
  private final VitalsReader vitalsReader;
  private final BundleInventory inventory;
  private final JarSlots jarSlots;
  private final TrialRunner trials;
  private final ReentrantLock lock = new ReentrantLock(true);
  private boolean started;
  private long arrivals;
  private Optional<Candidate> lastRelease = Optional.empty();
  private volatile List<Jar> releaseJars = List.of();
  private volatile Optional<Unfit> releaseUnfit = Optional.empty();
  private volatile boolean hasJars;
  private volatile boolean stopping;
  private volatile Runnable onJars = () -> {};

  JarInstaller(
      BundleContext context,
      Deployer deployer,
      DeployStore store,
      JarFaults jarFaults,
      ExecutorService threads,
      LongSupplier clock) {
    this.context = context;
    this.deployer = deployer;
    this.store = store;
    this.jarFaults = jarFaults;
    this.clock = clock;
    vitalsReader = new VitalsReader(context, threads);
    inventory = new BundleInventory(context, vitalsReader, threads);
    jarSlots = new JarSlots(deployer, jarFaults, clock);
    trials = new TrialRunner(jarSlots, vitalsReader::read, this::writeHistory, this::pause, clock);
  }

  /**
   * Follows {@code deploy/}. The first call starts the gateway's jars, the release's too.
   *
   * @param files all that are there, whole or not
   */
  void deploy(List<Jar> arrived, Set<String> files) {
    change(
        () -> {
          if (started) {
            follow(arrived, files);
          } else {
            started = true;
            start(arrived, files);
          }
          store.tidy(jarSlots.files());
        });
  }

  @Override
  public Optional<InstallFailure> install(List<Path> paths) throws InterruptedException {
    try {
      Candidate next =
          new Candidate(JarSlots.RELEASE, DeployStore.readRelease(paths), new TrackRecord());
      return interruptibly(() -> tryRelease(next));
    } catch (IOException e) {
      return Optional.of(new InstallFailure(Words.cause(e), false));
    }
  }

  @Override
  public void restore(List<Path> paths) throws InterruptedException {
    List<Jar> jars = new ArrayList<>();
    try {
      jars.addAll(DeployStore.readRelease(paths));
    } catch (IOException e) {
      jarFaults.complain(JarSlots.RELEASE, Words.cause(e));
    }
    Candidate former = new Candidate(JarSlots.RELEASE, jars, new TrackRecord());
    former.record.standing = Standing.PASSED;
    interruptibly(
        () -> {
          jarSlots.slot(JarSlots.RELEASE).keepOnly(Optional.of(former));
          former.probation.begin(clock.getAsLong(), false);
          jarSlots.settle();
          return former;
        });
  }

  @Override
  public Optional<InstallFailure> releaseFailure() {
    Optional<InstallFailure> ofADriver =
        new Vitals(Set.of(), Map.of(), vitalsReader.drivers(), true)
            .symptom(Vitals.DRIVERS, releaseJars)
            .map(it -> new InstallFailure(it.cause(), it.kind() == Symptom.Kind.WAITING));
    return releaseUnfit.map(JarInstaller::failureOf).or(() -> ofADriver);
  }

  @Override
  public List<InstalledBundle> bundles() {
    return inventory.bundles();
  }

  /** Tells whether there is anything to {@link #watch}. */
  boolean hasJars() {
    return hasJars;
  }

  /** Has a task run after each change that leaves something to {@link #watch}. */
  void afterChanges(Runnable task) {
    onJars = task;
  }

  /** Looks after the running jars, and tries those again whose time has come. */
  void watch() {
    change(
        () -> {
          List<Candidate> running = jarSlots.running();
          jarSlots.all().forEach(it -> it.probation.age(clock.getAsLong(), running.contains(it)));
          for (Candidate candidate : jarSlots.all()) {
            if (candidate.isDueForRetry(clock.getAsLong())) {
              // The disk may have had no room for a copy either.
              candidate.relocate(store::keep);
              admit(List.of(candidate));
            }
          }
          trials.watch();
        });
  }

  /** Rolls back the jars whose components have failed since they started. */
  void review() {
    change(jarSlots::review);
  }

  /** Ends all trials, and brings back what it takes to put dashes on the glass. */
  void prepareStop() {
    stop();
    deployer.hurry();
    try {
      if (lock.tryLock(STOP_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
        try {
          jarSlots.settle();
          deployer.restart(NEEDED_FOR_DASHES.asMatchPredicate());
        } finally {
          lock.unlock();
        }
      }
      long steps = STOP_PATIENCE.dividedBy(Trial.STEP);
      while (steps-- > 0 && !vitalsReader.isCaughtUp()) {
        Thread.sleep(Trial.STEP.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Has nothing more started or rolled back, and nothing blamed for a stop on purpose. */
  void stop() {
    stopping = true;
    store.close(/* onPurpose= */ !Boolean.parseBoolean(context.getProperty(DEATH)));
  }

  // No display is online yet, so there is nothing to compare with: probation does the judging.
  private void start(List<Jar> arrived, Set<String> files) {
    try {
      store.release().ifPresent(jarSlots.slot(JarSlots.RELEASE)::recall);
    } catch (IOException e) {
      jarFaults.complain(JarSlots.RELEASE, Words.cause(e));
    }
    for (String file : files) {
      Optional<Jar> content = arrived.stream().filter(jar -> jar.file().equals(file)).findFirst();
      store.candidates(file, content).forEach(jarSlots.slot(JarSlots.placeOf(file))::recall);
    }
    long now = clock.getAsLong();
    for (Candidate candidate : jarSlots.all()) {
      boolean released = candidate.place.equals(JarSlots.RELEASE);
      candidate.record.verdict(released).ifPresent(unfit -> candidate.setAside(unfit, now));
    }
    jarSlots.running().forEach(candidate -> candidate.probation.begin(now, false));
    writeHistory();
    jarSlots.settle();
    jarSlots.running().forEach(this::announce);
  }

  private void follow(List<Jar> arrived, Set<String> files) {
    jarSlots.retainFiles(files).forEach(gone -> LOG.info("Withdrawing {}", gone.jars.get(0)));
    List<Candidate> fresh = new ArrayList<>();
    for (Jar jar : arrived) {
      List<Jar> copy = List.of(store.keep(jar).numbered(++arrivals));
      fresh.add(new Candidate(JarSlots.placeOf(jar.file()), copy, new TrackRecord()));
    }
    fresh.forEach(jarSlots::offer);
    if (fresh.isEmpty()) {
      jarSlots.settle();
      return;
    }
    admit(fresh);
    List<Candidate> unresolved =
        jarSlots.all().stream().filter(it -> it.isSetAsideFor(Unfit.Kind.UNRESOLVED)).toList();
    if (!unresolved.isEmpty()) {
      admit(unresolved);
    }
  }

  private void admit(List<Candidate> candidates) {
    trials.admit(candidates);
    candidates.stream().filter(jarSlots.running()::contains).forEach(this::announce);
  }

  private Optional<InstallFailure> tryRelease(Candidate next) {
    JarSlot slot = jarSlots.slot(JarSlots.RELEASE);
    Optional<Candidate> before = slot.candidates().stream().findFirst();
    lastRelease.ifPresent(next::inheritSlowness);
    lastRelease = Optional.of(next);
    jarSlots.offer(next);
    Optional<InstallFailure> failure = Optional.of(new InstallFailure("interrupted", true));
    try {
      failure = failureOf(next, trials.tryOut(List.of(next), true));
    } finally {
      slot.keepOnly(failure.isEmpty() ? Optional.of(next) : before);
    }
    jarSlots.settle();
    if (failure.isEmpty()) {
      next.probation.cleared(clock.getAsLong());
      announce(next);
    }
    return failure;
  }

  private static Optional<InstallFailure> failureOf(Candidate release, Verdict verdict) {
    if (release.unfit().isPresent()) {
      return release.unfit().map(JarInstaller::failureOf);
    }
    return verdict.result() == Result.PASSED
        ? Optional.empty()
        : Optional.of(new InstallFailure(verdict.cause(), verdict.result() != Result.FAULTY));
  }

  private static InstallFailure failureOf(Unfit unfit) {
    return new InstallFailure(unfit.cause(), unfit.isPassing());
  }

  // The core has reported a driver that it has set aside.
  private void announce(Candidate candidate) {
    for (Jar jar : candidate.jars) {
      Optional<Bundle> better = deployer.betterThan(jar);
      if (better.isPresent()) {
        LOG.warn("{} stands by: version {} comes first", jar, better.get().getVersion());
      } else if (vitalsReader.drivers().stream()
          .noneMatch(it -> it.plugin().equals(jar.plugin()) && it.problem().isPresent())) {
        LOG.info("Deployed {}", jar);
      }
    }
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
      if (stopping) {
        throw new CancellationException();
      }
      T result = change.get();
      hasJars = jarSlots.all().stream().anyMatch(candidate -> !candidate.jars.isEmpty());
      if (hasJars) {
        onJars.run();
      }
      writeHistory();
      Optional<Candidate> release =
          jarSlots.slot(JarSlots.RELEASE).candidates().stream().findFirst();
      releaseJars = release.map(it -> it.jars).orElse(List.of());
      releaseUnfit = release.flatMap(Candidate::unfit);
      inventory.update(jarSlots.setAside());
      jarSlots.report();
      return result;
    } catch (CancellationException e) {
      Thread.interrupted();
      throw new InterruptedException("the gateway is stopping");
    } finally {
      lock.unlock();
    }
  }

  private void writeHistory() {
    store.write(jarSlots.places());
  }

  private void pause() {
    try {
      Thread.sleep(Trial.STEP.toMillis());
    } catch (InterruptedException e) {
      throw new CancellationException();
    }
    if (stopping) {
      throw new CancellationException();
    }
  }
}

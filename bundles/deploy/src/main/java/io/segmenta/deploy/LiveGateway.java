package io.segmenta.deploy;

import io.segmenta.api.gateway.ConfigurationFiles;
import io.segmenta.deploy.ledger.Failure;
import io.segmenta.deploy.store.Jar;
import io.segmenta.deploy.trial.Snapshot;
import io.segmenta.deploy.trial.Target;
import io.segmenta.deploy.trial.Timing;
import io.segmenta.internal.config.RunningConfiguration;
import io.segmenta.support.text.Words;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The framework and its services, as the target of trials. */
final class LiveGateway implements Target {
  private static final Logger LOG = LoggerFactory.getLogger(LiveGateway.class);

  private final Deployer deployer;
  private final SnapshotReader snapshots;
  private final BundleContext context;
  private final ExecutorService threads;
  private final LongSupplier clock;
  private volatile boolean stopping;

  LiveGateway(
      BundleContext context,
      Deployer deployer,
      SnapshotReader snapshots,
      ExecutorService threads,
      LongSupplier clock) {
    this.deployer = deployer;
    this.snapshots = snapshots;
    this.context = context;
    this.threads = threads;
    this.clock = clock;
  }

  /** Ends a trial at its next pause. Any thread may call it. */
  void stop() {
    stopping = true;
  }

  boolean isStopping() {
    return stopping;
  }

  @Override
  public Optional<Refusal> run(Collection<Jar> jars) {
    return deployer.run(jars);
  }

  @Override
  public Optional<Refusal> review() {
    return deployer.review();
  }

  @Override
  public Optional<Failure> applyRelease() {
    try {
      return Services.await(threads.submit(this::applyNow), Timing.GRACE);
    } catch (TimeoutException e) {
      return Optional.of(new Failure(Failure.Kind.SLOW, "applying its files takes too long"));
    } catch (ExecutionException e) {
      return Optional.of(new Failure(Failure.Kind.OUTAGE, Words.cause(e)));
    }
  }

  @Override
  public Optional<Map<String, Map<String, Object>>> displays() {
    return Services.ask(context, RunningConfiguration.class, RunningConfiguration::displays);
  }

  @Override
  public Snapshot snapshot() {
    return snapshots.read();
  }

  // A driver that the core has set aside is left out, since the core reports it.
  @Override
  public void deployed(Collection<Jar> jars) {
    for (Jar jar : jars) {
      Optional<Bundle> better = deployer.betterThan(jar);
      if (better.isPresent()) {
        LOG.warn("{} stands by: version {} comes first", jar, better.get().getVersion());
      } else if (snapshots.drivers().stream()
          .noneMatch(it -> it.plugin().equals(jar.plugin()) && it.problem().isPresent())) {
        LOG.info("Deployed {}", jar);
      }
    }
  }

  @Override
  public long now() {
    return clock.getAsLong();
  }

  @Override
  public void pause() {
    try {
      Thread.sleep(Timing.STEP.toMillis());
    } catch (InterruptedException e) {
      throw new CancellationException();
    }
    if (stopping) {
      throw new CancellationException();
    }
  }

  private Optional<Failure> applyNow() {
    Optional<List<String>> faults =
        Services.ask(context, RunningConfiguration.class, RunningConfiguration::applyRelease);
    if (faults.isPresent()) {
      return failure(Failure.Kind.FAULTY, faults.get());
    }
    // The config bundle of version 0.1 does not say which file is faulty, so allow a retry.
    return Services.ask(context, ConfigurationFiles.class, ConfigurationFiles::reload)
        .flatMap(rejection -> rejection)
        .flatMap(rejection -> failure(Failure.Kind.OUTAGE, rejection.faults()));
  }

  private static Optional<Failure> failure(Failure.Kind kind, List<String> faults) {
    String cause = "the configuration does not fit it: " + String.join("; ", faults);
    return faults.isEmpty() ? Optional.empty() : Optional.of(new Failure(kind, cause));
  }
}

package io.segmenta.deploy;

import io.segmenta.deploy.ledger.Failure;
import io.segmenta.deploy.store.Jar;
import io.segmenta.deploy.trial.Target;
import io.segmenta.deploy.trial.Timing;
import io.segmenta.deploy.trial.Vitals;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.LongSupplier;
import org.osgi.framework.Bundle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The framework and its services, as the target of trials. */
final class LiveGateway implements Target {
  private static final Logger LOG = LoggerFactory.getLogger(LiveGateway.class);

  private final Deployer deployer;
  private final VitalsReader vitals;
  private final ReleaseFiles files;
  private final LongSupplier clock;
  private volatile boolean stopping;

  LiveGateway(Deployer deployer, VitalsReader vitals, ReleaseFiles files, LongSupplier clock) {
    this.deployer = deployer;
    this.vitals = vitals;
    this.files = files;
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
    return files.apply();
  }

  @Override
  public Optional<Map<String, Map<String, Object>>> displays() {
    return files.displays();
  }

  @Override
  public Vitals vitals() {
    return vitals.read();
  }

  // The core has reported a driver that it has set aside.
  @Override
  public void deployed(Collection<Jar> jars) {
    for (Jar jar : jars) {
      Optional<Bundle> better = deployer.betterThan(jar);
      if (better.isPresent()) {
        LOG.warn("{} stands by: version {} comes first", jar, better.get().getVersion());
      } else if (vitals.drivers().stream()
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
}

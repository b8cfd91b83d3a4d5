package io.segmenta.deploy;

import io.segmenta.api.gateway.ConfigurationFiles;
import io.segmenta.deploy.ledger.Failure;
import io.segmenta.deploy.trial.Timing;
import io.segmenta.internal.config.RunningConfiguration;
import io.segmenta.support.plugins.CountedWait;
import io.segmenta.support.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeoutException;
import org.osgi.framework.BundleContext;

/** Has whichever configuration bundle is there apply a release's panels and configuration. */
final class ReleaseFiles {
  private final BundleContext context;
  private final ExecutorService threads;

  ReleaseFiles(BundleContext context, ExecutorService threads) {
    this.context = context;
    this.threads = threads;
  }

  /** Returns, in a bounded time, why the linked release's files cannot run. */
  Optional<Failure> apply() {
    try {
      return CountedWait.await(threads.submit(this::applyNow), Timing.GRACE);
    } catch (TimeoutException e) {
      return Optional.of(new Failure(Failure.Kind.SLOW, "applying its files takes too long"));
    } catch (ExecutionException e) {
      return Optional.of(new Failure(Failure.Kind.OUTAGE, Words.cause(e)));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the gateway is stopping");
    }
  }

  Optional<Map<String, Map<String, Object>>> displays() {
    return Services.ask(context, RunningConfiguration.class, RunningConfiguration::displays);
  }

  private Optional<Failure> applyNow() {
    Optional<List<String>> faults =
        Services.ask(context, RunningConfiguration.class, RunningConfiguration::applyRelease);
    if (faults.isPresent()) {
      return failure(Failure.Kind.FAULTY, faults.get());
    }
    // The bundle of version 0.1 does not tell whose faults they are, so the verdict is not final.
    return Services.ask(context, ConfigurationFiles.class, ConfigurationFiles::reload)
        .flatMap(rejection -> rejection)
        .flatMap(rejection -> failure(Failure.Kind.OUTAGE, rejection.faults()));
  }

  private static Optional<Failure> failure(Failure.Kind kind, List<String> faults) {
    String cause = "the configuration does not fit it: " + String.join("; ", faults);
    return faults.isEmpty() ? Optional.empty() : Optional.of(new Failure(kind, cause));
  }
}

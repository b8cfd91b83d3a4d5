package io.segmenta.deploy;

import io.segmenta.api.install.BundleOrigin;
import io.segmenta.deploy.ledger.Failure;
import io.segmenta.support.plugins.CountedWait;
import io.segmenta.support.plugins.Precedence;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts, stops and removes bundles, with a timeout for each call into them. */
final class BundleLifecycle {
  private static final Logger LOG = LoggerFactory.getLogger(BundleLifecycle.class);

  /** Waits are made of these steps, so that a stop of the gateway can end them early. */
  private static final Duration STEP = Duration.ofSeconds(1);

  /** Multiplies the timeout for the retry of a bundle that was slow but did start. */
  private static final int RETRY_FACTOR = 4;

  private final BundleContext context;
  private final Duration timeout;
  private final Set<Bundle> stuck = ConcurrentHashMap.newKeySet();
  private volatile boolean stopping;

  private interface Step {
    void take() throws BundleException, InterruptedException;
  }

  BundleLifecycle(BundleContext context, Duration timeout) {
    this.context = context;
    this.timeout = timeout;
  }

  /** Ends the waits for all but shipped bundles within a step. Any thread may call it. */
  void shortenTimeouts() {
    stopping = true;
  }

  /** Makes sure that a bundle has all that it imports, without running it. */
  void resolve(Bundle bundle) throws StartException {
    if (bundle.getState() == Bundle.INSTALLED && !wiring().resolveBundles(List.of(bundle))) {
      throw new StartException(
          bundle, Failure.Kind.UNRESOLVED, "cannot be resolved: " + whyUnresolved(bundle));
    }
  }

  /**
   * Starts a bundle, unless it runs.
   *
   * @param retry whether it gets the longer timeout
   * @param startedLate runs if a first start times out, but then succeeds within the longer timeout
   */
  void start(Bundle bundle, boolean retry, Runnable startedLate) throws StartException {
    if (bundle.getState() == Bundle.ACTIVE || isFragment(bundle)) {
      return;
    }
    Duration time = timeout.multipliedBy(retry ? RETRY_FACTOR : 1);
    try {
      callWithTimeout(bundle, time, bundle::start, retry ? null : startedLate);
    } catch (ExecutionException e) {
      throw new StartException(bundle, Failure.Kind.FAULTY, "failed to start: " + rootCause(e));
    } catch (TimeoutException e) {
      String cause =
          stopping
              ? "was still starting when the gateway stopped"
              : "hangs: it has not started in " + time.toSeconds() + " s";
      throw new StartException(bundle, Failure.Kind.SLOW, cause);
    }
    verify(bundle);
  }

  /** Makes sure that none of a running bundle's components has failed so far. */
  void verify(Bundle bundle) throws StartException {
    Optional<String> failure = failedComponent(bundle);
    if (failure.isPresent()) {
      throw new StartException(bundle, Failure.Kind.FAULTY, "failed to start: " + failure.get());
    }
  }

  /** Stops a bundle, or keeps one that waits for its start level from starting. */
  void stop(Bundle bundle) {
    if (!isFragment(bundle) && !stuck.contains(bundle)) {
      attempt(bundle, "stop", bundle::stop);
    }
  }

  /** Uninstalls bundles and lets go of their class loaders. What imported from them restarts. */
  void remove(Collection<Bundle> bundles) {
    List<Bundle> removed = new ArrayList<>();
    for (Bundle bundle : bundles) {
      if (!stuck.contains(bundle) && attempt(bundle, "uninstall", bundle::uninstall)) {
        removed.add(bundle);
      }
    }
    if (!removed.isEmpty()) {
      CountDownLatch done = new CountDownLatch(1);
      wiring().refreshBundles(removed, event -> done.countDown());
      attempt(context.getBundle(), "refresh", done::await);
    }
  }

  private boolean attempt(Bundle bundle, String verb, Step step) {
    try {
      callWithTimeout(bundle, timeout, step, null);
      return true;
    } catch (ExecutionException | TimeoutException e) {
      LOG.warn("{} did not {} cleanly: {}", bundle.getSymbolicName(), verb, rootCause(e));
      return false;
    }
  }

  private void callWithTimeout(
      Bundle bundle, Duration time, Step step, @Nullable Runnable startedLate)
      throws ExecutionException, TimeoutException {
    FutureTask<Boolean> task =
        new FutureTask<>(
            () -> {
              step.take();
              return true;
            });
    Thread thread = new Thread(task, "segmenta-deploy-" + bundle.getSymbolicName());
    thread.setDaemon(true);
    thread.start();
    try {
      await(task, time, Precedence.originOf(bundle) != BundleOrigin.SHIPPED);
    } catch (TimeoutException e) {
      abandon(bundle, thread, task, startedLate);
      throw e;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the gateway is stopping");
    }
  }

  private void await(FutureTask<?> task, Duration time, boolean mayEndEarly)
      throws ExecutionException, TimeoutException, InterruptedException {
    for (Duration left = time; ; left = left.minus(STEP)) {
      boolean last = left.compareTo(STEP) <= 0 || (stopping && mayEndEarly);
      try {
        CountedWait.await(task, STEP);
        return;
      } catch (TimeoutException e) {
        if (last) {
          throw e;
        }
      }
    }
  }

  // A hung thread holds its bundle's lock, so another thread waits to uninstall the bundle.
  private void abandon(
      Bundle bundle, Thread hung, FutureTask<?> task, @Nullable Runnable startedLate) {
    if (Precedence.originOf(bundle) == BundleOrigin.SHIPPED) {
      return;
    }
    stuck.add(bundle);
    Thread cleanup =
        new Thread(
            () -> {
              try {
                if (startedLate != null && !stopping && startsLate(bundle, task)) {
                  startedLate.run();
                }
                // An earlier interrupt would break a slow start, or make a hang look like one.
                hung.interrupt();
                hung.join();
                stuck.remove(bundle);
                if (bundle.getState() != Bundle.UNINSTALLED) {
                  remove(List.of(bundle));
                }
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            },
            "segmenta-deploy-cleanup");
    cleanup.setDaemon(true);
    cleanup.start();
  }

  // With the first timeout, this stays one timeout short of what a retry allows.
  private boolean startsLate(Bundle bundle, FutureTask<?> task) throws InterruptedException {
    try {
      await(task, timeout.multipliedBy(RETRY_FACTOR - 2L), true);
      return failedComponent(bundle).isEmpty();
    } catch (ExecutionException | TimeoutException | IllegalStateException e) {
      return false;
    }
  }

  // Declarative Services lets a bundle start whatever becomes of its components.
  private Optional<String> failedComponent(Bundle bundle) {
    return Services.ask(context, ServiceComponentRuntime.class, it -> failedComponent(bundle, it))
        .flatMap(failure -> failure);
  }

  private static Optional<String> failedComponent(Bundle bundle, ServiceComponentRuntime runtime) {
    try {
      for (ComponentDescriptionDTO component : runtime.getComponentDescriptionDTOs(bundle)) {
        for (ComponentConfigurationDTO made : runtime.getComponentConfigurationDTOs(component)) {
          if (made.state == ComponentConfigurationDTO.FAILED_ACTIVATION) {
            return Optional.of(component.name + ": " + lastCause(made.failure));
          }
        }
        bundle.loadClass(component.implementationClass);
      }
      return Optional.empty();
    } catch (ClassNotFoundException | LinkageError e) {
      return Optional.of(e.toString());
    }
  }

  // Only an attempt to start it makes the framework say what is missing.
  private static String whyUnresolved(Bundle bundle) {
    try {
      bundle.start(Bundle.START_TRANSIENT);
      return "its dependencies were changing";
    } catch (BundleException e) {
      String message = String.valueOf(e.getMessage());
      Matcher missing =
          Pattern.compile(
                  "missing requirement \\[.*?\\)\\] (.*?)(?: \\[caused by| Unresolved req|$)")
              .matcher(message);
      return missing.find() ? "it needs " + missing.group(1) : message;
    }
  }

  private static String lastCause(String stackTrace) {
    String cause = "\nCaused by: ";
    int last = stackTrace.lastIndexOf(cause);
    return stackTrace
        .substring(last < 0 ? 0 : last + cause.length())
        .lines()
        .findFirst()
        .orElse("");
  }

  private static String rootCause(Throwable failure) {
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    return lastCause(trace.toString());
  }

  private static boolean isFragment(Bundle bundle) {
    return bundle.getHeaders("").get(Constants.FRAGMENT_HOST) != null;
  }

  private FrameworkWiring wiring() {
    return context.getBundle(0).adapt(FrameworkWiring.class);
  }
}

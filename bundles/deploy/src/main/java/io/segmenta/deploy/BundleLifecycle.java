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

/** Starts, stops and removes bundles, and waits only so long for code that is not ours. */
final class BundleLifecycle {
  private static final Logger LOG = LoggerFactory.getLogger(BundleLifecycle.class);

  /** A wait goes in these steps. Once the gateway is stopping, only one more is taken. */
  private static final Duration STEP = Duration.ofSeconds(1);

  /** The multiple of the usual limit that a bundle gets once it has proved to be only slow. */
  private static final int SECOND_START = 4;

  private final BundleContext context;
  private final Duration limit;
  private final Set<Bundle> stuck = ConcurrentHashMap.newKeySet();
  private volatile boolean hurried;

  private interface Step {
    void take() throws BundleException, InterruptedException;
  }

  BundleLifecycle(BundleContext context, Duration limit) {
    this.context = context;
    this.limit = limit;
  }

  /** Cuts the waits for bundles short that are not shipped. Any thread may call it. */
  void hurry() {
    hurried = true;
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
   * @param second whether it gets the longer time of a second start
   * @param onlySlow hears if a first start that was given up succeeds soon enough for that time
   */
  void start(Bundle bundle, boolean second, Runnable onlySlow) throws StartException {
    if (bundle.getState() == Bundle.ACTIVE || isFragment(bundle)) {
      return;
    }
    Duration allowed = limit.multipliedBy(second ? SECOND_START : 1);
    try {
      within(bundle, allowed, bundle::start, second ? null : onlySlow);
    } catch (ExecutionException e) {
      throw new StartException(bundle, Failure.Kind.FAULTY, "failed to start: " + rootCause(e));
    } catch (TimeoutException e) {
      String cause =
          hurried
              ? "was still starting when the gateway stopped"
              : "hangs: it has not started in " + allowed.toSeconds() + " s";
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
      within(bundle, limit, step, null);
      return true;
    } catch (ExecutionException | TimeoutException e) {
      LOG.warn("{} did not {} cleanly: {}", bundle.getSymbolicName(), verb, rootCause(e));
      return false;
    }
  }

  private void within(Bundle bundle, Duration allowed, Step step, @Nullable Runnable onlySlow)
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
      await(task, allowed, Precedence.originOf(bundle) != BundleOrigin.SHIPPED);
    } catch (TimeoutException e) {
      abandon(bundle, thread, task, onlySlow);
      throw e;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the gateway is stopping");
    }
  }

  private void await(FutureTask<?> task, Duration allowed, boolean dispensable)
      throws ExecutionException, TimeoutException, InterruptedException {
    for (Duration left = allowed; ; left = left.minus(STEP)) {
      boolean last = left.compareTo(STEP) <= 0 || (hurried && dispensable);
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

  // A hung thread holds its bundle's lock, so the clearing up waits on a thread of its own.
  private void abandon(
      Bundle bundle, Thread hung, FutureTask<?> task, @Nullable Runnable onlySlow) {
    if (Precedence.originOf(bundle) == BundleOrigin.SHIPPED) {
      return;
    }
    stuck.add(bundle);
    Thread sweeper =
        new Thread(
            () -> {
              try {
                if (onlySlow != null && !hurried && endsWell(bundle, task)) {
                  onlySlow.run();
                }
                // Not sooner: it would fail a slow start, and could pass a hang off as one.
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
            "segmenta-deploy-sweeper");
    sweeper.setDaemon(true);
    sweeper.start();
  }

  // The time that it has had, and this, leave a margin within that of a second start.
  private boolean endsWell(Bundle bundle, FutureTask<?> task) throws InterruptedException {
    try {
      await(task, limit.multipliedBy(SECOND_START - 2L), true);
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

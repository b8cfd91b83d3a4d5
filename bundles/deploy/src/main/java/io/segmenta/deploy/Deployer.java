package io.segmenta.deploy;

import io.segmenta.api.install.BundleOrigin;
import io.segmenta.deploy.ledger.Failure;
import io.segmenta.deploy.store.Jar;
import io.segmenta.deploy.trial.Target.Refusal;
import io.segmenta.support.plugins.Precedence;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Installs a set of jars in the framework, and runs the best bundle of each symbolic name. Drivers
 * all run, since the core chooses among them. For one thread at a time.
 */
final class Deployer {
  private static final Logger LOG = LoggerFactory.getLogger(Deployer.class);
  private static final String TIMEOUT_PROPERTY = "segmenta.deploy.seconds";

  /** Leaves time to have the previous bundle running again within 10 s. */
  private static final String DEFAULT_TIMEOUT = "8";

  private final BundleContext context;
  private final boolean tool;
  private final BundleLifecycle lifecycle;
  private final Map<Bundle, Jar> installed = new LinkedHashMap<>();

  /** The symbolic names whose best bundle has yet to start. They stay here after a refusal. */
  private final Set<String> toStart = new LinkedHashSet<>();

  /**
   * The jars whose start has timed out, by their keys. Each start stops the previous version, so
   * only those in {@link #startedLate} get a retry.
   */
  private final Map<String, Failure> timedOut = new HashMap<>();

  private final Set<String> startedLate = ConcurrentHashMap.newKeySet();
  private long installations;

  /**
   * @param tool whether only a command-line tool runs, which needs only drivers, transports and
   *     libraries
   */
  Deployer(BundleContext context, boolean tool) {
    this.context = context;
    this.tool = tool;
    String seconds =
        Objects.requireNonNullElse(context.getProperty(TIMEOUT_PROPERTY), DEFAULT_TIMEOUT);
    lifecycle = new BundleLifecycle(context, Duration.ofSeconds(Long.parseLong(seconds)));
  }

  /**
   * Runs these jars and no others. After a refusal, call again without that jar. The bundles that
   * it would have replaced are still installed.
   */
  Optional<Refusal> run(Collection<Jar> jars) {
    installed.keySet().removeIf(bundle -> bundle.getState() == Bundle.UNINSTALLED);
    for (Jar jar : jars) {
      Failure timeout = timedOut.get(jar.key());
      if (timeout != null && !startedLate.contains(jar.key())) {
        return Optional.of(new Refusal(jar, timeout));
      }
    }
    Set<String> wanted = keys(jars);
    Set<Bundle> leaving = new LinkedHashSet<>();
    installed.forEach(
        (bundle, jar) -> {
          if (!wanted.contains(jar.key())) {
            leaving.add(bundle);
            toStart.add(jar.symbolicName());
          }
        });
    Set<String> present = keys(installed.values());
    for (Jar jar : jars) {
      Optional<Failure> failure = present.contains(jar.key()) ? Optional.empty() : install(jar);
      if (failure.isPresent()) {
        return Optional.of(new Refusal(jar, failure.get()));
      }
    }
    return settle(leaving);
  }

  /**
   * Finds a replacement whose components have failed since it started. At the gateway's start most
   * components are made only later, once their configuration has come.
   */
  Optional<Refusal> review() {
    for (Map.Entry<Bundle, Jar> entry : installed.entrySet()) {
      Bundle bundle = entry.getKey();
      if (bundle.getState() == Bundle.ACTIVE
          && !BundleKinds.isDriver(bundle)
          && versionsOf(bundle.getSymbolicName()).count() > 1) {
        try {
          lifecycle.verify(bundle);
        } catch (StartException e) {
          return Optional.of(new Refusal(entry.getValue(), e.failure()));
        }
      }
    }
    return Optional.empty();
  }

  /** Any thread may call it. */
  void shortenTimeouts() {
    lifecycle.shortenTimeouts();
  }

  /** Starts the bundles of these names again, where somebody has stopped them. */
  void restart(Predicate<String> names) {
    Arrays.stream(context.getBundles())
        .filter(bundle -> bundle.getState() == Bundle.RESOLVED)
        .map(Bundle::getSymbolicName)
        .filter(name -> name != null && names.test(name))
        .forEach(toStart::add);
    settle(new HashSet<>());
  }

  /** Returns the bundle that serves instead of this jar, if one does. */
  Optional<Bundle> betterThan(Jar jar) {
    return Precedence.bestFirst(versionsOf(jar.symbolicName()).toList(), Precedence::of).stream()
        .findFirst()
        .filter(best -> !installed.containsKey(best) || !jar.isSame(installed.get(best)));
  }

  private Optional<Failure> install(Jar jar) {
    String name = jar.symbolicName();
    if (versionsOf(name).anyMatch(b -> b.getBundleId() <= context.getBundle().getBundleId())) {
      return faulty(name + " cannot be swapped; upgrade Segmenta instead");
    }
    String location = Precedence.location(jar.origin(), ++installations, jar.file());
    try (InputStream content = Files.newInputStream(jar.path())) {
      Bundle bundle = context.installBundle(location, content);
      if (!jar.isUnchanged()) {
        bundle.uninstall();
        return unreadable(jar, "has changed since it was read");
      }
      if (tool && versionsOf(name).count() == 1 && !BundleKinds.servesTools(bundle)) {
        bundle.uninstall();
      } else {
        installed.put(bundle, jar);
        toStart.add(name);
      }
      return Optional.empty();
    } catch (IOException e) {
      return unreadable(jar, "cannot be read: " + Words.cause(e));
    } catch (BundleException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      // The jar has been read whole, so what failed is the framework's copy of it.
      Failure.Kind kind = cause instanceof IOException ? Failure.Kind.NO_ROOM : Failure.Kind.FAULTY;
      return Optional.of(new Failure(kind, "cannot be installed: " + cause.getMessage()));
    }
  }

  private Optional<Refusal> settle(Set<Bundle> leaving) {
    Set<Bundle> excluded = new HashSet<>(leaving);
    Set<Bundle> unresolved = new HashSet<>();
    while (!toStart.isEmpty()) {
      try {
        serveAll(excluded);
      } catch (StartException e) {
        Jar jar = installed.get(e.bundle());
        if (jar != null) {
          return Optional.of(new Refusal(jar, e.failure()));
        }
        LOG.error("The shipped {} {}", e.bundle().getSymbolicName(), e.getMessage());
        excluded.add(e.bundle());
        continue;
      }
      toStart.clear();
      installed.keySet().removeAll(leaving);
      lifecycle.remove(leaving);
      leaving.clear();
      // Those that imported from a removed library are left unresolved.
      installed.keySet().stream()
          .filter(bundle -> bundle.getState() == Bundle.INSTALLED)
          .filter(unresolved::add)
          .forEach(bundle -> toStart.add(bundle.getSymbolicName()));
    }
    return Optional.empty();
  }

  // Nothing is stopped before all that is to start has what it imports.
  private void serveAll(Set<Bundle> excluded) throws StartException {
    List<Bundle> starting = new ArrayList<>();
    List<Bundle> stopping = new ArrayList<>();
    for (String name : toStart) {
      List<Bundle> all = versionsOf(name).toList();
      List<Bundle> candidates =
          Precedence.bestFirst(
              all.stream().filter(it -> !excluded.contains(it) && isKnown(it)).toList(),
              Precedence::of);
      if (all.stream().anyMatch(BundleKinds::isDriver)) {
        starting.addAll(candidates);
      } else {
        candidates.stream().limit(1).forEach(starting::add);
        all.stream().filter(it -> !starting.contains(it)).forEach(stopping::add);
      }
    }
    for (Bundle bundle : starting) {
      if (installed.containsKey(bundle)) {
        lifecycle.resolve(bundle);
      }
    }
    stopping.forEach(lifecycle::stop);
    for (Bundle bundle : starting) {
      start(bundle);
    }
  }

  private void start(Bundle bundle) throws StartException {
    Jar jar = installed.get(bundle);
    if (jar == null) {
      lifecycle.start(bundle, false, () -> {});
      return;
    }
    boolean retry = startedLate.contains(jar.key());
    try {
      lifecycle.start(bundle, retry, () -> startedLate.add(jar.key()));
    } catch (StartException e) {
      if (e.failure().kind() == Failure.Kind.SLOW) {
        timedOut.put(jar.key(), e.failure());
      }
      if (retry) {
        startedLate.remove(jar.key());
      }
      throw e;
    }
  }

  // One that is stuck in its start stays in the framework after its timeout.
  private boolean isKnown(Bundle bundle) {
    return installed.containsKey(bundle) || Precedence.originOf(bundle) == BundleOrigin.SHIPPED;
  }

  private Stream<Bundle> versionsOf(String name) {
    return Arrays.stream(context.getBundles()).filter(b -> name.equals(b.getSymbolicName()));
  }

  private static Set<String> keys(Collection<Jar> jars) {
    return jars.stream().map(Jar::key).collect(Collectors.toSet());
  }

  // A release's jar was whole when it came, so the disk is at fault.
  private static Optional<Failure> unreadable(Jar jar, String cause) {
    boolean released = jar.origin() == BundleOrigin.RELEASE;
    return released ? Optional.of(new Failure(Failure.Kind.DAMAGED, cause)) : faulty(cause);
  }

  private static Optional<Failure> faulty(String cause) {
    return Optional.of(new Failure(Failure.Kind.FAULTY, cause));
  }
}

package io.segmenta.deploy;

import static java.util.Objects.requireNonNull;

import io.segmenta.support.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the framework in step with the jars, so that of each symbolic name the best bundle that
 * works is running. Drivers all run, since the core chooses among them.
 */
final class Deployer {
  private static final Logger LOG = LoggerFactory.getLogger(Deployer.class);
  private static final String SCHEME = "segmenta:";
  private static final String LIMIT = "segmenta.deploy.seconds";

  /** The highest version first; on a tie the latest installed, so deployed before shipped. */
  private static final Comparator<Bundle> BEST_FIRST =
      Comparator.comparing(Bundle::getVersion).thenComparing(Bundle::getBundleId).reversed();

  private final BundleContext context;
  private final boolean tool;
  private final Complaints complaints;
  private final Lifecycle lifecycle;

  /** In the order of arrival. While a file's new content is on trial, its old one is here too. */
  private final Map<Bundle, Jar> deployed = new LinkedHashMap<>();

  /** Jars to try again when another arrives, by file name. */
  private final Map<String, Jar> unresolved = new HashMap<>();

  private long installations;

  /**
   * Makes a deployer with nothing deployed.
   *
   * @param tool whether only a command-line tool runs, which wants no bundle of the user's own
   */
  Deployer(BundleContext context, boolean tool, Complaints complaints) {
    this.context = context;
    this.tool = tool;
    this.complaints = complaints;
    String seconds = Objects.requireNonNullElse(context.getProperty(LIMIT), "10");
    lifecycle = new Lifecycle(context, Duration.ofSeconds(Long.parseLong(seconds)));
  }

  static boolean isDeployed(Bundle bundle) {
    return bundle.getLocation().startsWith(SCHEME);
  }

  /** Deploys new and changed jars, and withdraws those whose files are gone. */
  synchronized void apply(List<Jar> arrived, Set<String> gone) {
    deployed.keySet().removeIf(bundle -> bundle.getState() == Bundle.UNINSTALLED);
    unresolved.keySet().removeAll(gone);
    arrived.forEach(jar -> unresolved.remove(jar.name()));
    List<Jar> retried = arrived.isEmpty() ? List.of() : List.copyOf(unresolved.values());
    retried.forEach(jar -> unresolved.remove(jar.name()));

    Round round = new Round(retried);
    for (Map.Entry<Bundle, Jar> entry : Map.copyOf(deployed).entrySet()) {
      if (gone.contains(entry.getValue().name())) {
        LOG.info("Withdrawing {}", describe(entry.getKey(), entry.getValue()));
        round.retire(entry.getKey());
      }
    }
    Stream.concat(arrived.stream(), retried.stream()).forEach(round::install);
    round.finish();
  }

  /**
   * Rolls back the replacements whose components have failed since they started. At the gateway's
   * start most components are made only later, once their configuration has come.
   */
  synchronized void review() {
    Round round = new Round(List.of());
    for (Bundle bundle : List.copyOf(deployed.keySet())) {
      if (bundle.getState() == Bundle.ACTIVE
          && !Plugins.isDriver(bundle)
          && rivals(bundle.getSymbolicName()).count() > 1) {
        try {
          lifecycle.verify(bundle);
        } catch (Unfit unfit) {
          round.reject(unfit);
        }
      }
    }
    round.finish();
  }

  /** One batch of changes, which ends when every name that it touched is served again. */
  private final class Round {
    private final List<Jar> retried;
    private final Set<String> names = new LinkedHashSet<>();
    private final Set<Bundle> fresh = new LinkedHashSet<>();
    private final Set<Bundle> leaving = new LinkedHashSet<>();
    private final Set<Bundle> failedShipped = new HashSet<>();
    private final Set<Bundle> orphans = new HashSet<>();
    private final List<Map.Entry<String, String>> faults = new ArrayList<>();

    Round(List<Jar> retried) {
      this.retried = retried;
    }

    void install(Jar jar) {
      // The framework keeps a copy, so the file can be overwritten while its old content runs.
      String location = SCHEME + ++installations + "/deploy/" + jar.name();
      try (InputStream content = Files.newInputStream(jar.path())) {
        Bundle bundle = context.installBundle(location, content);
        if (jar.isUnchanged() && admits(bundle, jar)) {
          deployed.keySet().stream()
              .filter(old -> jarOf(old).name().equals(jar.name()))
              .forEach(old -> names.add(old.getSymbolicName()));
          deployed.put(bundle, jar);
          names.add(bundle.getSymbolicName());
          fresh.add(bundle);
        } else {
          bundle.uninstall();
        }
      } catch (IOException | BundleException e) {
        if (jar.isUnchanged()) {
          Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
          faults.add(Map.entry(jar.name(), "cannot be installed: " + cause.getMessage()));
        }
      }
    }

    void retire(Bundle bundle) {
      deployed.remove(bundle);
      names.add(bundle.getSymbolicName());
      leaving.add(bundle);
    }

    void finish() {
      while (!names.isEmpty()) {
        serveAll();
        names.clear();
        deployed.keySet().stream().filter(Deployer.this::isReplaced).forEach(leaving::add);
        deployed.keySet().removeAll(leaving);
        lifecycle.remove(leaving);
        leaving.clear();
        // Those that imported from a removed library are left unresolved.
        deployed.keySet().stream()
            .filter(bundle -> bundle.getState() == Bundle.INSTALLED)
            .filter(orphans::add)
            .forEach(bundle -> names.add(bundle.getSymbolicName()));
      }
      fresh.stream().filter(deployed::containsKey).forEach(Deployer.this::announce);
      // Last, so that the bundles that carry a report are running again.
      faults.forEach(fault -> complaints.complain(fault.getKey(), fault.getValue()));
    }

    private boolean admits(Bundle bundle, Jar jar) {
      String name = bundle.getSymbolicName();
      if (rivals(name).anyMatch(b -> b.getBundleId() <= context.getBundle().getBundleId())) {
        faults.add(Map.entry(jar.name(), name + " cannot be swapped; upgrade Segmenta instead"));
        return false;
      }
      return !tool || rivals(name).count() > 1 || Plugins.servesTools(bundle);
    }

    private void serveAll() {
      while (true) {
        try {
          for (String name : names) {
            serve(name);
          }
          return;
        } catch (Unfit unfit) {
          reject(unfit);
        }
      }
    }

    private void serve(String name) throws Unfit {
      List<Bundle> all = rivals(name).sorted(BEST_FIRST).toList();
      List<Bundle> candidates = all.stream().filter(this::isCandidate).toList();
      boolean sideBySide = all.stream().anyMatch(Plugins::isDriver);
      List<Bundle> chosen = sideBySide ? candidates : candidates.stream().limit(1).toList();
      for (Bundle bundle : chosen) {
        if (isDeployed(bundle)) {
          lifecycle.resolve(bundle);
        }
      }
      if (!sideBySide) {
        all.stream().filter(bundle -> !chosen.contains(bundle)).forEach(lifecycle::stop);
      }
      for (Bundle bundle : chosen) {
        lifecycle.start(bundle);
      }
    }

    private boolean isCandidate(Bundle bundle) {
      return isDeployed(bundle)
          ? deployed.containsKey(bundle) && !isReplaced(bundle)
          : !failedShipped.contains(bundle);
    }

    private void reject(Unfit unfit) {
      Bundle bundle = unfit.bundle();
      Jar jar = deployed.get(bundle);
      if (jar == null) {
        LOG.error("The shipped {} {}", bundle.getSymbolicName(), unfit.getMessage());
        failedShipped.add(bundle);
        return;
      }
      retire(bundle);
      if (unfit.isUnresolved()) {
        unresolved.put(jar.name(), jar);
      }
      if (!unfit.isUnresolved() || !retried.contains(jar)) {
        faults.add(Map.entry(jar.name(), String.valueOf(unfit.getMessage())));
      }
    }
  }

  private Stream<Bundle> rivals(String name) {
    return Arrays.stream(context.getBundles()).filter(b -> name.equals(b.getSymbolicName()));
  }

  private boolean isReplaced(Bundle bundle) {
    String file = jarOf(bundle).name();
    return deployed.keySet().stream()
        .anyMatch(b -> b.getBundleId() > bundle.getBundleId() && jarOf(b).name().equals(file));
  }

  private Jar jarOf(Bundle bundle) {
    return requireNonNull(deployed.get(bundle));
  }

  private void announce(Bundle bundle) {
    Bundle best = rivals(bundle.getSymbolicName()).min(BEST_FIRST).orElse(bundle);
    if (best.getVersion().compareTo(bundle.getVersion()) > 0) {
      LOG.warn(
          "{} stands by: version {} is higher", describe(bundle, jarOf(bundle)), best.getVersion());
    } else {
      LOG.info("Deployed {}", describe(bundle, jarOf(bundle)));
    }
  }

  private static String describe(Bundle bundle, Jar jar) {
    return Words.oneLine(
        jar.name() + " (" + bundle.getSymbolicName() + " " + bundle.getVersion() + ")");
  }
}

package io.segmenta.core.plugin;

import io.segmenta.api.driver.Driver;
import io.segmenta.api.gateway.DriverStatus;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.ProblemList;
import io.segmenta.support.plugins.Precedence;
import io.segmenta.support.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The installed drivers. Any thread may add, remove and list them; one does the rest. */
public final class Drivers {
  private static final Logger LOG = LoggerFactory.getLogger(Drivers.class);

  private final List<InstalledDriver> installed = new CopyOnWriteArrayList<>();
  private final ExecutorService callThreads;
  private final Problems problems;
  private final ProblemList health;

  public Drivers(ExecutorService callThreads, Problems problems, ProblemList health) {
    this.callThreads = callThreads;
    this.problems = problems;
    this.health = health;
  }

  /** Adds one, which knows no chip until it is loaded. */
  public InstalledDriver add(PluginOrigin pluginOrigin, Supplier<Optional<Driver>> service) {
    InstalledDriver driver =
        new InstalledDriver(pluginOrigin, service, new PluginCalls(callThreads));
    installed.add(driver);
    return driver;
  }

  public void remove(long serviceId) {
    for (InstalledDriver driver : List.copyOf(installed)) {
      if (driver.pluginOrigin().serviceId() == serviceId) {
        installed.remove(driver);
        driver.calls().withdraw();
        updateHealth(driver);
        driver.problem().ifPresent(cause -> problems.mended(setAsideFor(driver, cause)));
      }
    }
  }

  /** Returns the working ones that know a chip, the preferred one first. */
  public List<InstalledDriver> candidates(String chip) {
    List<InstalledDriver> left = new ArrayList<>(installed);
    left.removeIf(driver -> driver.problem().isPresent() || driver.model(chip).isEmpty());
    List<InstalledDriver> ordered = new ArrayList<>();
    while (!left.isEmpty()) {
      InstalledDriver best =
          left.stream()
              .filter(driver -> !isSuperseded(driver, left))
              .max(Comparator.comparing(InstalledDriver::pluginOrigin, PluginOrigin.BY_RANK))
              .orElseThrow();
      left.remove(best);
      ordered.add(best);
    }
    return ordered;
  }

  /** Says why a chip has no candidate. */
  public PluginException whyNone(String chip) {
    for (InstalledDriver driver : installed) {
      if (driver.model(chip).isPresent() && driver.failure().isPresent()) {
        return driver.failure().get();
      }
    }
    Set<String> known = new TreeSet<>();
    installed.forEach(driver -> known.addAll(driver.chips()));
    return PluginException.missing(
        known.isEmpty()
            ? "no driver for chip " + Words.quote(chip) + " is installed"
            : "no driver is installed for the " + Words.unknown("chip", chip, known));
  }

  public void setAside(InstalledDriver driver, PluginException cause) {
    if (installed.contains(driver) && driver.setAside(cause)) {
      problems.report(setAsideFor(driver, cause.whatItDid()));
    }
    updateHealth(driver);
  }

  /**
   * Reports a preferred driver that has refused a display. If it failed, and serves no other
   * display either, it is set aside.
   */
  public void handleRefusal(DriverRefusal refusal, String display, boolean servesOthers) {
    InstalledDriver driver = refusal.driver();
    if (refusal.failure().isPresent() && !servesOthers) {
      setAside(driver, refusal.failure().get());
    } else if (driver.noteForReport(refusal.cause())) {
      problems.report(
          Problem.of(
              "the driver %s does not take over display %s: %s"
                  .formatted(driver.pluginOrigin(), display, refusal.cause())));
    }
  }

  /** Tells whether a driver is set aside that is to be retried. */
  public boolean anyToRetry() {
    return installed.stream().anyMatch(driver -> driver.isSlow() || hasNoReplacement(driver));
  }

  /** Retries those that no other version replaces, and those that only timed out. */
  public void retry() {
    for (InstalledDriver driver : installed) {
      Optional<String> before = driver.problem();
      if (!driver.calls().anyOverdue()
          && (hasNoReplacement(driver) || (driver.isSlow() && driver.countDownToRetry()))) {
        if (driver.isSlow()) {
          LOG.info("The driver {} was only slow, and is tried again", driver.pluginOrigin());
        }
        load(driver);
        if (driver.problem().isEmpty()) {
          before.ifPresent(cause -> problems.mended(setAsideFor(driver, cause)));
        }
      }
    }
  }

  public List<DriverStatus> statuses() {
    List<InstalledDriver> working =
        installed.stream().filter(it -> it.problem().isEmpty()).toList();
    return installed.stream()
        .sorted(Comparator.comparing(driver -> driver.pluginOrigin().plugin().bundle()))
        .map(
            driver ->
                new DriverStatus(
                    driver.pluginOrigin().plugin(),
                    driver.chips(),
                    working.contains(driver) && !isSuperseded(driver, working),
                    driver.problem()))
        .toList();
  }

  public void load(InstalledDriver driver) {
    try {
      driver.load();
      updateHealth(driver);
    } catch (PluginException e) {
      setAside(driver, e);
    }
  }

  // Under a lock, or the problem of a driver that is leaving could be raised after it is cleared.
  private synchronized void updateHealth(InstalledDriver driver) {
    health.set(
        driver,
        driver.failure().filter(cause -> installed.contains(driver)).stream()
            .map(cause -> cause.problem().withMessage(cause.whatItDid() + ", and is set aside"))
            .toList());
  }

  private boolean hasNoReplacement(InstalledDriver driver) {
    return driver.problem().isPresent()
        && installed.stream()
            .noneMatch(
                other ->
                    other.problem().isEmpty()
                        && other.pluginOrigin().isVersionOf(driver.pluginOrigin())
                        && other.chips().containsAll(driver.chips()));
  }

  private static boolean isSuperseded(InstalledDriver driver, List<InstalledDriver> others) {
    PluginOrigin own = driver.pluginOrigin();
    List<Precedence> versions =
        others.stream()
            .map(InstalledDriver::pluginOrigin)
            .filter(own::isVersionOf)
            .map(PluginOrigin::precedence)
            .toList();
    return !Precedence.bestFirst(versions, it -> it).get(0).equals(own.precedence());
  }

  private static Problem setAsideFor(InstalledDriver driver, String whatItDid) {
    return Problem.of(
        "the driver %s %s, and is set aside".formatted(driver.pluginOrigin(), whatItDid));
  }
}

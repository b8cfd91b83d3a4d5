package io.segmenta.core.plugin;

import io.segmenta.api.driver.Driver;
import io.segmenta.api.gateway.DriverStatus;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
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

/** The installed drivers. Any thread may add, remove and list them; one does the rest. */
public final class Drivers {
  private final List<InstalledDriver> installed = new CopyOnWriteArrayList<>();
  private final ExecutorService guardThreads;
  private final Problems problems;

  public Drivers(ExecutorService guardThreads, Problems problems) {
    this.guardThreads = guardThreads;
    this.problems = problems;
  }

  /** Adds one, which knows no chip until it is loaded. */
  public InstalledDriver add(Provenance provenance, Supplier<Optional<Driver>> service) {
    InstalledDriver driver = new InstalledDriver(provenance, service, new Guard(guardThreads));
    installed.add(driver);
    return driver;
  }

  public void remove(long serviceId) {
    installed.removeIf(driver -> driver.provenance().serviceId() == serviceId);
  }

  /** Returns those in good standing that know a chip, the preferred one first. */
  public List<InstalledDriver> candidates(String chip) {
    List<InstalledDriver> left = new ArrayList<>(installed);
    left.removeIf(driver -> driver.problem().isPresent() || driver.model(chip).isEmpty());
    List<InstalledDriver> ordered = new ArrayList<>();
    while (!left.isEmpty()) {
      InstalledDriver best =
          left.stream()
              .filter(driver -> !isOutdone(driver, left))
              .max(Comparator.comparing(InstalledDriver::provenance, Provenance.BY_RANK))
              .orElseThrow();
      left.remove(best);
      ordered.add(best);
    }
    return ordered;
  }

  /** Says why a chip has no candidate. */
  public String whyNone(String chip) {
    for (InstalledDriver driver : installed) {
      if (driver.model(chip).isPresent() && driver.problem().isPresent()) {
        return "the driver %s %s".formatted(driver.provenance(), driver.problem().get());
      }
    }
    Set<String> known = new TreeSet<>();
    installed.forEach(driver -> known.addAll(driver.chips()));
    return known.isEmpty()
        ? "no driver for chip " + Words.quote(chip) + " is installed"
        : "no driver is installed for the " + Words.unknown("chip", chip, known);
  }

  public void setAside(InstalledDriver driver, String whatItDid) {
    if (installed.contains(driver) && driver.setAside(whatItDid)) {
      problems.report(
          Problem.of(
              "the driver %s %s, and is set aside".formatted(driver.provenance(), whatItDid)));
    }
  }

  /** Reports, once, that a preferred driver refuses settings that another one takes. */
  public void passOver(InstalledDriver driver, String display, String cause) {
    if (driver.isNews(cause)) {
      problems.report(
          Problem.of(
              "the driver %s does not take over display %s: %s"
                  .formatted(driver.provenance(), display, cause)));
    }
  }

  /** Tells whether a driver is set aside that no other version stands in for. */
  public boolean anyMissed() {
    return installed.stream().anyMatch(this::isMissed);
  }

  /** Gives each of those another chance, since a fault may pass and nothing else would serve. */
  public void pardon() {
    for (InstalledDriver driver : installed) {
      if (isMissed(driver) && !driver.guard().isBusy()) {
        load(driver);
      }
    }
  }

  public List<DriverStatus> statuses() {
    List<InstalledDriver> sound = installed.stream().filter(it -> it.problem().isEmpty()).toList();
    return installed.stream()
        .sorted(Comparator.comparing(driver -> driver.provenance().plugin().bundle()))
        .map(
            driver ->
                new DriverStatus(
                    driver.provenance().plugin(),
                    driver.chips(),
                    sound.contains(driver) && !isOutdone(driver, sound),
                    driver.problem()))
        .toList();
  }

  public void load(InstalledDriver driver) {
    try {
      driver.load();
    } catch (PluginException e) {
      setAside(driver, e.whatItDid());
    }
  }

  private boolean isMissed(InstalledDriver driver) {
    return driver.problem().isPresent()
        && installed.stream()
            .noneMatch(
                other ->
                    other.problem().isEmpty()
                        && other.provenance().isVersionOf(driver.provenance())
                        && other.chips().containsAll(driver.chips()));
  }

  private static boolean isOutdone(InstalledDriver driver, List<InstalledDriver> rivals) {
    Provenance own = driver.provenance();
    return rivals.stream()
        .map(InstalledDriver::provenance)
        .anyMatch(rival -> rival.isVersionOf(own) && Provenance.BY_VERSION.compare(rival, own) > 0);
  }
}

package io.segmenta.deploy.trial;

import io.segmenta.api.display.Plugin;
import io.segmenta.api.gateway.DriverStatus;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.deploy.store.Jar;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * What works in the gateway at one moment. A subject is a display, or one of the constants.
 *
 * @param failing with the displays that are configured and do not run
 * @param failedDrivers those that the core has set aside
 * @param idle whether every change had reached the chips by then
 */
public record Snapshot(
    Set<String> working,
    Map<String, Symptom> failing,
    List<DriverStatus> drivers,
    Map<Plugin, Symptom> failedDrivers,
    boolean idle) {

  public static final String CORE = "the core";
  public static final String BROKER = "the broker";

  /** The core does without a driver that fails, if it can, so no display need show that. */
  static final String DRIVERS = "its driver";

  public static final Symptom ABSENT = Symptom.waiting(ProblemKind.CHIP, "it is not there");

  public static String display(String id) {
    return "display " + id;
  }

  /** Returns a copy in which one more subject fails. */
  public Snapshot with(String subject, Symptom symptom) {
    Set<String> rest = new HashSet<>(working);
    rest.remove(subject);
    Map<String, Symptom> more = new TreeMap<>(failing);
    more.putIfAbsent(subject, symptom);
    return new Snapshot(rest, more, drivers, failedDrivers, idle);
  }

  /** Returns what is wrong with a subject, where {@link #DRIVERS} means those of these jars. */
  Optional<Symptom> symptom(String subject, Collection<Jar> jars) {
    if (subject.equals(DRIVERS)) {
      return ofDrivers(jars);
    }
    return working.contains(subject)
        ? Optional.empty()
        : Optional.of(failing.getOrDefault(subject, ABSENT));
  }

  public Optional<Symptom> ofDrivers(Collection<Jar> jars) {
    return jars.stream()
        .flatMap(jar -> Optional.ofNullable(failedDrivers.get(jar.plugin())).stream())
        .findFirst();
  }

  /** Tells whether a jar has a driver for chips that no other driver knows. */
  boolean isOnlyDriver(Jar jar) {
    return drivers.stream()
        .filter(own -> own.plugin().equals(jar.plugin()))
        .anyMatch(
            own ->
                drivers.stream()
                    .filter(other -> !other.plugin().equals(jar.plugin()))
                    .allMatch(other -> Collections.disjoint(own.chips(), other.chips())));
  }
}

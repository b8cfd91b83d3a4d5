package io.segmenta.deploy;

import io.segmenta.api.install.BundleOrigin;
import io.segmenta.api.install.InstalledBundle;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

/** Which jars each place has, and which of them run. For one thread at a time. */
final class JarSlots {
  static final String RELEASE = "the release";

  private final Deployer deployer;
  private final JarFaults jarFaults;
  private final LongSupplier clock;
  private final Map<String, JarSlot> slots = new LinkedHashMap<>();
  private final Map<String, Unfit> told = new HashMap<>();

  JarSlots(Deployer deployer, JarFaults jarFaults, LongSupplier clock) {
    this.deployer = deployer;
    this.jarFaults = jarFaults;
    this.clock = clock;
  }

  static String placeOf(String file) {
    return "deploy/" + file;
  }

  JarSlot slot(String place) {
    return slots.computeIfAbsent(place, unused -> new JarSlot());
  }

  /** Puts new jars first in their place. What was said of the place no longer holds. */
  void offer(Candidate candidate) {
    slot(candidate.place).offer(candidate);
    retract(candidate.place);
  }

  /** Drops the files of {@code deploy/} that are not among these, and returns what they held. */
  List<Candidate> retainFiles(Set<String> files) {
    Set<String> places = files.stream().map(JarSlots::placeOf).collect(Collectors.toSet());
    List<Candidate> gone = new ArrayList<>();
    for (String place : List.copyOf(slots.keySet())) {
      if (!place.equals(RELEASE) && !places.contains(place)) {
        JarSlot slot = slot(place);
        slot.running().or(() -> slot.candidates().stream().findFirst()).ifPresent(gone::add);
        slots.remove(place);
        retract(place);
      }
    }
    return gone;
  }

  /** Returns the candidates of each place, the newest first. */
  List<List<Candidate>> places() {
    return slots.values().stream().map(JarSlot::candidates).toList();
  }

  List<Candidate> all() {
    return places().stream().flatMap(List::stream).toList();
  }

  List<Candidate> running() {
    return slots.values().stream().flatMap(slot -> slot.running().stream()).toList();
  }

  boolean hasFallback(Candidate candidate) {
    return slot(candidate.place).fallbackOf(candidate).isPresent();
  }

  Set<Path> files() {
    return all().stream()
        .flatMap(it -> it.jars.stream())
        .map(Jar::path)
        .collect(Collectors.toSet());
  }

  /** Has each place's first candidate run that can be started, and sets the others aside. */
  void settle() {
    Optional<Deployer.Refusal> refusal;
    do {
      List<Candidate> running = running();
      refusal =
          deployer.run(
              running.stream().flatMap(candidate -> candidate.jars.stream()).toList(),
              running.stream().mapToInt(Candidate::slowness).max().orElse(1));
      refusal.ifPresent(this::setAside);
    } while (refusal.isPresent());
  }

  /** Sets aside the jars whose components have failed since they started. */
  void review() {
    for (Optional<Deployer.Refusal> refusal = deployer.review();
        refusal.isPresent();
        refusal = deployer.review()) {
      setAside(refusal.get());
      settle();
    }
  }

  /** Reports what is newly set aside. Call it last, when the bundles that carry reports run. */
  void report() {
    slots.forEach(
        (place, slot) -> {
          Optional<Unfit> unfit =
              slot.candidates().stream().flatMap(it -> it.unfit().stream()).findFirst();
          if (unfit.isEmpty() && told.containsKey(place)) {
            retract(place);
          } else if (unfit.isPresent() && !unfit.get().equals(told.put(place, unfit.get()))) {
            jarFaults.complain(place, unfit.get().cause());
          }
        });
  }

  List<InstalledBundle> setAside() {
    List<InstalledBundle> entries = new ArrayList<>();
    for (Candidate candidate : all()) {
      // An inventory says "set aside" by itself.
      Optional<String> problem =
          candidate.unfit().map(unfit -> unfit.cause().replaceFirst("^set aside:? ", ""));
      if (problem.isPresent()) {
        candidate.jars.forEach(
            jar -> entries.add(new InstalledBundle(jar.plugin(), jar.origin(), false, problem)));
      }
    }
    return entries;
  }

  private void setAside(Deployer.Refusal refusal) {
    Jar jar = refusal.jar();
    Candidate owner =
        running().stream()
            .filter(it -> it.jars.stream().anyMatch(own -> own.key().equals(jar.key())))
            .findFirst()
            .orElseThrow();
    boolean ofMany = jar.origin() == BundleOrigin.RELEASE;
    owner.setAside(ofMany ? refusal.unfit().about(jar) : refusal.unfit(), clock.getAsLong());
  }

  private void retract(String place) {
    told.remove(place);
    jarFaults.retract(place);
  }
}

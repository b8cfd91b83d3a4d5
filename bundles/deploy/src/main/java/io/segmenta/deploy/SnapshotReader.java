package io.segmenta.deploy;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.Health;
import io.segmenta.api.display.Plugin;
import io.segmenta.api.gateway.Bridge;
import io.segmenta.api.gateway.DriverStatus;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.deploy.store.Jar;
import io.segmenta.deploy.trial.Snapshot;
import io.segmenta.deploy.trial.Symptom;
import io.segmenta.deploy.trial.Timing;
import io.segmenta.support.health.GatewayHealth;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/** Takes snapshots from whichever core and bridge are there, which may be faulty. */
final class SnapshotReader {
  private static final String CORE_BUNDLE = "io.segmenta.core";

  private static final String BRIDGE_BUNDLE = "io.segmenta.mqtt";

  private final BundleContext context;
  private final ExecutorService threads;
  private @Nullable Future<Snapshot> stuck;

  SnapshotReader(BundleContext context, ExecutorService threads) {
    this.context = context;
    this.threads = threads;
  }

  /**
   * Returns a snapshot, or times out. Reading takes microseconds, unless a plug-in is stuck under
   * one of the core's locks. For one thread at a time.
   */
  Snapshot read() {
    if (stuck != null && !stuck.isDone()) {
      return nothingWorks("it does not answer");
    }
    Future<Snapshot> reading = threads.submit(this::readNow);
    try {
      stuck = null;
      return Services.await(reading, Timing.GLITCH);
    } catch (TimeoutException e) {
      stuck = reading;
      return nothingWorks("it does not answer");
    } catch (ExecutionException e) {
      return nothingWorks(String.valueOf(e.getCause()));
    }
  }

  List<DriverStatus> drivers() {
    return Services.ask(context, Gateway.class, Gateway::drivers).orElse(List.of());
  }

  /** Returns, without waiting, why the core has set a driver of these jars aside. */
  Optional<Symptom> ofDrivers(List<Jar> jars) {
    return new Snapshot(Set.of(), Map.of(), List.of(), failedDrivers(drivers(), true), true)
        .ofDrivers(jars);
  }

  /** Tells whether the core runs every configured display, and has nothing left to send. */
  boolean isCaughtUp() {
    return Services.ask(
            context,
            Gateway.class,
            core -> core.displays().size() >= core.configuredDisplays().size() && core.isIdle())
        .orElse(false);
  }

  private Snapshot readNow() {
    Snapshot snapshot =
        Services.ask(context, Gateway.class, this::ofCore).orElse(nothingWorks("it does not run"));
    return brokerSymptom(snapshot.working().contains(Snapshot.CORE))
        .map(it -> snapshot.with(Snapshot.BROKER, it))
        .orElse(snapshot);
  }

  private Optional<Symptom> brokerSymptom(boolean coreRuns) {
    Optional<Optional<String>> bridge = Services.ask(context, Bridge.class, Bridge::problem);
    if (bridge.isPresent()) {
      return bridge.get().map(cause -> Symptom.waiting(ProblemKind.BROKER, cause, BRIDGE_BUNDLE));
    }
    // The bridge waits for the core's services, and a core of another version may lack one.
    String cause = "no bundle connects to it";
    return Optional.of(
        coreRuns
            ? Symptom.waiting(ProblemKind.PLUGIN, cause, BRIDGE_BUNDLE, CORE_BUNDLE)
            : Symptom.waiting(ProblemKind.BROKER, cause, BRIDGE_BUNDLE));
  }

  private Snapshot ofCore(Gateway core) {
    boolean idle = core.isIdle();
    Set<String> working = new HashSet<>(Set.of(Snapshot.CORE, Snapshot.BROKER));
    Set<String> workingTransports = new HashSet<>();
    Map<Display, Health> offline = new HashMap<>();
    for (Display display : core.displays()) {
      Health health = display.health();
      if (health.online()) {
        working.add(Snapshot.display(display.id()));
        workingTransports.addAll(transports(health));
      } else {
        offline.put(display, health);
      }
    }
    List<DriverStatus> drivers = core.drivers();
    GatewayHealth problems =
        offline.isEmpty() ? new GatewayHealth(List.of()) : GatewayHealth.read(context);

    Map<String, Symptom> failing = new TreeMap<>();
    core.configuredDisplays().forEach(id -> failing.put(Snapshot.display(id), Snapshot.ABSENT));
    failing.keySet().removeAll(working);
    offline.forEach(
        (display, health) -> {
          Set<String> involved = transports(health);
          involved.removeAll(workingTransports);
          // A driver may fail for one chip alone, and trying another does not disturb the other
          // displays.
          display.state().driver().map(Plugin::bundle).ifPresent(involved::add);
          HealthProblem problem = problems.outageOf(display.id()).orElse(Snapshot.ABSENT.problem());
          failing.put(
              Snapshot.display(display.id()),
              new Symptom(problem, health.counters().errors(), involved, idle));
        });
    return new Snapshot(working, failing, drivers, failedDrivers(drivers, idle), idle);
  }

  private Map<Plugin, Symptom> failedDrivers(List<DriverStatus> drivers, boolean idle) {
    Map<Plugin, Symptom> failed = new HashMap<>();
    for (DriverStatus driver : drivers.stream().filter(it -> it.problem().isPresent()).toList()) {
      // The core lists the problem a moment after it has set the driver aside.
      HealthProblem problem =
          GatewayHealth.read(context).problems().stream()
              .filter(
                  it -> it.display().isEmpty() && it.culprit().equals(Optional.of(driver.plugin())))
              .findFirst()
              .orElse(Snapshot.ABSENT.problem());
      failed.put(driver.plugin(), new Symptom(problem, 0, Set.of(), idle));
    }
    return failed;
  }

  private static Set<String> transports(Health health) {
    return health.transports().stream()
        .map(Plugin::bundle)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static Snapshot nothingWorks(String cause) {
    Symptom symptom = Symptom.waiting(ProblemKind.PLUGIN, cause, CORE_BUNDLE);
    return new Snapshot(Set.of(), Map.of(Snapshot.CORE, symptom), List.of(), Map.of(), false);
  }
}

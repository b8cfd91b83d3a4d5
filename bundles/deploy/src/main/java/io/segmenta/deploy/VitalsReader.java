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
import io.segmenta.deploy.trial.Symptom;
import io.segmenta.deploy.trial.Timing;
import io.segmenta.deploy.trial.Vitals;
import io.segmenta.support.health.GatewayHealth;
import io.segmenta.support.plugins.CountedWait;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/** Reads the gateway's vitals from whichever core and bridge are there, which may be faulty. */
final class VitalsReader {
  private static final String CORE_BUNDLE = "io.segmenta.core";

  private static final String BRIDGE_BUNDLE = "io.segmenta.mqtt";

  private final BundleContext context;
  private final ExecutorService threads;
  private @Nullable Future<Vitals> stuck;

  VitalsReader(BundleContext context, ExecutorService threads) {
    this.context = context;
    this.threads = threads;
  }

  /**
   * Returns the vitals, in a bounded time. Reading takes microseconds, unless a plug-in is stuck
   * under one of the core's locks. For one thread at a time.
   */
  Vitals read() {
    if (stuck != null && !stuck.isDone()) {
      return nothingWorks("it does not answer");
    }
    Future<Vitals> reading = threads.submit(this::readNow);
    try {
      stuck = null;
      return CountedWait.await(reading, Timing.GLITCH);
    } catch (TimeoutException e) {
      stuck = reading;
      return nothingWorks("it does not answer");
    } catch (ExecutionException e) {
      return nothingWorks(String.valueOf(e.getCause()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the gateway is stopping");
    }
  }

  List<DriverStatus> drivers() {
    return Services.ask(context, Gateway.class, Gateway::drivers).orElse(List.of());
  }

  /** Returns, without waiting, why the core has set a driver of these jars aside. */
  Optional<Symptom> ofDrivers(List<Jar> jars) {
    return new Vitals(Set.of(), Map.of(), List.of(), failedDrivers(drivers(), true), true)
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

  private Vitals readNow() {
    Vitals vitals =
        Services.ask(context, Gateway.class, this::ofCore).orElse(nothingWorks("it does not run"));
    return brokerSymptom(vitals.working().contains(Vitals.CORE))
        .map(it -> vitals.with(Vitals.BROKER, it))
        .orElse(vitals);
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

  private Vitals ofCore(Gateway core) {
    boolean idle = core.isIdle();
    Set<String> working = new HashSet<>(Set.of(Vitals.CORE, Vitals.BROKER));
    Set<String> sound = new HashSet<>();
    Map<Display, Health> offline = new HashMap<>();
    for (Display display : core.displays()) {
      Health health = display.health();
      if (health.online()) {
        working.add(Vitals.display(display.id()));
        sound.addAll(transports(health));
      } else {
        offline.put(display, health);
      }
    }
    List<DriverStatus> drivers = core.drivers();
    GatewayHealth problems =
        offline.isEmpty() ? new GatewayHealth(List.of()) : GatewayHealth.read(context);

    Map<String, Symptom> failing = new TreeMap<>();
    core.configuredDisplays().forEach(id -> failing.put(Vitals.display(id), Vitals.ABSENT));
    failing.keySet().removeAll(working);
    offline.forEach(
        (display, health) -> {
          Set<String> involved = transports(health);
          involved.removeAll(sound);
          // A driver may fail for one chip alone, and trying another costs the rest no flicker.
          display.state().driver().map(Plugin::bundle).ifPresent(involved::add);
          HealthProblem problem = problems.outageOf(display.id()).orElse(Vitals.ABSENT.problem());
          failing.put(
              Vitals.display(display.id()),
              new Symptom(problem, health.counters().errors(), involved, idle));
        });
    return new Vitals(working, failing, drivers, failedDrivers(drivers, idle), idle);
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
              .orElse(Vitals.ABSENT.problem());
      failed.put(driver.plugin(), new Symptom(problem, 0, Set.of(), idle));
    }
    return failed;
  }

  private static Set<String> transports(Health health) {
    return health.transports().stream()
        .map(Plugin::bundle)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static Vitals nothingWorks(String cause) {
    Symptom symptom = Symptom.waiting(ProblemKind.PLUGIN, cause, CORE_BUNDLE);
    return new Vitals(Set.of(), Map.of(Vitals.CORE, symptom), List.of(), Map.of(), false);
  }
}

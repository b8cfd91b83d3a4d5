package io.segmenta.deploy;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.Health;
import io.segmenta.api.display.Plugin;
import io.segmenta.api.gateway.Bridge;
import io.segmenta.api.gateway.DriverStatus;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.support.plugins.CountedWait;
import java.time.Duration;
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
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/** Reads the gateway's vitals from whichever core and bridge are there, which may be faulty. */
final class VitalsReader {
  static final String CORE_BUNDLE = "io.segmenta.core";

  private static final String BRIDGE_BUNDLE = "io.segmenta.mqtt";

  /** Reading takes microseconds, unless a plug-in is stuck under one of the core's locks. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private final BundleContext context;
  private final ExecutorService threads;
  private @Nullable Future<Vitals> stuck;

  VitalsReader(BundleContext context, ExecutorService threads) {
    this.context = context;
    this.threads = threads;
  }

  /** Returns the vitals, in a bounded time. For one thread at a time. */
  Vitals read() {
    if (stuck != null && !stuck.isDone()) {
      return nothingWorks("it does not answer");
    }
    Future<Vitals> reading = threads.submit(this::readNow);
    try {
      stuck = null;
      return CountedWait.await(reading, PATIENCE);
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
    return ask(Gateway.class, Gateway::drivers).orElse(List.of());
  }

  /** Tells whether the core runs every configured display, and has nothing left to send. */
  boolean isCaughtUp() {
    return ask(
            Gateway.class,
            core -> core.displays().size() >= core.configuredDisplays().size() && core.isIdle())
        .orElse(false);
  }

  private Vitals readNow() {
    Vitals vitals =
        ask(Gateway.class, VitalsReader::ofCore).orElse(nothingWorks("it does not run"));
    ask(Bridge.class, Bridge::problem)
        .orElse(Optional.of("no bundle connects to it"))
        .ifPresentOrElse(
            cause -> vitals.failing().put(Vitals.BROKER, Symptom.waiting(cause, BRIDGE_BUNDLE)),
            () -> vitals.working().add(Vitals.BROKER));
    return vitals;
  }

  private static Vitals ofCore(Gateway core) {
    Vitals vitals = new Vitals(new HashSet<>(), new TreeMap<>(), List.of(), core.isIdle());
    vitals.working().add(Vitals.CORE);
    Set<String> sound = new HashSet<>();
    Map<Display, Health> offline = new HashMap<>();
    for (Display display : core.displays()) {
      Health health = display.health();
      if (health.online()) {
        vitals.working().add(subject(display.id()));
        sound.addAll(transports(health));
      } else {
        offline.put(display, health);
      }
    }
    offline.forEach(
        (display, health) -> {
          Set<String> suspects = transports(health);
          suspects.removeAll(sound);
          // A driver may fail for one chip alone, and trying another costs the rest no flicker.
          display.state().driver().map(Plugin::bundle).ifPresent(suspects::add);
          String cause = health.reason().orElse("offline");
          vitals
              .failing()
              .put(
                  subject(display.id()),
                  Symptom.fromCore(cause, health.counters().errors(), suspects, vitals.idle()));
        });
    return new Vitals(vitals.working(), vitals.failing(), core.drivers(), vitals.idle());
  }

  private static Set<String> transports(Health health) {
    return health.transports().stream()
        .map(Plugin::bundle)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static String subject(String display) {
    return "display " + display;
  }

  private static Vitals nothingWorks(String cause) {
    Map<String, Symptom> failing = new TreeMap<>();
    failing.put(Vitals.CORE, Symptom.waiting(cause, CORE_BUNDLE));
    return new Vitals(new HashSet<>(), failing, List.of(), false);
  }

  private <S, T> Optional<T> ask(Class<S> type, Function<S, T> question) {
    ServiceReference<S> reference = context.getServiceReference(type);
    S service = reference == null ? null : context.getService(reference);
    if (service == null) {
      return Optional.empty();
    }
    try {
      return Optional.of(question.apply(service));
    } finally {
      context.ungetService(reference);
    }
  }
}

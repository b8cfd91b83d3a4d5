package io.segmenta.release.gateway;

import io.segmenta.api.display.Plugin;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.deploy.ledger.Failure;
import io.segmenta.deploy.store.Jar;
import io.segmenta.deploy.trial.Snapshot;
import io.segmenta.deploy.trial.Symptom;
import io.segmenta.deploy.trial.Target;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A gateway with one display, which fails as a test tells it to. Some files change its displays.
 */
final class FakeGateway implements Target {
  private static final String METER = Snapshot.display("meter");

  /** Why {@code new.jar} does not start. */
  Optional<Failure> refusal = Optional.empty();

  /** The jar whose driver the core sets aside. */
  String throwing = "";

  boolean dark;
  boolean brokerLost;
  Runnable duringTrial = () -> {};

  private final Supplier<List<String>> panels;
  private final Supplier<Duration> clock;
  private List<Jar> running = List.of();

  FakeGateway(Supplier<List<String>> panels, Supplier<Duration> clock) {
    this.panels = panels;
    this.clock = clock;
  }

  List<String> installed() {
    return running.stream().map(Jar::file).toList();
  }

  @Override
  public Optional<Refusal> run(Collection<Jar> jars) {
    for (Jar jar : jars) {
      if (jar.file().equals("new.jar") && refusal.isPresent()) {
        return Optional.of(new Refusal(jar, refusal.get()));
      }
    }
    running = List.copyOf(jars);
    return Optional.empty();
  }

  @Override
  public Optional<Refusal> review() {
    return Optional.empty();
  }

  @Override
  public Optional<Failure> applyRelease() {
    String cause = "the configuration does not fit it: faulty.yaml:3: no SEG 99";
    return Optional.of(new Failure(Failure.Kind.FAULTY, cause))
        .filter(it -> panels.get().contains("faulty.yaml"));
  }

  @Override
  public Optional<Map<String, Map<String, Object>>> displays() {
    Map<String, Map<String, Object>> displays = new HashMap<>();
    if (!panels.get().contains("no-meter.yaml")) {
      displays.put("meter", Map.of());
    }
    if (panels.get().contains("unwired.yaml")) {
      displays.put("unwired", Map.of());
    }
    return Optional.of(displays);
  }

  @Override
  public Snapshot snapshot() {
    Map<Plugin, Symptom> drivers = new HashMap<>();
    for (Jar jar : running) {
      if (jar.file().equals(throwing)) {
        drivers.put(
            jar.plugin(), symptom(ProblemKind.PLUGIN, FailureMode.THREW, throwing + " threw"));
      }
    }
    Snapshot snapshot =
        new Snapshot(
            Set.of(Snapshot.CORE, Snapshot.BROKER, METER), Map.of(), List.of(), drivers, true);
    if (panels.get().contains("unwired.yaml")) {
      snapshot =
          snapshot.with(
              Snapshot.display("unwired"),
              symptom(ProblemKind.CHIP, FailureMode.FAILED, "no answer"));
    }
    if (panels.get().contains("no-meter.yaml")) {
      snapshot =
          new Snapshot(Set.of(Snapshot.CORE, Snapshot.BROKER), Map.of(), List.of(), drivers, true);
    }
    if (dark) {
      snapshot = snapshot.with(METER, symptom(ProblemKind.CHIP, FailureMode.FAILED, "no answer"));
    }
    return brokerLost
        ? snapshot.with(Snapshot.BROKER, Symptom.waiting(ProblemKind.BROKER, "lost"))
        : snapshot;
  }

  @Override
  public void deployed(Collection<Jar> jars) {}

  @Override
  public long now() {
    return clock.get().toNanos();
  }

  @Override
  public void pause() {
    duringTrial.run();
  }

  private static Symptom symptom(ProblemKind kind, FailureMode mode, String message) {
    return new Symptom(HealthProblem.of(kind, mode, message), 0, Set.of(), true);
  }
}

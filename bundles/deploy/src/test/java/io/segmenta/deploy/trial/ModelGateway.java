package io.segmenta.deploy.trial;

import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.deploy.ledger.Failure;
import io.segmenta.deploy.store.Jar;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A gateway with one display, whose jars and panels behave as their names say. */
final class ModelGateway implements Target {
  static final String DISPLAY = Snapshot.display("meter");

  /** What a change does. Those that end in {@code PANEL} are the doing of a release's panel. */
  enum Nature {
    SOUND,
    DOES_NOT_START,
    FAILS_TO_WRITE,
    THROWS,
    HANGS,
    KILLS,
    REFUSED_PANEL,
    DARK_PANEL;

    static Nature of(String name) {
      return valueOf(name.substring(0, name.indexOf('.')));
    }
  }

  /** Ends the process. */
  static final class Death extends Error {}

  boolean unplugged;
  List<Jar> running = List.of();

  private final Path home;
  private final UnaryOperator<String> wording;
  private Optional<String> panel = Optional.empty();
  private long now;
  private long errors;
  private int pausesToSurprise;
  private Runnable surprise = () -> {};

  ModelGateway(Path home, UnaryOperator<String> wording) {
    this.home = home;
    this.wording = wording;
  }

  /** Has something happen in the middle of a later trial. */
  void surprise(int pauses, Runnable event) {
    pausesToSurprise = pauses;
    surprise = event;
  }

  void pass(Duration time) {
    now += time.toNanos();
  }

  /** Returns the name of the release's panel that has been applied. */
  Optional<String> panel() {
    return panel;
  }

  @Override
  public Optional<Refusal> run(Collection<Jar> jars) {
    for (Jar jar : jars) {
      Nature nature = Nature.of(jar.symbolicName());
      if (nature == Nature.KILLS) {
        throw new Death();
      }
      if (nature == Nature.DOES_NOT_START) {
        return Optional.of(
            new Refusal(jar, new Failure(Failure.Kind.FAULTY, wording.apply("failed to start"))));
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
    String[] names = home.resolve("data/release/panels").toFile().list();
    Optional<String> linked = names == null ? Optional.empty() : Optional.of(names[0]);
    if (linked.map(Nature::of).equals(Optional.of(Nature.REFUSED_PANEL))) {
      return Optional.of(new Failure(Failure.Kind.FAULTY, wording.apply("no SEG 99")));
    }
    panel = linked;
    return Optional.empty();
  }

  @Override
  public Optional<Map<String, Map<String, Object>>> displays() {
    return Optional.empty();
  }

  @Override
  public Snapshot snapshot() {
    Snapshot well =
        new Snapshot(
            Set.of(Snapshot.CORE, Snapshot.BROKER, DISPLAY), Map.of(), List.of(), Map.of(), true);
    Set<String> involved = running.stream().map(Jar::symbolicName).collect(Collectors.toSet());
    return problem()
        .map(it -> well.with(DISPLAY, new Symptom(it, errors++, involved, true)))
        .orElse(well);
  }

  @Override
  public void deployed(Collection<Jar> jars) {}

  @Override
  public long now() {
    return now;
  }

  @Override
  public void pause() {
    pass(Timing.STEP);
    if (--pausesToSurprise == 0) {
      surprise.run();
    }
  }

  private Optional<HealthProblem> problem() {
    if (unplugged) {
      return problem(ProblemKind.CHIP, FailureMode.FAILED, "no answer");
    } else if (runs(Nature.THROWS)) {
      return problem(ProblemKind.PLUGIN, FailureMode.THREW, "its transport threw an error");
    } else if (runs(Nature.HANGS)) {
      return problem(ProblemKind.BUS, FailureMode.HANGS, "the bus hangs");
    } else if (runs(Nature.FAILS_TO_WRITE)
        || panel.map(Nature::of).equals(Optional.of(Nature.DARK_PANEL))) {
      return problem(ProblemKind.CHIP, FailureMode.FAILED, "a rogue's write");
    }
    return Optional.empty();
  }

  private Optional<HealthProblem> problem(ProblemKind kind, FailureMode mode, String message) {
    return Optional.of(HealthProblem.of(kind, mode, wording.apply(message)));
  }

  private boolean runs(Nature nature) {
    return running.stream().anyMatch(jar -> Nature.of(jar.symbolicName()) == nature);
  }
}

package io.segmenta.core.device;

import io.segmenta.api.display.BindingStatus;
import io.segmenta.api.display.Counters;
import io.segmenta.api.display.Health;
import io.segmenta.api.display.Plugin;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.core.plan.Plan;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The health of a display's chips. Use it only while the device's lock is held.
 *
 * @param whyNoLook why the display cannot draw, if it cannot
 */
record RowHealth(
    Plan plan, List<ChipOutput> outputs, Optional<HealthProblem> whyNoLook, boolean stopped) {
  private static final HealthProblem STARTING =
      HealthProblem.of(ProblemKind.CHIP, FailureMode.STARTING, "starting");

  boolean isOnline() {
    return !stopped && problems().isEmpty();
  }

  /** Returns why each chip is offline. */
  List<HealthProblem> problems() {
    return stopped ? List.of() : ofEachChip(this::whyOffline);
  }

  /** Returns what is missing or faulty, so that a chip is not even tried. */
  List<HealthProblem> missing() {
    return stopped ? List.of() : ofEachChip(this::whatIsMissing);
  }

  /** Returns what has gone wrong on the buses. */
  List<HealthProblem> failures() {
    return ofEachChip(this::failure);
  }

  void countRecoveries() {
    positions().forEach(i -> outputs.get(i).noteOnline(!stopped && whyOffline(i).isEmpty()));
  }

  /** Returns the health of the chips at these positions together. */
  Health of(List<Integer> chips, List<BindingStatus> bindings) {
    // A chip that has failed says more than one that is starting.
    Optional<String> reason =
        stopped
            ? Optional.of("it has been stopped")
            : chips.stream()
                .flatMap(i -> whyOffline(i).stream())
                .min(Comparator.comparing(STARTING::equals))
                .map(HealthProblem::message);
    List<Plugin> transports =
        chips.stream()
            .flatMap(i -> plan.chips().get(i).route().stream())
            .map(
                route -> route.transports().stream().map(it -> it.pluginOrigin().plugin()).toList())
            .distinct()
            .flatMap(List::stream)
            .toList();
    Counters counters =
        chips.stream().map(i -> outputs.get(i).counters()).reduce(RowHealth::sum).orElseThrow();
    return new Health(reason.isEmpty(), reason, transports, counters, bindings);
  }

  private Optional<HealthProblem> whyOffline(int chip) {
    return whatIsMissing(chip)
        .or(() -> failure(chip))
        .or(() -> outputs.get(chip).isReached() ? Optional.empty() : Optional.of(STARTING));
  }

  private Optional<HealthProblem> whatIsMissing(int chip) {
    // With no panel, the look is missing for a reason that one of the chips gives.

    return plan.problem(chip).or(() -> whyNoLook.filter(it -> plan.panel().isPresent()));
  }

  private Optional<HealthProblem> failure(int chip) {
    return outputs.get(chip).failure().map(it -> plan.about(chip, it));
  }

  private List<HealthProblem> ofEachChip(IntFunction<Optional<HealthProblem>> problem) {
    return positions().stream().flatMap(i -> problem.apply(i).stream()).distinct().toList();
  }

  List<Integer> positions() {
    return IntStream.range(0, plan.chips().size()).boxed().toList();
  }

  private static Counters sum(Counters one, Counters other) {
    return new Counters(
        one.frames() + other.frames(),
        one.bytes() + other.bytes(),
        one.errors() + other.errors(),
        one.recoveries() + other.recoveries(),
        one.mismatches() + other.mismatches());
  }
}

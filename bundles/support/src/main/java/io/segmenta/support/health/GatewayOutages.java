package io.segmenta.support.health;

import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.gateway.Rejection;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import java.util.List;
import java.util.stream.Stream;

/** Outages of the broker, of the configuration, and of displays that are not running. */
public final class GatewayOutages {
  private GatewayOutages() {}

  public static HealthProblem ofBroker(String cause) {
    return HealthProblem.of(ProblemKind.BROKER, FailureMode.FAILED, cause).asOutage();
  }

  static List<HealthProblem> ofAbsentDisplays(Gateway core) {
    HealthProblem absent =
        HealthProblem.of(ProblemKind.CONFIGURATION, FailureMode.STARTING, "not running");
    return core.configuredDisplays().stream()
        .filter(id -> core.display(id).isEmpty())
        .map(id -> absent.onDisplay(id).asOutage())
        .toList();
  }

  /** Returns one problem for the rejection's summary, and one for each of its faults. */
  public static List<HealthProblem> ofConfiguration(Rejection rejection) {
    return Stream.concat(Stream.of(rejection.summary()), rejection.faults().stream())
        .map(line -> HealthProblem.of(ProblemKind.CONFIGURATION, FailureMode.REFUSED, line))
        .map(HealthProblem::asOutage)
        .toList();
  }
}

package io.segmenta.support.health;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.Plugin;
import io.segmenta.api.gateway.Bridge;
import io.segmenta.api.gateway.ConfigurationFiles;
import io.segmenta.api.gateway.DriverStatus;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the problems of bundles from before typed problems, which may still be deployed. This is
 * the only code that parses a message, which is safe because a released core's wording cannot
 * change.
 */
final class ReleasedBundles {
  private static final Pattern JAR = Pattern.compile("the \\w+ (\\S+) \\((\\S+) (\\S+)\\) ");
  private static final Pattern LAYOUT_JAR = Pattern.compile("the layout (\\S+\\.jar) ");

  private ReleasedBundles() {}

  static List<HealthProblem> ofCore(Gateway core) {
    List<HealthProblem> problems = new ArrayList<>();
    for (Display display : core.displays()) {
      display
          .health()
          .reason()
          .ifPresent(why -> problems.add(fromWords(why).onDisplay(display.id()).asOutage()));
    }
    for (DriverStatus driver : core.drivers()) {
      Plugin jar = driver.plugin();
      driver
          .problem()
          .map(why -> "the driver " + jar.file() + " " + why)
          .map(why -> HealthProblem.of(ProblemKind.PLUGIN, modeOf(why), why).blaming(jar))
          .ifPresent(problems::add);
    }
    return problems;
  }

  static List<HealthProblem> ofBridge(Bridge bridge) {
    return bridge.problem().map(GatewayOutages::ofBroker).stream().toList();
  }

  static List<HealthProblem> ofFiles(ConfigurationFiles files) {
    return files.rejection().map(GatewayOutages::ofConfiguration).orElse(List.of());
  }

  static HealthProblem fromWords(String reason) {
    FailureMode mode = modeOf(reason);
    Optional<Plugin> culprit = culpritIn(reason);
    ProblemKind kind = ProblemKind.CHIP;
    if (culprit.isPresent() || mode == FailureMode.THREW || mode == FailureMode.MISSING) {
      kind = ProblemKind.PLUGIN;
    } else if (mode == FailureMode.HANGS) {
      kind = ProblemKind.BUS;
    }
    HealthProblem problem = HealthProblem.of(kind, mode, reason);
    return culprit.map(problem::blaming).orElse(problem);
  }

  private static FailureMode modeOf(String reason) {
    if (reason.contains(" threw ")) {
      return FailureMode.THREW;
    } else if (reason.endsWith(" hangs")) {
      return FailureMode.HANGS;
    } else if (reason.equals("starting")) {
      return FailureMode.STARTING;
    }
    return reason.startsWith("waiting for ") ? FailureMode.MISSING : FailureMode.FAILED;
  }

  private static Optional<Plugin> culpritIn(String reason) {
    Matcher jar = JAR.matcher(reason);
    if (jar.find()) {
      return Optional.of(new Plugin(jar.group(2), jar.group(3), jar.group(1)));
    }
    Matcher layout = LAYOUT_JAR.matcher(reason);
    return layout.find()
        ? Optional.of(new Plugin("io.segmenta.layout", "", layout.group(1)))
        : Optional.empty();
  }
}

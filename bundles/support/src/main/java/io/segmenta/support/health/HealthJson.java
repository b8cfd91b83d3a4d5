package io.segmenta.support.health;

import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.support.json.Json;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The health as objects for {@link Json#write}, the same on its topic and in each status. */
public final class HealthJson {
  /** Together, these two limits keep the payload within the 128 KiB of the strictest brokers. */
  private static final int PROBLEMS_ON_TOPIC = 50;

  private static final int MESSAGE_LENGTH = 500;

  private HealthJson() {}

  /** Returns the payload of {@code health}. Problems beyond the limit are only counted. */
  public static Map<String, Object> topic(GatewayHealth health) {
    List<HealthProblem> all = health.problems();
    List<Map<String, Object>> listed =
        all.stream().limit(PROBLEMS_ON_TOPIC).map(it -> of(shortened(it))).toList();
    Map<String, Object> json = Json.object("status", health.status(), "problems", listed);
    if (listed.size() < all.size()) {
      json.put("omitted", all.size() - listed.size());
    }
    return json;
  }

  /** Returns every problem in full. */
  public static List<Map<String, Object>> details(GatewayHealth health) {
    return health.problems().stream().map(HealthJson::of).toList();
  }

  /** Returns the word for a kind. */
  public static String word(ProblemKind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  private static Map<String, Object> of(HealthProblem problem) {
    Map<String, Object> json = Json.object("kind", word(problem.kind()));
    problem.display().ifPresent(display -> json.put("display", display));
    problem.culprit().ifPresent(culprit -> json.put("bundle", culprit.bundle()));
    json.put("message", problem.message());
    problem.since().ifPresent(since -> json.put("since", since));
    return json;
  }

  private static HealthProblem shortened(HealthProblem problem) {
    String text = problem.message();
    return text.codePointCount(0, text.length()) <= MESSAGE_LENGTH
        ? problem
        : problem.withMessage(
            text.substring(0, text.offsetByCodePoints(0, MESSAGE_LENGTH)) + "...");
  }
}

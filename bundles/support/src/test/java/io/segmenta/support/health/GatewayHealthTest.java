package io.segmenta.support.health;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.display.Plugin;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.health.ProblemList;
import io.segmenta.support.json.Json;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GatewayHealthTest {
  private static final HealthProblem STALE =
      HealthProblem.of(ProblemKind.VALUE, FailureMode.FAILED, "stale");
  private static final HealthProblem SILENT =
      HealthProblem.of(ProblemKind.CHIP, FailureMode.FAILED, "no answer at 0x3e on i2c:1")
          .onDisplay("meter")
          .asOutage();

  @Test
  void theTopicGivesEachProblemItsKindAndStart() {
    ProblemList list = new ProblemList(() -> Instant.parse("2026-03-09T07:15:30.5Z"), () -> 0);
    list.raise("meter", SILENT);

    assertThat(Json.write(HealthJson.topic(new GatewayHealth(list.problems()))))
        .isEqualTo(
            """
            {"status":"degraded","problems":[{"kind":"chip","display":"meter",\
            "message":"no answer at 0x3e on i2c:1","since":"2026-03-09T07:15:30Z"}]}""");
  }

  @Test
  void aValueIsListedButDegradesNothing() {
    assertThat(Json.write(HealthJson.topic(new GatewayHealth(List.of(STALE)))))
        .isEqualTo("{\"status\":\"ok\",\"problems\":[{\"kind\":\"value\",\"message\":\"stale\"}]}");
  }

  @Test
  void manyLongProblemsNeitherHideAnOutageNorOutgrowABroker() {
    List<HealthProblem> all =
        new ArrayList<>(Collections.nCopies(999, STALE.withMessage("😀".repeat(4000))));
    all.add(SILENT);

    String payload = Json.write(HealthJson.topic(new GatewayHealth(all)));

    assertThat(payload).contains("no answer").endsWith("\"omitted\":950}");
    assertThat(payload.getBytes(UTF_8).length).isLessThan(128 * 1024);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          starting                                                            | CHIP   | STARTING |
          no answer at 0x3e on i2c:1                                          | CHIP   | FAILED   |
          the bus i2c:1 hangs                                                 | BUS    | HANGS    |
          its transport threw NullPointerException                            | PLUGIN | THREW    |
          waiting for the layout bundle                                       | PLUGIN | MISSING  |
          waiting for a bundle: the driver a.jar (my.driver 1.2.0) hangs      | PLUGIN | HANGS    | a.jar
          waiting for a bundle: the transport b.jar (my.bus 1.0.0) threw Oops | PLUGIN | THREW    | b.jar
          the layout c.jar threw NoSuchMethodError                            | PLUGIN | THREW    | c.jar
          """)
  void theWordsOfAReleasedCoreAreTyped(
      String reason, ProblemKind kind, FailureMode mode, String jar) {
    HealthProblem problem = ReleasedBundles.fromWords(reason);

    assertThat(problem.kind()).isEqualTo(kind);
    assertThat(problem.mode()).isEqualTo(mode);
    assertThat(problem.culprit().map(Plugin::file).orElse(null)).isEqualTo(jar);
  }
}

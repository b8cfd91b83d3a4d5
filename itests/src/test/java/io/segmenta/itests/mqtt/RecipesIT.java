package io.segmenta.itests.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.segmenta.itests.harness.Running;
import io.segmenta.itests.manual.Block;
import io.segmenta.itests.manual.Example;
import io.segmenta.itests.manual.Page;
import io.segmenta.testbed.OutsideTool;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Loads each recipe from the manual into a running gateway, and sends the payloads of its table.
 */
class RecipesIT {
  private static final String EXAMPLE_URL = "tcp://localhost:1883";
  private static final Pattern DISPLAY = Pattern.compile("displays:\n  (\\w+):");
  private static final Pattern ROW =
      Pattern.compile("^\\| `(.+)` \\| `(.+)` \\| `(.+)` \\|$", Pattern.MULTILINE);

  private static final Pattern NOW = Pattern.compile("NOW(?:([-+]\\d+)s)?");

  @AutoClose private static Site site;

  @BeforeAll
  static void start(@TempDir Path folder) {
    site = new Site(folder);
    site.configure("", "none: {chip: bu91796, bus: 'sim:none', panel: generic-4}").start();
  }

  @TestFactory
  Stream<DynamicTest> showsWhatThePageSays(
      @Example(page = "docs/recipes.md", language = "yaml") List<Block> recipes) {
    return recipes.stream().map(it -> dynamicTest(it.toString(), () -> followTheTable(it)));
  }

  private static void followTheTable(Block recipe) {
    String display = DISPLAY.matcher(recipe.text()).results().findFirst().orElseThrow().group(1);
    configure(recipe.text());
    site.client.awaitLatest(Site.BASE + display + "/availability", "online");

    List<MatchResult> rows = ROW.matcher(recipe.proseAfter()).results().toList();
    assertThat(rows.isEmpty()).as("%s has no table", recipe).isEqualTo(recipe.holds("clock: H"));
    for (MatchResult row : rows) {
      // The bridge restarts after the displays where a recipe changes the MQTT settings.
      await()
          .pollDelay(Duration.ZERO)
          .pollInterval(Duration.ofMillis(250))
          .atMost(Running.PATIENCE)
          .untilAsserted(
              () -> {
                site.client.publish(
                    row.group(1), NOW.matcher(row.group(2)).replaceAll(RecipesIT::time));
                assertThat(Site.shown(site.state(display)))
                    .isEqualToIgnoringWhitespace(row.group(3));
              });
    }
    assertThat(site.client.texts(Site.BASE + display + "/error")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"2, 10", "12, 80", "22, 10"})
  void theClockDimsAtNight(int hour, String contrast, @Example("hour: \\{clock: H") Block recipe) {
    // A zone in which that hour has just begun.
    int minutesAhead = hour * 60 - LocalTime.now(ZoneOffset.UTC).get(ChronoField.MINUTE_OF_DAY);
    ZoneOffset zone =
        ZoneOffset.ofTotalSeconds(60 * (Math.floorMod(minutesAhead + 720, 1440) - 720));
    configure(recipe.text().replace("Europe/Berlin", "'" + zone + "'"));

    site.awaitState(
        "clock",
        state ->
            Site.shown(state).startsWith("%02d:0".formatted(hour))
                && state.get("contrast").asText().equals(contrast));
  }

  @Test
  void theNodeRedFunctionSendsWhatTheTableTries(@Example(language = "js") Block function) {
    String script =
        "const out = (msg => {%s})({payload: 104.26});".formatted(function.text())
            + "console.log('| `%s` | `%j` |', out.topic, out.payload);";

    String row = Running.run(OutsideTool.find("node").toString(), "-e", script).succeeded();

    assertThat(Page.named("docs/recipes.md").prose()).contains(row.strip());
  }

  private static String time(MatchResult now) {
    return Instant.now()
        .plusSeconds(now.group(1) == null ? 0 : Long.parseLong(now.group(1)))
        .toString();
  }

  private static void configure(String recipe) {
    assertThat(recipe).containsOnlyOnce("url:").contains("url: " + EXAMPLE_URL);
    site.home.configure(recipe.replace(EXAMPLE_URL, site.broker.url()));
  }
}

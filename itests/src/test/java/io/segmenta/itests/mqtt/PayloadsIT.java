package io.segmenta.itests.mqtt;

import static io.segmenta.itests.harness.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.segmenta.testbed.Samples;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Payloads shaped like real devices', each followed by a display of its own. */
class PayloadsIT {
  /** What each display shows before its payload comes, so that dashes and no change differ. */
  private static final String BEFORE = "777";

  private static final List<JsonNode> CASES = new ArrayList<>();
  @AutoClose private static Site site;

  @BeforeAll
  static void publishEveryCase(@TempDir Path folder) {
    json(Samples.payloads()).forEach(CASES::add);
    StringBuilder displays = new StringBuilder();
    for (int i = 0; i < CASES.size(); i++) {
      JsonNode path = CASES.get(i).get("path");
      displays.append(
          "d%d: {chip: max7219, bus: 'sim:%d', panel: max7219-16digit, options: {modules: 2}, fields: {main: {topic: '%s'%s%s}}}\n"
              .formatted(
                  i,
                  i,
                  topic(i),
                  path.isNull() ? "" : ", path: " + path,
                  kind(i).equals("text") ? "" : ", type: number"));
    }
    site = new Site(folder);
    site.configure("", displays.toString()).start();
    for (int i = 0; i < CASES.size(); i++) {
      site.send("d" + i + "/text/set", BEFORE);
      site.client.publish(topic(i), CASES.get(i).get("payload").asText());
      site.send("d" + i + "/blink/set", "2");
    }
  }

  static Stream<Arguments> cases() {
    return IntStream.range(0, CASES.size())
        .mapToObj(i -> Arguments.of(i, CASES.get(i).get("source").asText()));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("cases")
  void givesItsStatedResult(int i, String source) {
    JsonNode state = site.awaitState("d" + i, "/blink", "2");
    JsonNode value = CASES.get(i).get("value");

    switch (kind(i)) {
      case "number" ->
          assertThat(new BigDecimal(Site.shown(state))).isEqualByComparingTo(value.decimalValue());
      case "text" -> assertThat(state.at("/fields/main/value").asText()).isEqualTo(value.asText());
      case "no-value" -> assertThat(Site.shown(state)).isEqualTo("-".repeat(16));
      case "absent" -> assertThat(Site.shown(state)).isEqualTo(BEFORE);
      default -> throw new AssertionError(source + " is of an unknown kind");
    }
  }

  // Several cases share a topic.
  private static String topic(int i) {
    return i + "/" + CASES.get(i).get("topic").asText();
  }

  private static String kind(int i) {
    return CASES.get(i).get("kind").asText();
  }
}

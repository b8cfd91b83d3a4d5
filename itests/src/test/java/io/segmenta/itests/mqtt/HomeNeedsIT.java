package io.segmenta.itests.mqtt;

import static io.segmenta.itests.harness.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.segmenta.testbed.Samples;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** What people have asked of such displays, each need on a display of its own. */
class HomeNeedsIT {
  private static final Pattern TIME = Pattern.compile("\\$\\{(iso|epoch|ms|ymd)([-+]\\d+)}");
  private static final DateTimeFormatter COMPACT =
      DateTimeFormatter.ofPattern("yyMMddHHmmss").withZone(ZoneOffset.UTC);
  @AutoClose private static Site site;

  @BeforeAll
  static void start(@TempDir Path folder) {
    site = new Site(folder);
    site.configure("", "none: {chip: bu91796, bus: 'sim:none', panel: generic-4}").start();
  }

  @TestFactory
  Stream<DynamicTest> values() {
    return cases("v", Samples.values());
  }

  @TestFactory
  Stream<DynamicTest> numbers() {
    return cases("n", Samples.numbers());
  }

  @TestFactory
  Stream<DynamicTest> releasedFormulas() {
    return cases("r", Samples.releasedFormulas());
  }

  /** Configures the gateway for one file alone, since the files' values share names. */
  private static Stream<DynamicTest> cases(String prefix, String json) {
    JsonNode cases = json(json);
    ObjectNode values = JsonNodeFactory.instance.objectNode();
    StringBuilder displays = new StringBuilder();
    for (int i = 0; i < cases.size(); i++) {
      JsonNode need = cases.get(i);
      need.path("values").properties().forEach(it -> values.set(it.getKey(), it.getValue()));
      ObjectNode icons = JsonNodeFactory.instance.objectNode();
      need.path("icons").properties().stream()
          .filter(icon -> !icon.getValue().isNull())
          .forEach(icon -> icons.set(icon.getKey(), icon.getValue()));
      site.home.panel(prefix + i, panel(need));
      displays.append(
          "%s: {chip: bu91796, bus: 'sim:%1$s', fields: {main: %s}, icons: %s}\n"
              .formatted(prefix + i, need.get("field"), icons));
    }
    site.configure("", values.toString(), displays.toString());
    for (int i = 0; i < cases.size(); i++) {
      site.client.awaitLatest(Site.BASE + prefix + i + "/availability", "online");
    }
    return IntStream.range(0, cases.size())
        .mapToObj(
            i ->
                dynamicTest(
                    cases.get(i).get("name").asText(),
                    () -> readsAsStatedAfterEachMessage(prefix + i, cases.get(i))));
  }

  private static void readsAsStatedAfterEachMessage(String display, JsonNode need) {
    for (JsonNode step : need.get("steps")) {
      String payload = TIME.matcher(step.get(1).asText()).replaceAll(HomeNeedsIT::time);
      site.client.publish(step.get(0).asText(), payload);
      JsonNode state = site.settledState(display);

      if (!step.get(2).isNull()) {
        assertThat(Site.shown(state))
            .as("%s: %s", need.get("name"), payload)
            .isEqualTo(step.get(2).asText());
      }
      assertThat(state.at("/fields/main").has("reason"))
          .as("dashes have a reason: %s", state)
          .isEqualTo(Site.shown(state).matches("-{4,}"));
      List<String> lit = new ArrayList<>();
      step.path(3).forEach(icon -> lit.add(icon.asText()));
      assertThat(state.get("icons").properties().stream().filter(it -> it.getValue().asBoolean()))
          .map(Map.Entry::getKey)
          .containsExactlyInAnyOrderElementsOf(lit);
    }
  }

  /** Writes the time that {@code ${iso-60}} and the like stand for, which is 60 s ago. */
  private static String time(MatchResult placeholder) {
    Instant time = Instant.now().plusSeconds(Long.parseLong(placeholder.group(2)));
    return switch (placeholder.group(1)) {
      case "epoch" -> String.valueOf(time.getEpochSecond());
      case "ms" -> String.valueOf(time.toEpochMilli());
      case "ymd" -> COMPACT.format(time);
      default -> time.toString();
    };
  }

  /** Wires a glass such as {@code 88:88} with two SEG lines for each digit, and one for an icon. */
  private static String panel(JsonNode need) {
    StringBuilder yaml = new StringBuilder("version: 1\nfields:\n  main:\n    digits:\n");
    int seg = 0;
    for (String digit : need.get("glass").asText().split("(?=8)")) {
      String mark = digit.endsWith(":") ? "colon" : "dp";
      yaml.append(
          "      - {a: [%1$d, 0], b: [%1$d, 1], c: [%1$d, 2], d: [%1$d, 3], e: [%2$d, 0], f: [%2$d, 1], g: [%2$d, 2]%3$s}\n"
              .formatted(
                  seg,
                  seg + 1,
                  digit.length() > 1 ? ", %s: [%d, 3]".formatted(mark, seg + 1) : ""));
      seg += 2;
    }
    yaml.append(need.has("icons") ? "icons:\n" : "");
    for (Map.Entry<String, JsonNode> icon : need.path("icons").properties()) {
      yaml.append("  %s: [%d, 0]\n".formatted(icon.getKey(), seg++));
    }
    return yaml.toString();
  }
}

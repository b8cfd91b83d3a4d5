package io.segmenta.itests.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.segmenta.testbed.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What people have asked of such displays, each need on a display of its own. */
class HomeNeedsIT {
  private static final Pattern SECONDS_AGO = Pattern.compile("\\$\\{iso-(\\d+)}");
  private static final List<JsonNode> CASES = new ArrayList<>();
  @AutoClose private static Site site;

  @BeforeAll
  static void configureEveryCase(@TempDir Path folder) throws IOException {
    Site.JSON.readTree(Samples.values()).forEach(CASES::add);
    site = new Site(folder);
    ObjectNode values = Site.JSON.createObjectNode();
    StringBuilder displays = new StringBuilder();
    for (int i = 0; i < CASES.size(); i++) {
      JsonNode need = CASES.get(i);
      need.path("values").properties().forEach(it -> values.set(it.getKey(), it.getValue()));
      ObjectNode icons = Site.JSON.createObjectNode();
      need.path("icons").properties().stream()
          .filter(icon -> !icon.getValue().isNull())
          .forEach(icon -> icons.set(icon.getKey(), icon.getValue()));
      site.home.panel("d" + i, panel(need));
      displays.append(
          "d%d: {chip: bu91796, bus: 'sim:%1$d', fields: {main: %s}, icons: %s}\n"
              .formatted(i, need.get("field"), icons));
    }
    site.configure("", values.toString(), displays.toString()).start();
  }

  static Stream<Arguments> cases() {
    return IntStream.range(0, CASES.size())
        .mapToObj(i -> Arguments.of(i, CASES.get(i).get("name").asText()));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("cases")
  void readsAsStatedAfterEachMessage(int i, String name) {
    for (JsonNode step : CASES.get(i).get("steps")) {
      String payload =
          SECONDS_AGO
              .matcher(step.get(1).asText())
              .replaceAll(
                  ago -> Instant.now().minusSeconds(Long.parseLong(ago.group(1))).toString());
      site.client.publish(step.get(0).asText(), payload);
      JsonNode state = site.settledState("d" + i);

      assertThat(Site.shown(state)).as("%s: %s", name, payload).isEqualTo(step.get(2).asText());
      assertThat(state.at("/fields/main").has("reason"))
          .as("dashes have a reason: %s", state)
          .isEqualTo(Site.shown(state).equals("----"));
      List<String> lit = new ArrayList<>();
      step.path(3).forEach(icon -> lit.add(icon.asText()));
      assertThat(state.get("icons").properties().stream().filter(it -> it.getValue().asBoolean()))
          .map(Map.Entry::getKey)
          .containsExactlyInAnyOrderElementsOf(lit);
    }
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

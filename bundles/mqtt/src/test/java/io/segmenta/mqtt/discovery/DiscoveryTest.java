package io.segmenta.mqtt.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.display.Description;
import io.segmenta.mqtt.FakeDisplay;
import io.segmenta.mqtt.common.GatewayTopics;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class DiscoveryTest {
  @Test
  void idsArePlainWherePossibleAndNeverShared() {
    assertThat(Discovery.deviceId("segmenta/hall", "meter")).isEqualTo("segmenta_hall_meter");
    assertThat(
            List.of(
                Discovery.deviceId("a/b", "c"),
                Discovery.deviceId("a", "b_c"),
                Discovery.deviceId("a_b", "c"),
                Discovery.deviceId("a.b", "c"),
                Discovery.deviceId("a", "küche"),
                Discovery.deviceId("a", "köche"),
                Discovery.deviceId("a", "gateway_"),
                Discovery.gatewayId("a")))
        .doesNotHaveDuplicates()
        .allMatch(id -> id.matches("[a-zA-Z0-9_-]+"));
  }

  @Test
  void iconsThatDifferBeyondAsciiStayApartAndContrastNeedsLevels() {
    Description description = FakeDisplay.describe(List.of("温", "湿", "power"), 0);
    Map<String, String> platforms =
        new Discovery(new GatewayTopics("gw"), "meter", description, List.of()).platforms();

    assertThat(platforms.values()).filteredOn("switch"::equals).hasSize(4);
    assertThat(platforms).doesNotContainKeys("contrast", "page");
    assertThat(platforms.keySet()).allMatch(key -> key.matches("[a-zA-Z0-9_-]+"));
  }

  @Test
  void everyEntityHasItsOwnQos() {
    GatewayTopics topics = new GatewayTopics("gw");
    Description description = FakeDisplay.describe(List.of("bell"), 16);
    String display = new Discovery(topics, "meter", description, List.of("mode")).payload("1");

    for (String payload : List.of(display, GatewayDevice.payload(topics, "1"))) {
      assertThat(components(payload).entries())
          .isNotEmpty()
          .allMatch(entity -> entity.get("qos").text().equals(Optional.of("1")));
    }
  }

  @Test
  void aPageNamedNoneIsOfferedUnderANameThatASelectDoesNotTakeForUnknown() {
    Description plain = FakeDisplay.describe(List.of(), 0);
    Description paged =
        new Description(
            plain.chip(),
            plain.bus(),
            plain.endpoint(),
            plain.abilities(),
            plain.panelName(),
            plain.panel(),
            List.of("clock", "None"));

    Cursor select =
        components(new Discovery(new GatewayTopics("gw"), "meter", paged, List.of()).payload("1"))
            .get("page");

    assertThat(select.get("options").items())
        .map(option -> option.text().orElseThrow())
        .containsExactly("auto", "clock", "None (page)");
    assertThat(select.get("value_template").text().orElseThrow()).contains("~ ' (page)' if");
    assertThat(select.get("command_template").text())
        .contains("{{ value | replace(' (page)', '') }}");
  }

  private static Cursor components(String payload) {
    return Cursor.root(Json.parse(payload)).get("components");
  }
}

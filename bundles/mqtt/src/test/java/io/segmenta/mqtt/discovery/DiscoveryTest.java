package io.segmenta.mqtt.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.display.Description;
import io.segmenta.mqtt.FakeDisplay;
import io.segmenta.mqtt.common.GatewayTopics;
import java.util.List;
import java.util.Map;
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
}

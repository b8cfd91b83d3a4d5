package io.segmenta.release.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.release.format.InventoryReport;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublishedHealthTest {
  private static final InventoryReport QUIET =
      new InventoryReport("", "", Optional.empty(), Optional.empty());

  @Test
  void theCausesLeaveValuesOutAndCountWhatWasOmitted() {
    String chip =
        """
        {"kind": "chip", "display": "meter", "message": "no answer", "since": "2026-03-09T07:15:30Z"}
        """;
    String value = "{\"kind\": \"value\", \"message\": \"stale\"}";

    assertThat(degraded(chip).causes())
        .containsExactly("meter: no answer; since 2026-03-09T07:15:30Z", "and 3 more");
    assertThat(degraded(chip + "," + value).causes()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "fine", "[]", "{\"problems\": 1}", "{\"status\": {}}"})
  void withNoHealthToReadTheDisplaysDecide(String payload) {
    assertThat(PublishedHealth.read(payload.getBytes(UTF_8), List.of(), QUIET).ok()).isTrue();
    assertThat(PublishedHealth.read(payload.getBytes(UTF_8), List.of("sign"), QUIET).ok())
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource({"failed, false", "trying, true"})
  void withNoHealthToReadARolledBackReleaseDegrades(String state, boolean ok) {
    String inventory = "{\"update\": {\"state\": \"%s\", \"message\": \"why\"}}".formatted(state);
    RemoteStatus status =
        new RemoteStatus(
            "gw",
            Map.of("status", "online".getBytes(UTF_8), "inventory", inventory.getBytes(UTF_8)));

    assertThat(status.isOk()).isEqualTo(ok);
  }

  @Test
  void anOfflineGatewayIsNotOkAndItsWordsCannotSteerATerminal() {
    String health = "{\"status\": \"ok\", \"problems\": [{\"message\": \"\\u001b[2Jgone\"}]}";
    RemoteStatus status =
        new RemoteStatus(
            "gw", Map.of("status", "offline".getBytes(UTF_8), "health", health.getBytes(UTF_8)));

    assertThat(status.isOk()).isFalse();
    assertThat(status.toJson()).containsEntry("status", "offline");
    assertThat(status.text()).contains("gone").doesNotContain("\u001b");
  }

  private static PublishedHealth degraded(String problems) {
    String json = "{\"status\": \"degraded\", \"omitted\": 3, \"problems\": [" + problems + "]}";
    return PublishedHealth.read(json.getBytes(UTF_8), List.of(), QUIET);
  }
}

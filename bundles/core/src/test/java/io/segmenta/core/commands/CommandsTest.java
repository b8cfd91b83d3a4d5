package io.segmenta.core.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.display.IconState;
import io.segmenta.api.display.Notification;
import io.segmenta.api.display.Update;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  private static final String EVERYTHING =
      """
      {"fields": {"main": 1.50, "b": "x", "c": null}, "icons": {"i": "blink"}, "bars": {"l": 60},
       "power": "OFF", "blink": 0.5, "contrast": 5, "test": "all-on", "pins": [[1, 2]]}""";

  @Test
  void theJsonCommandCarriesEverything() {
    Update update = Commands.update("", EVERYTHING);

    assertThat(update.fields())
        .isEqualTo(Map.of("main", Value.number("1.50"), "b", Value.text("x"), "c", Value.NONE));
    assertThat(update.icons()).isEqualTo(Map.of("i", IconState.BLINK));
    assertThat(update.bars()).isEqualTo(Map.of("l", 60.0));
    assertThat(update.power()).contains(false);
    assertThat(update.blink()).contains(Blink.HALF_HZ);
    assertThat(update.contrast()).contains(5.0);
    assertThat(update.test()).contains(TestPattern.ALL_ON);
    assertThat(update.pins()).contains(Frame.of(new Pin(1, 2)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          power    | maybe            | ON, OFF
          bar/b    | 101              | 0 to 100
          bar/b    | NaN              | 0 to 100
          blink    | 3                | 0.5, 1 or 2
          txet     | 1                | 'text'
          ''       | {"field": {}}    | 'fields'
          ''       | {"pins": [[1]]}  | pairs
          ''       | {"power": true   | not valid JSON
          ''       | 5                | JSON object
          """)
  void aBadCommandIsRefusedWithItsCause(String command, String payload, String cause) {
    assertThatThrownBy(() -> Commands.update(command, payload))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void deepJsonIsRefused() {
    assertThatThrownBy(() -> Commands.update("", "[".repeat(100_000)))
        .hasMessageContaining("64 levels");
  }

  @Test
  void aNotificationIsTextOrJson() {
    assertThat(Commands.notification("Door").duration()).hasSeconds(5);
    Notification urgent = Commands.notification("{\"text\": 1, \"for\": \"1m\", \"priority\": 3}");
    assertThat(urgent.duration()).hasMinutes(1);
    assertThat(urgent.priority()).isEqualTo(3);
  }

  @Test
  void aDamagedCommandIsTakenOrRefusedAndNothingElse() {
    Random random = new Random(3);
    List<String> pieces =
        List.of("{", "}", "[", "]", "\"", ",", ":", "-", "e999", "null", "\\", "");
    List<String> commands = List.of("", "", "", "text", "icon/a", "bar/a", "blink", "contrast");
    int refused = 0;
    for (int round = 0; round < 20_000; round++) {
      StringBuilder payload = new StringBuilder(EVERYTHING);
      for (int i = random.nextInt(3); i >= 0; i--) {
        int at = random.nextInt(payload.length());
        payload.replace(at, at + random.nextInt(6), pieces.get(random.nextInt(pieces.size())));
      }
      try {
        Commands.update(commands.get(random.nextInt(commands.size())), payload.toString());
        Commands.notification(payload.toString());
      } catch (RefusedException e) {
        assertThat(e.getMessage()).isNotBlank().doesNotContain("\n");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(10_000);
  }
}

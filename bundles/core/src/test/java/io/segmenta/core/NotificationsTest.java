package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.display.Display;
import io.segmenta.api.follow.Retention;
import io.segmenta.support.status.StateJson;
import org.junit.jupiter.api.Test;

/** Notifications that wake, replace others, and take turns with alerts. */
class NotificationsTest extends WithStateFile {
  private static final String ALERTS =
      """
      refresh: off
      pages:
        - {name: usual, fields: {main: {value: 0}}}
        - {name: leak, when: water > 0, alert: true, fields: {main: {value: 1}}}
        - {name: flood, when: water > 1, alert: true, for: 2s, fields: {main: {value: 2}}}
      """;

  @Test
  void oneThatCannotBeSeenIsNotCalledShown() {
    Display display = rig.configure("");
    rig.command("", "{\"text\": 1, \"power\": false}");
    rig.post("FIrE");
    assertThat(rig.shown()).isEqualTo("   1");
    assertThat(StateJson.write(display))
        .contains("\"cover\":null,\"notifications\":[{\"id\":null,\"held\":false}]");
    rig.advance("4s");
    rig.command("power", "on");
    assertThat(rig.seconds(2)).isEqualTo("FIrE1");
  }

  @Test
  void oneThatWakesShowsOnADisplayThatIsOffAgainAfterwards() {
    Display display = rig.configure("chip: rich");
    rig.command("", "{\"text\": 1, \"power\": false}");
    rig.post("{\"text\": 7, \"wake\": true}");
    rig.advance("4999ms");
    assertThat(display.picture().lit()).isEqualTo(Rig.SEVEN);
    assertThat(display.state().power()).isFalse();
    rig.advance("1ms");
    assertThat(display.picture().lit().isEmpty()).isTrue();
  }

  @Test
  void anIdReplacesAHeldOne() {
    rig.configure("");
    rig.post("{\"text\": \"OPEn\", \"id\": \"door\", \"for\": \"hold\"}");
    rig.advance("1m");
    rig.post("{\"text\": 7, \"id\": \"door\", \"for\": \"2s\"}");
    assertThat(rig.seconds(4)).isEqualTo("77..");
  }

  @Test
  void aHeldOneAndAnAlertTakeTurns() {
    withAlerts();
    rig.post("{\"text\": 7, \"for\": \"hold\"}");
    rig.advance("1m");
    water("1");
    assertThat(rig.seconds(16)).isEqualTo("1111177777111117");
    water("0");
    assertThat(rig.seconds(12)).isEqualTo("777777777777");
  }

  @Test
  void eachAlertGetsItsTurnAndTheStateSaysWhichCovers() {
    Display display = withAlerts();
    water("2");
    rig.advance("1s");
    rig.post("{\"text\": 7, \"for\": \"hold\", \"id\": \"door\"}");
    assertThat(StateJson.write(display))
        .contains("\"cover\":\"notification\",\"notifications\":[{\"id\":\"door\",\"held\":true}]");
    assertThat(rig.seconds(23)).isEqualTo("77777111117777722777771");
    assertThat(StateJson.write(display)).contains("\"cover\":\"alert\"");
    display.dismiss();
    assertThat(rig.seconds(7)).isEqualTo("1111221");
  }

  @Test
  void aHeldOneThatIsReplacedAllTheTimeStillLetsAnAlertShow() {
    withAlerts();
    water("1");
    StringBuilder seen = new StringBuilder();
    for (int i = 0; i < 11; i++) {
      rig.post("{\"text\": 7, \"for\": \"hold\", \"id\": \"timer\"}");
      seen.append(rig.seconds(1));
    }
    assertThat(seen).hasToString("77777111117");
  }

  @Test
  void oneThatWakesWaitsForNothingThatCannotBeSeen() {
    Display display = withAlerts();
    water("1");
    rig.command("power", "off");
    rig.post("{\"text\": 3, \"for\": \"hold\", \"priority\": 9}");
    rig.post("{\"text\": 7, \"for\": \"hold\", \"wake\": true}");
    assertThat(rig.seconds(12)).isEqualTo("777777777777");
    display.dismiss();
    assertThat(display.picture().lit().isEmpty()).isTrue();
    rig.command("power", "on");
    assertThat(rig.shown()).isEqualTo("   3");
  }

  @Test
  void anIdReplacesOneThatWaitsInItsPlaceEvenInAFullQueue() {
    rig.configure("");
    rig.post("{\"text\": 1, \"for\": \"1s\"}");
    rig.post("{\"text\": 2, \"id\": \"a\"}");
    for (int i = 0; i < 31; i++) {
      rig.post("3");
    }
    rig.post("{\"text\": 4, \"id\": \"a\", \"for\": \"2s\"}");
    assertThatThrownBy(() -> rig.post("{\"text\": 5, \"id\": \"b\"}")).hasMessageContaining("32");
    assertThat(rig.seconds(4)).isEqualTo("1443");
  }

  @Test
  void aSwapKeepsTheIdAndTheWaking() {
    rig.configure("");
    rig.command("power", "off");
    rig.post("{\"text\": 7, \"id\": \"door\", \"wake\": true, \"for\": \"hold\"}");
    handOver();
    Display display = rig.configure("");
    assertThat(display.picture().lit()).isEqualTo(Rig.SEVEN);
    rig.post("{\"text\": 1, \"id\": \"door\", \"wake\": true}");
    assertThat(display.picture().lit()).isEqualTo(Rig.ONE);
  }

  private Display withAlerts() {
    rig.name("water: {topic: water}");
    return rig.configure(ALERTS);
  }

  private void water(String level) {
    rig.deliver("water", Retention.PLAIN, level);
  }
}

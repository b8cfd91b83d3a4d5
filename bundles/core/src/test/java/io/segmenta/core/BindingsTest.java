package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.display.BindingStatus;
import io.segmenta.api.display.Display;
import io.segmenta.api.display.IconState;
import io.segmenta.api.follow.Origin;
import io.segmenta.api.gateway.Problem;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BindingsTest {
  @AutoClose private final Rig rig = new Rig();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          path: /a/P, scale: 0.001, decimals: 2 | {"a": {"P": 1284}} | ' 1.28'
          path: /a/1                            | {"a": [1, 4.870]}  | 4.870
          path: //a~1b~0                        | {"": {"a/b~": 5}}  | '   5'
          path: "", type: text                  | "HI"               | 'HI  '
          path: /a                              | {"a": null}        | ----
          path: /a                              | {"a": NaN}         | ----
          path: /a, type: text                  | {"a": ""}          | ----
          path: /a                              | ''                 | ----
          path: /a, decimal-separator: ","      | {"a": 1.234}       | 1.234
          type: text                            | -                  | ----
          decimals: 1                           | unavailable        | ----
          decimals: 1, map: {0: "OFF"}          | 0.000              | 'OFF '
          map: {heating: HEAt}                  | Heating            | HEAt
          """)
  void aPayloadShows(String settings, String payload, String shown) {
    rig.configure("fields: {main: {topic: t, " + settings + "}}");
    rig.command("text", "8");
    rig.publish("t", payload);

    assertThat(rig.shown()).isEqualTo(shown);
    assertThat(rig.problems).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          topic: t                       | on          | ON
          topic: t                       | unavailable | OFF
          topic: t, equals: Online       | Online      | ON
          topic: t, equals: Online       | Offline     | OFF
          topic: t, above: 20            | 20          | OFF
          topic: t, above: 20            | 20.1 W      | ON
          topic: t, below: 20            | unknown     | OFF
          topic: t, above: 1, below: 3   | 2           | ON
          topic: t, above: 1, below: 3   | 3           | OFF
          topic: t, path: /a             | {"a": true} | ON
          """)
  void anIconFollows(String settings, String payload, IconState state) {
    Display display = rig.configure("icons: {wifi: {" + settings + "}}");
    rig.command("icon/wifi", "BLINK");
    rig.publish("t", payload);

    assertThat(display.state().icons()).containsEntry("wifi", state);
  }

  @ParameterizedTest
  @CsvSource({"-100, -60, -90, 25", "0, 10, 1e999, 100", "0, 10, -5, 0", "100, 0, 25, 75"})
  void aBarSpansItsRange(String min, String max, String payload, double share) {
    Display display =
        rig.configure("bars: {level: {topic: t, min: " + min + ", max: " + max + "}}");
    rig.publish("t", payload);

    assertThat(display.state().bars()).containsEntry("level", share);
  }

  @Test
  void aQuietSourceGoesToDashesAndDark() {
    Display display =
        rig.configure(
            """
            refresh: off
            fields: {main: {topic: t, stale-after: 1m}}
            icons: {wifi: {topic: t, stale-after: 1m}}
            bars: {level: {topic: t, max: 4, stale-after: 1m}}
            """);
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
    rig.advance("30s");
    rig.publish("t", "1");
    rig.time.setWall("2031-01-01T00:00:00Z");
    rig.advance("59999ms");
    assertThat(rig.glass()).isEqualTo(Rig.ONE.with(Rig.pins(8, 0, 9, 0)));

    rig.advance("1ms");
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
    assertThat(display.health().bindings()).hasSize(3).allMatch(BindingStatus::stale);
  }

  @ParameterizedTest
  @EnumSource(names = {"RETAINED", "REPLAYED"})
  void aReplayShowsAtFirstButMakesNothingFresh(Origin origin) {
    rig.configure("fields: {main: {topic: t, stale-after: 1m}}");
    rig.publish("t", "7", origin);
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    rig.advance("1m");
    rig.publish("t", "7", origin);

    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"a\": \"warm\"}", "<html>", "{\"a\": {\"b\": 1}}", "{\"b\": 1}"})
  void aBadPayloadChangesNothingIsNotFreshAndIsReportedOnce(String payload) {
    rig.configure("fields: {main: {topic: t, path: /a, type: number, stale-after: 1m}}");
    rig.publish("t", "{\"a\": 7}");
    rig.advance("59s");
    rig.publish("t", payload);
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    rig.advance("1s");
    rig.publish("t", payload);
    rig.publish("t", payload);

    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
    assertThat(rig.problems).singleElement().extracting(Problem::topic).isEqualTo(Optional.of("t"));
  }

  @Test
  void aPathThatNeverMatchesIsDiagnosed() {
    Display display = rig.configure("fields: {main: {topic: t, path: /ENERGY/power}}");
    rig.publish("t", "{\"ENERGY\": {\"Power\": 74, \"I\": [1, 2]}}");
    rig.advance("3s");

    assertThat(rig.messages().get(0)).contains("/ENERGY/Power, /ENERGY/I/0, /ENERGY/I/1");
    BindingStatus status = display.health().bindings().get(0);
    assertThat(status.sinceMessage()).contains(Duration.ofSeconds(3));
    assertThat(status.sinceValue()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"{\"temperature\": 19.85} | /temperature", "[19.85, 40] | /0, /1"})
  void jsonWithNoPathAsksForOne(String payload, String paths) {
    rig.configure("fields: {main: {topic: t}}");
    rig.publish("t", payload);

    assertThat(rig.messages().get(0)).contains("needs a 'path'", paths);
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @Test
  void aDeviceMayLeaveOutWhatHasNotChanged() {
    rig.configure("fields: {main: {topic: t, path: /a}}");
    rig.publish("t", "{\"a\": 7}");
    rig.publish("t", "{\"b\": 1}");

    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    assertThat(rig.problems).isEmpty();
  }

  @Test
  void anEarlierCommandDoesNotPassForAValueOfANewBinding() {
    rig.configure("");
    rig.command("text", "1");
    rig.configure("fields: {main: {topic: t}}");
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);

    rig.publish("t", "7", Origin.REPLAYED);
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
  }

  @Test
  void anEditKeepsAValueOnlyWhileItsSourceStays() {
    rig.configure("fields: {main: {topic: t}}");
    rig.publish("t", "7");
    rig.configure("fields: {main: {topic: t, decimals: 1}}");
    assertThat(rig.shown()).isEqualTo("  7.0");

    rig.configure("fields: {main: {topic: other}}");
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
    assertThat(rig.wires().log).containsOnlyOnce("shipped initialize");
  }
}

package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.IconState;
import io.segmenta.api.follow.Delivery;
import io.segmenta.api.follow.Retention;
import io.segmenta.core.commands.Commands;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the keys of a value and of a field make of a payload. */
class ValueStepsTest {
  @AutoClose private final Rig rig = new Rig();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      where: {/id: 1, /on: true}, path: /v | {"id": "1.0", "on": true, "v": 5} | 5
      each: /s, where: {/id: b}, path: /v | {"s": [{"id": "a", "v": 1}, {"id": "B", "v": 2}]} | 2
      each: "", where: {/id: b}, path: /v | {"s": {"id": "b", "v": 2}, "s": {"id": "a", "v": 1}} | 2
      each: "", path: /v | {"Time": "x", "s": {"v": 3}} | 3
      each: "", where: {/id: b}, path: /v, unit: °C, unit-path: /U | {"s": {"id": "b", "v": 212}, "U": "F"} | 100
      path: /a/b | {"a": "{\\"b\\": 4}"} | 4
      path: /a | {"a": 1, "a": 1.0} | 1.0
      path: /a | {"n": "nan", "b": -INF, "c": [NaN, -nan, Infinity], "a": 6} | 6
      path: /a | {"a": inf} | ----
      pattern: "T=(\\\\d+)" | H=40 T=21 | 21
      pattern: "[0-9.]+" | {"v": 2.5} | 2.5
      path: /s, pattern: ";(.*)" | {"s": "1;7"} | 7
      decimals: 1 | "20.5" | 20.5
      map: {'"on"': 1} | "on" | 1
      unit: W | 2.4 kW | 2400
      unit: kW | 850W | 0.850
      unit: kWh | 3.6 MJ | 1
      unit: Wh | 1.5 KWH | 1500
      unit: °F | -40 °C | -40
      unit: °C, decimals: 1 | 300 K | 26.9
      unit: l | 0.125*m3 | 125
      unit: hPa | 1.013 bar | 1013
      unit: rpm | 900 RPM | 900
      unit: s | 12m2s | 722
      unit: W, scale: 0.001, offset: 1 | 2 kW | 3.000
      unit: W, map: {1000: FULL} | 1 kW | FULL
      suffix: L, decimals: 0 | 0.5 m³ | 500L
      suffix: H, decimals: 0 | 45 % | 45H
      suffix: L, scale: 1 | 5 m³ | 5L
      decimal-separator: ",", expr: value * 2 | 1,234 | 2.468
      map: {low: 1}, expr: value + 1, valid: [2, 2] | low | 2
      decimals: 1, expr: "if(value == 0, 'OFF', value)" | 0 | OFF
      valid: [0, 1] | unavailable | ----
      unit: l, units: [l, hl] | 999 | 999l
      unit: l, units: [l, hl], decimals: 0 | 999.6 | 10hl
      unit: l, units: [l, hl], scale: 10 | 120 | 12hl
      unit: l, units: [l, hl] | 50000 | OL
      duration: m:ss | PT90S | 1:30
      duration: mm:ss | 12m2s | 12:02
      duration: HH:mm | 0T01:30:59 | 01:30
      duration: H:mm, unit: h | 1h5m | 1:05
      duration: H:mm | 90 min | 1:30
      duration: H:mm | 100h | OL
      duration: m:ss | -5 | -0:05
      duration: H:mm, count: down | 2026-03-09T09:15:30Z | 2:00
      duration: H:mm, count: up, zone: Europe/Berlin | 2026-03-09 07:45:00 | 0:30
      duration: m:ss, count: down | 1773040600 | 1:10
      clock: "HH:mm", zone: Asia/Tokyo | 1773040530000 | 16:15
      clock: "HH:mm", zone: UTC | 2026-03-09T10:00:00+0100 | 09:00
      clock: "HH:mm" | 0 | ----
      clock: "HH:mm" | unavailable | ----
      clock: "HH:mm", map: {never: unknown} | never | ----
      clock: "HH:mm", map: {unknown: IdLE} | unknown | IdLE
      pattern: "(T=)?[0-9]+" | 21 | 21
      path: /a, missing: none | {"b": 1} | ----
      pattern: "T=(.*)", missing: none | H=40 | ----
      each: /s, path: /v, missing: none | {"s": []} | ----
      each: /s, where: {/id: a}, path: /v, missing: none | {"s": [{"id": "b", "v": 1}]} | ----
      where: {/id: a}, path: /v, missing: none | {"id": "a"} | ----
      where: {/id: a}, path: /v, missing: none | {"id": "b"} | 8
      path: /a, missing: none, expr: "if(known(value), 1, 2)" | {} | 2
      each: "", pick: last, path: /v | [{"v": 1}, {"v": 2}, {"w": 3}] | 2
      each: "", pick: last | [1, 2, 3] | 3
      path: /a, expr: "if(contains(value, 'house'), 1, 0)" | {"a": ["town", "House"]} | 1
      path: /a, expr: "if(contains(value, 'house'), 1, 0)" | {"a": ["warehouse"]} | 0
      path: /a, expr: "if(contains(value, 'house'), 1, 0)" | {"a": "warehouse"} | 1
      path: "", expr: "if(contains(value, 1), 1, 0)" | [11, 1.0] | 1
      path: "", expr: "if(contains(value, 1), 1, 0)" | [] | 0
      duration: H | 7199 | 1
      duration: m | 7199 | 119
      duration: s | 2m | 120
      duration: mm, suffix: h | 5m | 05h
      duration: m | -59 | 0
      expr: "if(value != 0, 1, 2)" | idle | 1
      expr: "'2.4 kW'", unit: W, decimals: 0 | 1 | 2400
      """)
  void aPayloadShows(String settings, String payload, String shown) {
    rig.configure("fields: {main: {topic: t, " + settings + "}}");
    rig.command("text", "8");
    rig.deliver("t", Retention.PLAIN, payload);
    assertThat(rig.shown().strip()).isEqualTo(shown);
    assertThat(rig.problems).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      path: /a | {"a": 7} | {"a": 1, "a": 2} | repeats a key
      unit: W | 7 | 5 kWh | cannot be converted
      unit: MB | 7 | 80 Mb | cannot be converted
      unit: W | 7 | 5 mw | cannot be converted
      unit: W, unit-path: /u, path: /a | {"a": 7, "u": "W"} | {"a": 1} | has no '/u'
      type: number, suffix: A | 7 | 230 V | cannot be converted
      valid: [0, 9] | 7 | 1e999999999 | outside the valid range
      valid: [0, 9] | 7 | warm | not a number
      timestamp: /t, path: /a | {"a": 7, "t": 1773040530} | {"a": 1} | has no '/t'
      timestamp: /t, path: /a | {"a": 7, "t": 1773040530} | {"a": 1, "t": "2026-02-30T00:00"} | is not a time
      duration: m:ss | 7 | 1e999999999 | not a length of time
      """)
  void aBadReadingLeavesTheLastGoodOneToAge(
      String settings, String good, String bad, String cause) {
    rig.configure("fields: {main: {topic: t, stale-after: 1m, " + settings + "}}");
    rig.deliver("t", Retention.PLAIN, good);
    rig.advance("59s");
    rig.deliver("t", Retention.PLAIN, bad);
    assertThat(rig.shown()).contains("7");
    assertThat(rig.messages()).singleElement().asString().contains(cause);
    rig.advance("1s");
    assertThat(rig.shown()).isEqualTo("----");
  }

  @Test
  void theStatusSaysWhenSeveralMembersMatchAndNoPickChooses() {
    rig.name(
        "{any: {topic: t, each: '', path: /v}, chosen: {topic: t, each: '', path: /v, pick: first}}");
    rig.deliver("t", Retention.PLAIN, "[{\"v\": 1}, {\"w\": 2}, {\"v\": 3}]");
    assertThat(rig.engine.values.statuses())
        .extracting(it -> it.problem().orElse(""))
        .containsExactly(
            "2 members match, and the first counts; say which with 'pick' or 'where'", "");
  }

  @Test
  void anyWordOfAListLightsAnIcon() {
    Display display = rig.configure("icons: {bell: {topic: t, equals: [open, 2]}}");
    for (String word : List.of("OPEN", "shut", "2.0")) {
      rig.deliver("t", Retention.PLAIN, word);
      assertThat(display.state().icons())
          .containsEntry("bell", word.equals("shut") ? IconState.OFF : IconState.ON);
    }
  }

  @Test
  void otherDevicesAreIgnoredInSilenceAndKeepNothingFresh() {
    rig.configure("fields: {main: {topic: t, where: {/id: 1}, path: /v, stale-after: 1m}}");
    rig.deliver("t", Retention.PLAIN, "{\"id\": 2, \"v\": 1}");
    assertThat(rig.reason()).contains("no match");
    rig.deliver("t", Retention.PLAIN, "{\"id\": 1, \"v\": 7}");
    rig.advance("59s");
    Stream.of("{\"id\": 2, \"v\": 1}", "{\"v\": 1}", "<html>", "")
        .forEach(other -> rig.deliver("t", Retention.PLAIN, other));
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    rig.advance("1s");
    assertThat(rig.reason()).startsWith("stale since 2026-03-0");
    assertThat(rig.problems).isEmpty();
  }

  @Test
  void aCountdownRunsFromTheReadingAndStopsAtZero() {
    rig.configure("{refresh: off, fields: {main: {topic: t, duration: 'm:ss', count: down}}}");
    rig.deliver("t", "t", Retention.PLAIN, Duration.ofSeconds(10), "90");
    assertThat(rig.shown()).isEqualTo(" 1:20");
    rig.advance("21s");
    assertThat(rig.shown()).isEqualTo(" 0:59");
    rig.advance("1h");
    assertThat(rig.shown()).isEqualTo(" 0:00");
  }

  @Test
  void aCommandedCountMovesOnTheMinuteAndEndsInDashes() {
    rig.configure("{refresh: off, fields: {main: {duration: 'H:mm', count: up}}}");
    rig.command("text", "59m30s");
    rig.advance("29s");
    assertThat(rig.shown()).isEqualTo(" 0:59");
    rig.advance("1s");
    assertThat(rig.shown()).isEqualTo(" 1:00");
    rig.binder.showFinalPictures();
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @Test
  void aBacklogGivesEachValueItsNewestUsableReading() {
    Display display =
        rig.configure(
            "{fields: {main: {topic: t, path: /a, valid: [0, 9]}}, bars: {level: {topic: t, path: /b}}}");
    rig.deliver(
        "t", Retention.PLAIN, "{\"a\": 1, \"b\": 25}", "{\"b\": 50}", "{\"a\": 7}", "{\"a\": 99}");
    assertThat(rig.shown()).isEqualTo("   7");
    assertThat(display.state().bars()).containsEntry("level", 50.0);
  }

  @Test
  void noPayloadEndsInAnythingButAValueOrAReason() {
    Display display =
        rig.configure(
            """
            fields: {main: {topic: t, each: "", path: /a, pattern: "(.*)", unit: W, units: [W, kW]}}
            icons: {wifi: {topic: t, path: /a, timestamp: /t, expr: "round(value, value) > 1"}}
            bars: {level: {topic: t, unit: s}}
            pages:
              - {name: a}
              - {name: b, fields: {main: {topic: t, duration: "H:mm:ss", count: up}}}
              - {name: c, fields: {main: {topic: t, clock: "HH:mm"}}}
            """);
    String[] pieces =
        "{\"a\": {\"a\": ,\"t\": } } [ ] \" \\ nan -inf 1 99999999999999 e 1e999999999 1e-999999999 - . , * kW °F h m s P T : 2026-03-09 Z"
            .split(" ");
    Random random = new Random(12);
    for (int i = 0; i < 5000; i++) {
      String payload =
          random
              .ints(1 + random.nextInt(6), 0, pieces.length)
              .mapToObj(at -> pieces[at])
              .collect(Collectors.joining());
      for (String form : List.of("%s", "[{\"a\": %s}]", "{\"t\": \"%s\", \"a\": 1}")) {
        rig.engine.values.deliver(
            List.of(
                new Delivery(
                    "t",
                    Set.of("t"),
                    form.formatted(payload).getBytes(StandardCharsets.UTF_8),
                    Retention.PLAIN,
                    Duration.ZERO)));
        display.apply(Commands.update("page", "next"));
        assertThat(rig.shown().equals("----")).as(payload).isEqualTo(rig.reason() != null);
      }
    }
  }
}

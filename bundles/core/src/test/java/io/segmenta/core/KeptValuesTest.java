package io.segmenta.core;

import static io.segmenta.api.follow.Retention.PLAIN;
import static io.segmenta.api.follow.Retention.RETAINED;
import static io.segmenta.api.follow.Retention.STORED;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.core.value.definition.NamedValues;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.yaml.Yaml;
import java.time.Instant;
import java.util.List;
import java.util.TimeZone;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of {@code keep} and {@code max-step} while the gateway runs. */
class KeptValuesTest extends WithKeptValues {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          keep: max                   | 11.5 16.5 13.5               | 11.5 16.5 16.5
          keep: min                   | 3 warm -1 2                  | 3 3 -1 -1
          keep: max                   | 900W 1.5kW 1200W             | 900 1500 1500
          keep: max                   | off on off                   | 0 1 1
          keep: change                | 5 7 null 2                   | 0 2 - -3
          keep: increase              | 100 102.5 0 103              | 0 2.5 2.5 3
          keep: increase              | 0 100 101                    | 0 0 1
          keep: increase              | 100 0 0 0 101                | 0 0 0 0 1
          keep: increase              | 100 101 5 6 8 9              | 0 1 1 1 4 5
          keep: increase              | 100 5 5 5 101                | 0 0 0 0 1
          keep: increase              | 100 5 5 6 6 7                | 0 0 0 0 0 2
          keep: increase              | 100 7 6 5 101                | 0 0 0 0 1
          keep: increase              | 100 5 6 101 7 102            | 0 0 0 1 1 2
          keep: increase              | 100 0 1 2 3                  | 0 0 0 0 2
          keep: increase, max-step: 5 | 100 900 101                  | 0 0 1
          keep: increase, max-step: 5 | 100 101 900 901 902 903      | 0 1 1 1 1 2
          keep: increase, max-step: 5 | 100 101 1 2 3 4 5            | 0 1 1 1 1 1 3
          keep: max, max-step: 5      | 10 90 50 91 11 92 93 94      | 10 10 10 10 11 11 11 94
          """)
  void aRowOfReadings(String keys, String payloads, String results) {
    name("x: {topic: t, per: ever, %s}".formatted(keys));
    String[] expected = results.split(" ", -1);
    String[] sent = payloads.split(" ", -1);
    for (int i = 0; i < sent.length; i++) {
      send(sent[i]);
      assertThat(value("x")).as("after reading %d", i).isEqualTo(expected[i]);
    }
    name("x: {topic: u, per: ever, %s}".formatted(keys));
    rig.deliver("u", PLAIN, sent);
    assertThat(value("x")).as("in a flood").isEqualTo(expected[sent.length - 1]);
  }

  @Test
  void aFloodReachesAKeptValueThroughFormulasButTheGlassOnlyOnce() {
    name("{a: {topic: t}, twice: {expr: a * 2}, peak: {from: twice, keep: max, per: ever}}");
    rig.configure("fields: {main: {from: a}}");
    long frames = rig.binder.displays().get(0).health().counters().frames();
    rig.deliver("t", PLAIN, "1", "50", "2", "3");
    assertThat(value("peak")).isEqualTo("100");
    assertThat(rig.binder.displays().get(0).health().counters().frames()).isEqualTo(frames + 1);
    assertThat(rig.engine.values.orderedFilters()).containsExactly("t");
  }

  @Test
  void maxStepGuardsAFieldUntilItsReadingIsStale() {
    String field = "fields: {main: {topic: t, max-step: 5, stale-after: 1m%s}}";
    rig.configure(field.formatted(""));
    send("7");
    rig.deliver("t", RETAINED, "900");
    rig.deliver("t", STORED, "900", "900");
    rig.configure(field.formatted(", decimals: 0"));
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    assertThat(rig.messages()).first().asString().contains("'900' is further than the max-step");
    rig.advance("1m");
    send("500");
    assertThat(rig.shown()).isEqualTo(" 500");
  }

  @Test
  void aJumpAddsNothingThroughANamedValueEither() {
    name(METER);
    rig.deliver("t", PLAIN, "100", "101", "900", "901", "902", "903");
    assertThat(value("today")).isEqualTo("2");
  }

  @Test
  void aMeanAndAnIntegralGoByTimeWithAValue() {
    name(
        """
        power: {topic: t, unit: W, stale-after: 30m}
        mean: {from: power, keep: mean, per: day, zone: UTC}
        used: {from: power, keep: integral, per: day, zone: UTC}
        large: {from: power, keep: integral, per: day, zone: UTC, unit: kWh}
        flow: {topic: f, unit: l/min}
        water: {from: flow, keep: integral, per: ever}
        """);
    send("1000");
    rig.deliver("f", PLAIN, "2");
    rig.advance("15m");
    assertThat(value("used")).isEqualTo("250");
    send("4 kW");
    rig.advance("2h");
    assertThat(value("mean")).isEqualTo("-");
    send("0");
    assertThat(value("mean")).isEqualTo("3000");
    assertThat(withUnit("used")).isEqualTo("2250 Wh");
    assertThat(withUnit("large")).isEqualTo("2.25 kWh");
    assertThat(withUnit("water")).isEqualTo("270 l");
  }

  @Test
  void aChangeOfTemperatureConvertsWithNoOffset() {
    name(
        """
        trend: {topic: t, unit: °C, keep: change, over: 1h}
        american: {from: trend, unit: °F}
        """);
    send("10");
    rig.advance("1m");
    send("20");
    assertThat(value("american")).isEqualTo("18");
    rig.advance("62m");
    assertThat(value("trend")).isEqualTo("0");
  }

  @Test
  void aDayTurnsWithNoMessage() {
    time.setWall("2026-03-09T23:58:00Z");
    name(METER + "low: {from: total, keep: min, per: day, zone: UTC}");
    rig.deliver("t", PLAIN, "100", "102");
    assertThat(value("yesterday")).isEqualTo("-");
    assertThat(rig.engine.values.coverages().get("today").since())
        .isEqualTo(Instant.parse("2026-03-09T23:58:00Z"));
    assertThat(isWhole("today")).isFalse();
    rig.advance("2m");
    assertThat(values("today", "yesterday", "low")).containsExactly("0", "2", "102");
    rig.advance("1m");
    send("103");
    assertThat(values("today", "yesterday", "low")).containsExactly("1", "2", "103");
    assertThat(isWhole("today")).isTrue();
    assertThat(isWhole("yesterday")).isFalse();
  }

  @Test
  void whatIsAddedInAGapAcrossMidnightIsLeftOut() {
    time.setWall("2026-03-09T23:50:00Z");
    name(METER);
    send("100");
    rig.advance("1h");
    rig.deliver("t", PLAIN, "140", "141");
    assertThat(values("today", "yesterday")).containsExactly("1", "0");
    assertThat(isWhole("today")).isFalse();
  }

  @Test
  void aReadingCountsInThePeriodOfItsStampAndOnlyOnce() {
    time.setWall("2026-03-10T00:20:00Z");
    name(
        """
        a: {topic: t, path: /v, timestamp: /t, stale-after: 5m}
        b: {expr: a + 1}
        high: {from: b, keep: max, per: day, zone: UTC}
        before: {from: b, keep: max, per: day, zone: UTC, previous: true}
        rise: {from: a, keep: change, per: day, zone: UTC}
        """);
    String stamped = "{\"v\": %d, \"t\": \"2026-03-%sZ\"}";
    send(stamped.formatted(90, "09T23:50:00"));
    send(stamped.formatted(30, "10T00:10:00"));
    send(stamped.formatted(10, "10T00:18:00"));
    send(stamped.formatted(20, "10T00:19:00"));
    send(stamped.formatted(10, "10T00:18:00"));
    assertThat(values("high", "before", "rise")).containsExactly("31", "91", "-10");
  }

  @Test
  void tenSecondsOfAKettleAreNoPeakDemand() {
    name(
        """
        demand: {topic: t, unit: W, keep: mean, over: 15m}
        inKw: {expr: demand / 1000}
        peak: {from: inKw, keep: max, per: month, zone: UTC}
        """);
    send("9100");
    rig.advance("10s");
    send("100");
    rig.advance("14m");
    assertThat(value("peak")).isEqualTo("-");
    assertThat(isWhole("demand")).isFalse();
    rig.advance("5m");
    assertThat(isWhole("demand")).isTrue();
    assertThat(values("demand", "peak")).containsExactly("100", "0.2");
  }

  @Test
  void nothingCountsWhileTheClockIsUnset() {
    time.setWall("1970-01-01T00:00:00Z");
    name(METER);
    rig.deliver("t", PLAIN, "100", "101");
    assertThat(status("today").reason()).contains("the system's clock is not set");
    time.setWall("2026-03-09T07:00:00Z");
    rig.advance("10s");
    send("103");
    assertThat(value("today")).isEqualTo("2");
  }

  @Test
  void timeThatTheClockSkipsOrRepeatsAddsNothing() {
    name("{power: {topic: t, unit: W}, used: {from: power, keep: integral, per: day, zone: UTC}}");
    send("60");
    rig.advance("10m");
    time.setWall("2026-03-09T12:00:00Z");
    rig.advance("10m");
    time.setWall("2026-03-09T09:00:00Z");
    rig.advance("10m");
    assertThat(value("used")).isEqualTo("30");
  }

  @Test
  void aClockThatStepsBackOverMidnightDoesNotBringYesterdayBack() {
    time.setWall("2026-03-09T23:59:00Z");
    name(METER);
    rig.deliver("t", PLAIN, "100", "104");
    rig.advance("90s");
    send("105");
    time.setWall("2026-03-09T23:59:30Z");
    rig.advance("10s");
    send("106");
    assertThat(values("today", "yesterday")).containsExactly("2", "4");
    rig.advance("1m");
    assertThat(values("today", "yesterday")).containsExactly("2", "4");
  }

  @ParameterizedTest
  @CsvSource({"2036-01-01T00:00:00Z", "2026-03-10T07:15:30Z", "2025-06-01T00:00:00Z"})
  void aClockThatIsWrongForAMinuteCostsNothing(String wrong) {
    name(METER);
    rig.deliver("t", PLAIN, "100", "104");
    time.setWall(wrong);
    rig.advance("1m");
    send("105");
    time.setWall("2026-03-09T07:16:30Z");
    rig.advance("10s");
    send("106");
    assertThat(value("today")).isEqualTo("6");
  }

  @Test
  void aDayFollowsTheSystemsZone() {
    TimeZone original = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
      name("today: {topic: t, keep: increase, per: day}");
      rig.deliver("t", PLAIN, "100", "104");
      TimeZone.setDefault(TimeZone.getTimeZone("Asia/Tokyo"));
      rig.advance("7h");
      assertThat(value("today")).isEqualTo("4");
      rig.advance("45m");
      assertThat(value("today")).isEqualTo("0");
    } finally {
      TimeZone.setDefault(original);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          keep: max                                | keep     | needs a 'per' or 'over'
          per: day                                 | per      | needs a 'keep'
          keep: max, per: day, over: 1h            | over     | not both
          keep: max, over: 32d                     | over     | limit of 31 days
          keep: max, per: 7h                       | per      | divides a day
          keep: max, per: fortnight                | per      | is not a period
          keep: max, over: 1h, previous: true      | previous | needs a 'per'
          keep: max, per: ever, previous: true     | previous | before 'ever'
          keep: integral, per: day                 | keep     | needs a 'from'
          keep: sum, per: day                      | keep     | integral
          max-step: 0                              | max-step | above 0
          """)
  void faultsNameTheirKey(String keys, String key, String cause) {
    assertThat(NamedValues.read(Json.write(Yaml.parse("x: {topic: t, " + keys + "}"))).faults())
        .singleElement()
        .satisfies(it -> assertThat(it.path()).containsExactly("values", "x", key))
        .satisfies(it -> assertThat(it.cause()).contains(cause));
  }

  @Test
  void onlyNamedValuesAreKeptAndOnlyAThousand() {
    assertThat(
            rig.engine.check(
                List.of(Rig.properties("fields: {main: {topic: t, keep: max, per: day}}"))))
        .singleElement()
        .satisfies(it -> assertThat(it.path()).containsExactly("fields", "main", "keep"))
        .satisfies(it -> assertThat(it.cause()).contains("only for a named value"));
    assertThat(NamedValues.read(keptValues(1000)).faults()).isEmpty();
    assertThat(NamedValues.read(keptValues(1001)).faults())
        .extracting(Cursor.Located::cause)
        .containsExactly("there are more kept values than the limit of 1,000");
  }

  private static String keptValues(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i -> "\"v%d\": {\"topic\": \"t\", \"keep\": \"max\", \"per\": \"day\"}".formatted(i))
        .collect(Collectors.joining(",", "{", "}"));
  }
}

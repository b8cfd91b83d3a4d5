package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.follow.Retention;
import io.segmenta.api.glass.Frame;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Times in payloads, and the members of a list that the time picks. It is 07:15:30 UTC on 9 March
 * 2026.
 */
class PayloadTimesTest {
  private static final String CURRENT =
      "fields: {main: {topic: t, each: '', pick: current, timestamp: /t, path: /v, stale-after: 1h, zone: Europe/Berlin%s}}";

  @AutoClose private final Rig rig = new Rig();

  @Test
  void theCurrentMemberMovesOnAndIsAsOldAsItsStamp() {
    rig.configure(CURRENT.formatted(""));
    send(list("2026-03-09T09:00Z", 2, "2026-03-09T08:00Z", 1, "2026-03-09T11:00Z", 3));
    assertThat(rig.reason()).isEqualTo("every matching member lies in the future");
    assertShowsAfter(
        "2669s", "----", "1s", "1", "3599s", "1", "1s", "2", "3599s", "2", "1s", "----", "1h", "3",
        "1h", "----");
    assertThat(rig.reason()).startsWith("stale");
  }

  @Test
  void aMemberThatCannotBeUsedIsNotReplacedByItsNeighbour() {
    rig.configure(CURRENT.formatted(", valid: [0, 9]").replace("1h", "9h"));
    send(
        list(
            "2026-03-09T07:00Z",
            70,
            "2026-03-09T08:00Z",
            1,
            "2026-03-09T09:00Z",
            null,
            "2026-03-09T10:00Z",
            2,
            "2026-03-09T11:00Z",
            99));
    assertShowsAfter("1s", "----", "1h", "1", "1h", "----", "1h", "2", "1h", "----");
    assertThat(rig.reason()).contains("outside the valid range");
  }

  @Test
  void theCurrentMemberFollowsACorrectedClockAndANewCore() {
    rig.time.setWall("1970-01-01T00:01:00Z");
    rig.configure(CURRENT.formatted(""));
    send(list("2026-03-09T07:00Z", 1, "2026-03-09T08:00Z", 2));
    assertThat(rig.reason()).contains("clock is not set");
    rig.time.setWall("2026-03-09T07:30:00Z");
    assertShowsAfter("10s", "1");
    try (Rig next =
        new Rig(
            rig.time,
            rig.hardware,
            Optional.empty(),
            Optional.of(rig.engine.handover(rig.time.now())))) {
      next.configure(CURRENT.formatted(""));
      next.advance("30m");
      assertThat(next.shown().strip()).isEqualTo("2");
    }
  }

  @Test
  void aListOfLocalTimesRunsThroughTheRepeatedHourInOrder() {
    rig.time.setWall("2026-10-24T23:30:00Z");
    rig.configure(CURRENT.formatted(""));
    send(
        list(
            "2026-10-25T01:00",
            1,
            "2026-10-25T02:00",
            2,
            "2026-10-25T02:00",
            3,
            "2026-10-25T03:00",
            4));
    assertShowsAfter("1s", "1", "1h", "2", "1h", "3", "1h", "4");
  }

  @Test
  void theNextMemberMovesOnAndIsAsOldAsItsMessage() {
    rig.configure(
        "fields: {main: {topic: t, each: '', pick: next, timestamp: /t, path: /t, time-format: 'HH:mm', zone: UTC, duration: m, count: down, stale-after: 30m}}");
    send(list("07:40", 0, "07:12", 0, "07:20", 0, "07:50", 0));
    assertShowsAfter("1s", "4", "268s", "0", "1s", "20", "20m", "10", "329s", "4", "1s", "----");
  }

  @Test
  void afterTheLastMemberThereIsNoNext() {
    rig.configure("fields: {main: {topic: t, each: '', pick: next, timestamp: /t, path: /v}}");
    send(list("2026-03-09T07:16Z", 5));
    assertShowsAfter("1s", "5", "29s", "----");
    assertThat(rig.reason()).isEqualTo("no matching member lies in the future");
  }

  @ParameterizedTest
  @CsvSource({
    "2026-10-25T00:30:00Z, 02:29:50, 7", "2026-10-25T01:30:00Z, 02:29:50, 7",
        "2026-10-25T01:30:00Z, 02:30:20, 7",
    "2026-10-25T01:00:30Z, 02:59:50, 7", "2026-10-25T00:50:00Z, 02:10:00, ----",
        "2026-10-25T01:30:00Z, 02:10:00, ----"
  })
  void aLocalStampInTheRepeatedHourIsTheLastThatHasPassed(String now, String stamp, String shown) {
    rig.time.setWall(now);
    rig.configure(
        "fields: {main: {topic: t, path: /v, timestamp: /t, zone: Europe/Berlin, stale-after: 5m}}");
    send("{\"v\": 7, \"t\": \"2026-10-25T" + stamp + "\"}");
    assertThat(rig.shown().strip()).isEqualTo(shown);
  }

  @ParameterizedTest
  @CsvSource({"down, 02:40, 10", "up, 02:20, 10"})
  void aCountInTheRepeatedHourIsNotAnHourOut(String count, String time, String shown) {
    rig.time.setWall("2026-10-25T01:30:00Z");
    rig.configure(
        "fields: {main: {topic: t, duration: m, zone: Europe/Berlin, count: " + count + "}}");
    send("2026-10-25T" + time);
    assertThat(rig.shown().strip()).isEqualTo(shown);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      | 1773040470 | 60
      | 1773040470000 | 60
      | 1773040470000000 | 60
      | 1773040470000000000 | 60
      | 1.77304047e18 | 60
      yyMMddHHmmss | 260309081430 | 60
      yyyyMMddHHmmss | 20260309081430 | 60
      yyMMddHHmmss['W']['S'] | 260309081430W | 60
      yyyyMMddHH | 2026030908 | 930
      dd.MM.yyyy HH:mm | 09.03.2026 08:14 | 90
      M/d/uuuu h:mm a | 3/9/2026 8:14 am | 90
      dd MMM HH:mm | 09 MAR 08:14 | 90
      yyyy/MM/dd HH:mm XXX | 2026/03/09 09:14 +02:00 | 90
      HH:mm:ss | 08:14:30 | 60
      """)
  void aTimeIsRead(String format, String payload, String secondsAgo) {
    rig.configure(
        "fields: {main: {topic: t, duration: s, count: up, zone: Europe/Berlin%s}}"
            .formatted(format == null ? "" : ", time-format: \"" + format + "\""));
    send(payload);
    assertThat(rig.shown().strip()).isEqualTo(secondsAgo);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      clock: H | 260314081505 | time-format: yyMMddHHmmss
      clock: H | 20260314081505 | time-format: yyyyMMddHHmmss
      duration: s, count: up | 260314081505 | time-format
      clock: H, time-format: yyMMdd | 260230 | does not fit the time-format 'yyMMdd'
      """)
  void aTimeIsRefused(String settings, String payload, String cause) {
    rig.configure("fields: {main: {topic: t, " + settings + "}}");
    send(payload);
    assertThat(rig.shown()).isEqualTo("----");
    assertThat(rig.messages()).singleElement().asString().contains(cause);
  }

  @Test
  void aColonIsLitForTheFirstHalfOfEachSecondOfTheClock() {
    rig.time.setWall("2026-03-09T07:15:30.200Z");
    rig.configure("{refresh: off, fields: {main: {value: '12:34', blink-colon: true}}}");
    Frame lit = rig.glass();
    rig.advance("299ms");
    assertThat(rig.glass()).isEqualTo(lit);
    rig.advance("1ms");
    assertThat(rig.glass()).isNotEqualTo(lit).isEqualTo(lit.without(Rig.pins(8, 2)));
    assertThat(rig.shown()).isEqualTo("12:34");
    rig.advance("500ms");
    assertThat(rig.glass()).isEqualTo(lit);

    rig.command("text", "1234");
    int before = rig.time.wakeUps;
    rig.advance("10s");
    assertThat(rig.time.wakeUps - before).as("wake-ups with no colon to blink").isLessThan(5);
  }

  private void send(String payload) {
    rig.deliver("t", Retention.PLAIN, payload);
  }

  private static String list(Object... stampsAndValues) {
    return IntStream.range(0, stampsAndValues.length / 2)
        .mapToObj(
            i ->
                "{\"t\": \"%s\", \"v\": %s}"
                    .formatted(stampsAndValues[2 * i], stampsAndValues[2 * i + 1]))
        .collect(Collectors.joining(",", "[", "]"));
  }

  private void assertShowsAfter(String... waitsAndReadings) {
    for (int i = 0; i < waitsAndReadings.length; i += 2) {
      rig.advance(waitsAndReadings[i]);
      assertThat(rig.shown().strip())
          .as("at %s", rig.time.wall())
          .isEqualTo(waitsAndReadings[i + 1]);
    }
  }
}

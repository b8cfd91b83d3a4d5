package io.segmenta.core;

import static io.segmenta.api.follow.Retention.PLAIN;
import static io.segmenta.api.follow.Retention.RETAINED;
import static io.segmenta.api.follow.Retention.STORED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Kept values through edits, swaps, restarts, boots and faults of the disk. */
class KeptRestartsTest extends WithKeptValues {
  private Path store() {
    return file().resolveSibling("kept.jsonl");
  }

  private void countFourAt(String systemTime) {
    time.setWall(systemTime);
    name(METER);
    rig.deliver("t", RETAINED, "100", "104");
  }

  private void restartAt(String systemTime) {
    stop();
    time.setWall(systemTime);
    start();
    name(METER);
  }

  private static String asAfterABoot(String saved) {
    return saved.replaceFirst("\"uptime\": ?\\d+", "\"uptime\":" + Long.MAX_VALUE);
  }

  private void bootAt(String systemTime) throws IOException {
    stop();
    Files.writeString(store(), asAfterABoot(Files.readString(store())));
    time.setWall(systemTime);
    start();
    name(METER);
  }

  @ParameterizedTest
  @CsvSource({
    "stale-after: 5m, stale-after: 1h, 4",
    "max-step: 5, 'valid: [0, 999]', 4",
    "total, register, 4",
    "'UTC}', 'UTC, request: {topic: ask}}', 4",
    "unit: kWh, unit: Wh, 0",
    "topic: t, 'topic: t, expr: value * 1', 0",
    "per: day, per: week, 0",
    "zone: UTC, zone: Europe/London, 0"
  })
  void anEditKeepsTheCountUnlessItChangesItsMeaning(String old, String edited, String today) {
    countFourAt("2026-03-09T12:00:00Z");
    name(METER.replace(old, edited));
    assertThat(value("today")).isEqualTo(today);
    send("105");
    name(METER);
    assertThat(value("today")).as("once the edit is undone").isEqualTo("5");
  }

  @Test
  void aNewNameKeepsTheCount() {
    countFourAt("2026-03-09T12:00:00Z");
    name(METER.replace("today", "used"));
    assertThat(value("used")).isEqualTo("4");
  }

  @Test
  void aSwapMissesNothingAndARestartLeavesAGap() {
    String window = "mean: {topic: t, keep: mean, over: 1m}";
    name(window);
    rig.deliver("t", RETAINED, "10");
    rig.advance("1m");
    stop();
    String handover = rig.engine.handover(time.now());
    time.advance(Duration.ofSeconds(1), () -> {});
    rig = new Rig(time, hardware, Optional.empty(), Optional.of(handover));
    name(window);
    assertThat(isWhole("mean")).isTrue();
    restart();
    name(window);
    rig.deliver("t", STORED, "10");
    assertThat(value("mean")).isEqualTo("10");
    assertThat(isWhole("mean")).isFalse();
  }

  @Test
  void aRestartWithinTheDayLosesNothing() {
    countFourAt("2026-03-09T12:00:00Z");
    restartAt("2026-03-09T20:00:00Z");
    assertThat(value("today")).isEqualTo("-");
    send("120");
    assertThat(value("today")).isEqualTo("20");
  }

  @Test
  void aRefusedReadingDoesNotCountWhenItIsReplayedAfterARestart() {
    countFourAt("2026-03-09T12:00:00Z");
    rig.advance("10s");
    rig.deliver("t", RETAINED, "900");
    restartAt("2026-03-09T12:01:00Z");
    rig.deliver("t", STORED, "900");
    assertThat(values("total", "today")).containsExactly("-", "-");
    send("105");
    assertThat(value("today")).isEqualTo("5");
  }

  @Test
  void maxStepRefusesASpikeRightAfterARestart() {
    String field = "fields: {main: {topic: t, max-step: 5}}";
    String peak = "peak: {topic: t, max-step: 5, keep: max, per: ever}";
    name(peak);
    rig.configure(field);
    send("6");
    restart();
    name(peak);
    rig.configure(field);
    send("900");
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
    send("7");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    assertThat(value("peak")).isEqualTo("7");
  }

  @Test
  void whatACounterAddsDuringARestartIsNoJump() {
    countFourAt("2026-03-09T12:00:00Z");
    restartAt("2026-03-09T12:04:00Z");
    rig.deliver("t", PLAIN, "120", "121", "122");
    assertThat(value("today")).isEqualTo("22");
  }

  @Test
  void afterACrashMaxStepDoesNotGoByTheStopBeforeIt() throws IOException {
    countFourAt("2026-03-09T12:00:00Z");
    restartAt("2026-03-09T12:00:10Z");
    rig.deliver("t", PLAIN, "108", "112", "116");
    rig.advance("5s");
    await().until(() -> !Files.readString(file()).contains("max-step"));
    byte[] state = Files.readAllBytes(file());
    stop();
    Files.write(file(), state);
    start();
    name(METER);
    send("117");
    assertThat(value("today")).isEqualTo("17");
  }

  @ParameterizedTest
  @CsvSource({
    "max, 900, 107",
    "min, 1, 100",
    "increase, 900, 7",
    "increase, 0, 7",
    "mean, 900, 104"
  })
  void aSpikeAfterALongOutageIsTakenBack(String statistic, String spike, String result) {
    String keys = "x: {topic: t, max-step: 5, stale-after: 5m, per: ever, keep: %s}";
    name(keys.formatted(statistic));
    rig.deliver("t", PLAIN, "100", "104");
    rig.advance("1h");
    restart();
    name(keys.formatted(statistic));
    send(spike);
    rig.advance("10s");
    rig.deliver("t", PLAIN, "105", "106", "107");
    assertThat(value("x")).isEqualTo(result);
  }

  @ParameterizedTest
  @CsvSource({
    "increase, 2026-03-10T06:59:50Z, 104",
    "increase, 2026-03-10T06:59:50Z, 106",
    "increase, 2026-03-09T22:00:05Z, 106",
    "increase, 1970-01-01T00:00:00Z, 106",
    "change, 2026-03-10T06:59:50Z, 104",
    "change, 2026-03-10T06:59:50Z, 106",
    "change, 2026-03-09T22:00:05Z, 106",
    "change, 1970-01-01T00:00:00Z, 106"
  })
  void aRetainedReadingFromBeforeACrashDoesNotStartTheNextDay(
      String statistic, String clockAtBoot, String retained) throws IOException {
    String meter = METER.replace("max-step: 5, ", "").replace("increase", statistic);
    time.setWall("2026-03-09T21:00:00Z");
    name(meter);
    send("100");
    stop();
    time.setWall("2026-03-09T22:00:00Z");
    start();
    name(meter);
    send("104");
    rig.advance("1s");
    await().until(() -> Files.readString(store()).contains("\"104\""));
    String beforeTheCrash = Files.readString(store());
    stop();
    Files.writeString(store(), asAfterABoot(beforeTheCrash));
    Files.deleteIfExists(file());
    time.setWall(clockAtBoot);
    start();
    name(meter);
    rig.deliver("t", STORED, retained);
    time.setWall("2026-03-10T07:00:00Z");
    rig.advance("10s");
    rig.deliver("t", PLAIN, "120", "121");
    assertThat(values("today", "yesterday")).containsExactly("1", "4");
  }

  @Test
  void aDayTurnsWhileThePowerIsOff() throws IOException {
    countFourAt("2026-03-09T22:00:00Z");
    stop();
    // After a crash, the retained reading seems new.
    Files.deleteIfExists(file());
    time.setWall("2026-03-10T07:00:00Z");
    start();
    name(METER);
    rig.deliver("t", STORED, "104");
    assertThat(values("today", "yesterday")).containsExactly("0", "4");
    rig.advance("1s");
    rig.deliver("t", PLAIN, "108", "109");
    assertThat(values("today", "yesterday")).containsExactly("1", "4");
    restartAt("2026-03-12T07:00:00Z");
    send("130");
    assertThat(values("today", "yesterday")).containsExactly("0", "-");
  }

  @Test
  void theNightsUseDoesNotJoinYesterdayWhenTheClockIsCorrectedAfterABoot() throws IOException {
    countFourAt("2026-03-09T22:00:00Z");
    bootAt("2026-03-09T22:00:05Z");
    send("108");
    time.setWall("2026-03-10T07:00:00Z");
    rig.advance("10s");
    send("109");
    assertThat(values("today", "yesterday")).containsExactly("1", "4");
  }

  @ParameterizedTest
  @CsvSource({"2026-03-08T23:17:00Z", "2025-06-01T00:00:00Z", "1970-01-01T00:00:00Z"})
  void aClockThatIsBehindAfterABootCostsNothing(String behind) throws IOException {
    countFourAt("2026-03-09T00:10:00Z");
    bootAt(behind);
    send("105");
    bootAt(behind);
    send("106");
    time.setWall("2026-03-09T00:20:00Z");
    rig.advance("10s");
    send("107");
    assertThat(value("today")).isEqualTo("7");
  }

  @Test
  void forgettingStartsOneValueAnewForGood() {
    countFourAt("2026-03-09T12:00:00Z");
    rig.engine.startAnew("TODAY");
    assertThat(value("today")).isEqualTo("0");
    restartAt("2026-03-09T12:01:00Z");
    send("105");
    assertThat(value("today")).isEqualTo("1");
    assertThatThrownBy(() -> rig.engine.startAnew("total")).hasMessageContaining("today");
  }

  /** This fails if the text behind a fingerprint changes, which would cost users their totals. */
  @Test
  void aFileInFormat1Opens() throws IOException {
    stop();
    Files.createDirectories(store().getParent());
    try (InputStream saved = getClass().getResourceAsStream("kept-1.jsonl")) {
      Files.copy(saved, store());
    }
    time.setWall("2026-12-25T10:33:00Z");
    start();
    name(
        """
        total: {topic: meter/total, unit: kWh}
        power: {topic: meter/power, unit: W}
        today: {from: total, keep: increase, per: day, zone: UTC}
        trend: {from: power, keep: change, over: 1h}
        """);
    rig.deliver("meter/total", PLAIN, "103");
    rig.deliver("meter/power", PLAIN, "2500");
    assertThat(values("today", "trend")).containsExactly("3", "1500");
  }

  static Stream<UnaryOperator<String>> damage() {
    return Stream.of(
        text -> text.replace("\"104\"", "\"194\""),
        text -> text.substring(0, text.length() / 2),
        text -> text.substring(0, text.indexOf('\n') + 1),
        text -> text.replaceFirst("\"version\": ?1", "\"version\":2"),
        text -> "\0".repeat(text.length()),
        text -> "");
  }

  @ParameterizedTest
  @MethodSource("damage")
  void aDamagedFileIsSetAsideAndReported(UnaryOperator<String> damage) throws IOException {
    countFourAt("2026-03-09T12:00:00Z");
    stop();
    String damaged = damage.apply(Files.readString(store()));
    Files.writeString(store(), damaged);
    start();
    name(METER);
    send("105");
    assertThat(value("today")).isEqualTo("0");
    assertThat(Files.readString(Path.of(store() + ".damaged"))).isEqualTo(damaged);
    assertThat(rig.messages()).singleElement().asString().contains("kept.jsonl is damaged");
    assertThat(diskProblems()).isEqualTo(1);
  }

  @Test
  void anUnwritableFileIsReportedUntilItHeals() throws IOException {
    Path obstacle = Files.createDirectories(Path.of(store() + ".new"));
    countFourAt("2026-03-09T12:00:00Z");
    rig.advance("1s");
    await().until(() -> diskProblems() == 1);
    assertThat(value("today")).isEqualTo("4");
    assertThatThrownBy(() -> rig.engine.startAnew("today")).hasMessageContaining("restart");
    Files.delete(obstacle);
    rig.advance("30s");
    await().until(() -> diskProblems() == 0 && Files.exists(store()));
    assertThat(rig.messages()).singleElement().asString().contains("cannot save");
  }

  @Test
  void aGatewayThatKeepsNothingWritesNoFile() {
    name("total: {topic: t}");
    send("1");
    restart();
    assertThat(store()).doesNotExist();
  }

  private long diskProblems() {
    return rig.engine.health.problems().stream()
        .map(HealthProblem::kind)
        .filter(ProblemKind.DISK::equals)
        .count();
  }
}

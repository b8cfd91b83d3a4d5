package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.segmenta.api.display.Display;
import io.segmenta.api.follow.Request;
import io.segmenta.api.follow.Retention;
import io.segmenta.api.gateway.Finding;
import io.segmenta.core.value.definition.NamedValues;
import io.segmenta.support.json.Json;
import io.segmenta.support.yaml.Yaml;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NamedValuesTest {
  private static final String METER =
      """
      import: {topic: in, unit: kW, stale-after: 1m}
      export: {topic: out, unit: kW, stale-after: 2m}
      net: {expr: Import - export, unit: kW}
      """;

  @AutoClose private final Rig rig = new Rig();

  @Test
  void aFormulaSaysWhichInputIsMissing() {
    rig.name(METER);
    rig.configure("fields: {main: {from: net, decimals: 2}}");
    rig.deliver("in", Retention.PLAIN, "250 W");
    assertThat(rig.reason()).isEqualTo("'export' has no value: no message yet on 'out'");
    rig.advance("10s");
    rig.deliver("out", Retention.PLAIN, "1.5");
    assertThat(rig.shown()).isEqualTo("-1.25");
    assertThat(rig.engine.values.statuses())
        .extracting(
            it ->
                it.name()
                    + " "
                    + it.value().orElseThrow()
                    + it.unit().orElseThrow()
                    + " "
                    + it.age().orElseThrow().toSeconds())
        .containsExactly("import 0.250kW 10", "export 1.5kW 0", "net -1.25kW 10");
    rig.advance("50s");
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
    assertThat(rig.reason()).startsWith("'Import' has no value: stale since");
  }

  @Test
  void valuesOfOneMessageChangeTogetherInOneFrame() {
    rig.name(
        "{sum: {expr: a + b}, a: {topic: t, path: /a}, b: {topic: t, path: /b}, ok: {from: sum, valid: [7, 7]}}");
    Display display =
        rig.configure("{fields: {main: {from: ok}}, bars: {level: {from: a, max: 4}}}");
    rig.deliver("t", Retention.PLAIN, "{\"a\": 0, \"b\": 7}");
    long frames = display.health().counters().frames();
    rig.deliver("t", Retention.PLAIN, "{\"a\": 4, \"b\": 3}");
    assertThat(display.health().counters().frames()).isEqualTo(frames + 1);
    assertThat(rig.problems).isEmpty();
  }

  @Test
  void aResultThatIsHeldBackAgesWithItsInputs() {
    rig.name("{a: {topic: t, stale-after: 1m}, twice: {from: a, expr: value * 2, valid: [0, 10]}}");
    rig.configure("fields: {main: {from: twice}}");
    rig.deliver("t", Retention.PLAIN, "3.5");
    rig.advance("59s");
    rig.deliver("t", Retention.PLAIN, "99");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    rig.advance("1s");
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @Test
  void aSuffixConvertsANamedValueOfItsKind() {
    rig.name("{tank: {topic: t, unit: hl}}");
    rig.configure("fields: {main: {from: tank, suffix: L}}");
    rig.deliver("t", Retention.PLAIN, "1.25");
    assertThat(rig.shown()).isEqualTo("125L");
  }

  @Test
  void aCommandCoversAFormulaUntilThatHasNews() {
    rig.name("{a: {topic: t}}");
    rig.configure("fields: {main: {expr: a + 1}}");
    rig.deliver("t", Retention.RETAINED, "0");
    rig.command("text", "7");
    rig.deliver("t", Retention.STORED, "0");
    rig.name("{a: {topic: t}, b: {topic: u}}");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    rig.deliver("t", Retention.RETAINED, "0");
    assertThat(rig.glass()).isEqualTo(Rig.ONE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Online",
        "TRUE",
        "on",
        "1",
        "connected",
        "ready",
        "\"online\"",
        "{\"state\": \"ONLINE\"}"
      })
  void aValueCountsOnlyWhileItsDeviceIsAvailable(String yes) {
    rig.configure("fields: {main: {topic: t, available: lwt}}");
    rig.deliver("t", Retention.PLAIN, "7");
    assertThat(rig.reason()).contains("has not said on 'lwt'");
    rig.deliver("lwt", Retention.PLAIN, yes);
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    rig.deliver("lwt", Retention.PLAIN, "Offline");
    assertThat(rig.reason()).isEqualTo("the device is offline: 'lwt' says 'Offline'");
  }

  @Test
  void aWordThatCannotBeReadEndsAYes() {
    rig.configure("fields: {main: {topic: t, available: {topic: s, path: /a}}}");
    rig.deliver("t", Retention.RETAINED, "7");
    for (String no : List.of("offline", "0", "{\"a\": {}}", "{\"a\": 1", "x".repeat(2000))) {
      rig.deliver("s", Retention.PLAIN, "{\"a\": true}");
      rig.deliver("s", Retention.PLAIN, "{\"rssi\": -60}");
      assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
      rig.deliver("s", Retention.PLAIN, no);
      assertThat(rig.glass()).as(no).isEqualTo(Rig.DASHES);
    }
  }

  @Test
  void aCountRunsFromTheNewestInputThatWentIntoItsNumber() {
    rig.name(
        "{running: {topic: r}, h: {topic: h}, m: {topic: m}, left: {expr: 'if(running, h * 60 + m, 0)', unit: min}}");
    rig.configure("{refresh: off, fields: {main: {from: left, duration: 'H:mm', count: down}}}");
    rig.deliver("r", Retention.PLAIN, "on");
    rig.deliver("h", Retention.PLAIN, "1");
    rig.advance("20m");
    rig.deliver("m", Retention.PLAIN, "30");
    assertThat(rig.shown()).isEqualTo(" 1:30");
    rig.advance("10m");
    rig.deliver("r", Retention.PLAIN, "on");
    assertThat(rig.shown()).isEqualTo(" 1:20");
  }

  @Test
  void aClockShowsTheTimeThatANamedFormulaGives() {
    rig.name("{start: {topic: t}, end: {expr: \"if(start > 0, start + 3600, 'IdLE')\"}}");
    rig.configure("fields: {main: {from: end, clock: 'HH:mm', zone: UTC}}");
    rig.deliver("t", Retention.PLAIN, "1773050400");
    assertThat(rig.shown()).isEqualTo("11:00");
    rig.deliver("t", Retention.PLAIN, "0");
    assertThat(rig.shown()).isEqualTo("IdLE");
  }

  @Test
  void aMapActsOnTheResultOfAFormulaThatIsTheSource() {
    rig.name("{a: {topic: t}, b: {expr: a - 1, map: {-1: unavailable, 0: IdLE}}}");
    rig.configure("fields: {main: {from: b, decimals: 0}}");
    rig.deliver("t", Retention.PLAIN, "1");
    assertThat(rig.shown()).isEqualTo("IdLE");
    rig.deliver("t", Retention.PLAIN, "0");
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @Test
  void availabilityMustBeSaidAgainOnEachConnection() {
    rig.configure(
        "{refresh: off, fields: {main: {topic: t, available: {topic: s, path: /a, equals: up}}}}");
    rig.engine.values.connected();
    rig.deliver("t", Retention.PLAIN, "7");
    rig.deliver("s", Retention.RETAINED, "{\"a\": \"up\"}");
    rig.engine.values.disconnected();
    rig.advance("4999ms");
    rig.engine.values.connected();
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    rig.advance("1ms");
    assertThat(rig.reason()).contains("connection to the broker was lost");
    rig.deliver("s", Retention.STORED, "{\"a\": \"up\"}");
    rig.advance("1h");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
  }

  @Test
  void theBridgeIsToldWhatToFollowAndToAsk() {
    AtomicInteger told = new AtomicInteger();
    rig.engine.interestsChanged = told::incrementAndGet;
    rig.name("{a: {topic: t, available: lwt, request: {topic: ask, every: 30s}}}");
    Map<String, Long> before = rig.engine.values.filters();
    rig.configure("fields: {main: {topic: t, request: {topic: ask, every: 30s}}}");
    assertThat(rig.engine.values.filters()).containsOnlyKeys("t", "lwt").isEqualTo(before);
    assertThat(rig.engine.values.requests())
        .containsExactly(new Request("ask", "", Optional.of(Duration.ofSeconds(30))));
    rig.configure("fields: {main: {topic: t, path: /a}}");
    assertThat(rig.engine.values.filters().get("t"))
        .as("retained messages are wanted again")
        .isNotEqualTo(before.get("t"));
    assertThat(told).hasValue(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {a: {expr: b}, b: {from: c}, c: {expr: A + 1}} | values.c.expr | cycle of a, b, c
      {a: {topic: t, expr: a}} | values.a.expr | depends on itself
      {power: {topic: t}, b: {from: powr}} | values.b.from | did you mean 'power'
      {a-b: {topic: t}} | values.a-b | not a valid name
      {value: {topic: t}} | values.value | not a valid name
      {a: {topic: t}, A: {topic: t}} | values.A | letter case
      {a: {unit: W}} | values.a | needs a 'topic'
      {a: {topic: t, scale: 2}} | values.a.scale | unknown key
      """)
  void aFaultNamesItsPlace(String yaml, String place, String cause) {
    List<Finding> findings =
        rig.binder.check(NamedValues.read(Json.write(Yaml.parse(yaml))), List.of());
    assertThat(findings)
        .extracting(Finding::display, it -> String.join(".", it.path()))
        .containsExactly(tuple("", place));
    assertThat(findings.get(0).cause()).contains(cause);
  }

  @Test
  void aChainAsLongAsTheLimitWorksAndOneMoreIsRefused() {
    String chain =
        IntStream.range(1, 10_000)
            .mapToObj(i -> "\"v%d\": {\"expr\": \"v%d + 1\"}".formatted(i, i + 1))
            .collect(Collectors.joining(","));
    rig.engine.nameValues("{" + chain + ", \"v10000\": {\"topic\": \"t\"}}", Optional.empty());
    rig.configure("fields: {main: {from: v1}}");
    rig.deliver("t", Retention.PLAIN, "-9992");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    rig.engine.nameValues(
        "{" + chain + ", \"v10000\": {\"topic\": \"t\"}, \"w\": {\"topic\": \"t\"}}",
        Optional.empty());
    assertThat(rig.messages()).singleElement().asString().contains("10,000");
  }
}

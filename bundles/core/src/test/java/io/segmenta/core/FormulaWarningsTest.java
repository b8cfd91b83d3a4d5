package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.gateway.Finding;
import io.segmenta.core.plan.FormulaWarnings;
import io.segmenta.core.value.definition.NamedValues;
import io.segmenta.support.json.Json;
import io.segmenta.support.yaml.Yaml;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaWarningsTest {
  private static final String VALUES =
      """
      a: {topic: a, unit: W}
      b: {topic: b, unit: kW}
      v: {topic: v, unit: V}
      t: {topic: t, unit: °C}
      s: {topic: s, unit: s}
      plain: {topic: p}
      thousand: {expr: 1000}
      net: {expr: a - b}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      fields: {main: {expr: a + v}} | fields.main.expr | 'W' and 'V', which are of different kinds
      icons: {bell: {expr: "plain && net > t"}} | icons.bell.expr | 'W' and '°C'
      bars: {level: {expr: "max(a, 1, v)"}} | bars.level.expr | 'W' and 'V'
      pages: [{name: x}, {name: y, when: v < b}] | pages.1.when | 'V' and 'kW'
      fields: {main: {topic: x, unit: V, expr: value - a}} | fields.main.expr | 'V' and 'W'
      fields: {main: {expr: (a + a) / 2, unit: kW}} | fields.main.expr | in 'W' to be in 'kW'
      fields: {main: {expr: net * plain, unit: kW}} | fields.main.expr | in 'W' to be in 'kW'
      fields: {main: {expr: "fixed(a, 1)", unit: kW}} | fields.main.expr | in 'W' to be in 'kW'
      fields: {main: {expr: t * 1, unit: K}} | fields.main.expr | in '°C' to be in 'K'
      fields: {main: {expr: a * 2 + b}} | fields.main.expr | in 'W' to be in 'kW'
      fields: {main: {expr: b / a * 100}} | fields.main.expr | in 'W' to be in 'kW'
      icons: {bell: {expr: a * 2 > b}} | icons.bell.expr | in 'W' to be in 'kW'
      fields: {main: {expr: a + b, unit: kWh}} | fields.main.expr | gives 'W', which cannot be converted to 'kWh'
      contrast: {clock: "HH:mm", zone: UTC, expr: "if(value >= 22, 10, 80)"} | contrast.expr | '22:58' is not a number; 'clock: H' gives
      """)
  void warns(String display, String path, String cause) {
    assertThat(warnings(VALUES, display))
        .singleElement()
        .satisfies(
            it -> assertThat(String.join(".", it.path())).isEqualTo(path),
            it -> assertThat(it.cause()).contains(cause));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "expr: a - b, unit: kW",
        "expr: (a + a) / 1000, unit: kW",
        "expr: (a + a) / 2000, unit: kW",
        "expr: a * 0.001, unit: kW",
        "expr: a / thousand, unit: kW",
        "expr: b * 1000 - a, unit: W",
        "expr: (b - a) * 2, unit: kW",
        "expr: a * 2, unit: kW, scale: 0.001",
        "expr: s / 60 / 60, unit: h",
        "expr: t * 9 / 5 + 32, unit: °F",
        "expr: t + 273.15, unit: K",
        "expr: a / v, unit: A",
        "expr: 'if(plain, a, t)'",
        "expr: a + plain",
        "expr: a / net * 100",
        "expr: b * 1000 / a",
        "expr: 'if(a * 2 > 9, b, 0)'",
        "topic: x, unit: W, expr: value / 1000",
        "clock: H, expr: value >= 22"
      })
  void isSilentWhereTheNumberIsRight(String field) {
    assertThat(warnings(VALUES, "fields: {main: {" + field + "}}")).isEmpty();
  }

  @Test
  void aNamedValueIsWarnedOfOnceAndNotAtItsUsers() {
    assertThat(warnings(VALUES + "odd: {expr: a + v}", "fields: {main: {expr: odd + 1}}"))
        .extracting(Finding::path)
        .containsExactly(List.of("values", "odd", "expr"));
  }

  private static List<Finding> warnings(String values, String display) {
    return FormulaWarnings.of(
        NamedValues.read(Json.write(Yaml.parse(values))), List.of(Rig.properties(display)));
  }
}

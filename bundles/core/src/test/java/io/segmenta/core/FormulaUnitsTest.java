package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.follow.Retention;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Units in formulas, and formulas that cannot be worked out. */
class FormulaUnitsTest {
  private static final String VALUES =
      """
      pv: {topic: pv, unit: kW}
      house: {topic: house, unit: W}
      silent: {topic: silent, unit: kW}
      volts: {topic: volts, unit: V}
      flow: {topic: flow, unit: °C}
      back: {topic: back, unit: °F}
      band: {topic: band, unit: K}
      core: {topic: core, unit: K}
      zero: {expr: 273.15}
      net: {expr: house - pv}
      spread: {expr: flow - back}
      declaredSpread: {expr: flow - back, unit: K}
      byHand: {topic: house, unit: W, expr: value / 1000}
      coreByHand: {topic: core, unit: K, expr: value - 273.15}
      floored: {topic: house, unit: W, expr: "if(value * 2 > 10, value, 0)"}
      labelled: {expr: house / 1000, unit: kW}
      """;

  @AutoClose private final Rig rig = new Rig();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      expr: pv - house | 1.3
      expr: house - pv, unit: kW | -1.3
      expr: pv + 1, unit: W | 2500
      expr: "max(house, 500)", unit: kW | 0.5
      expr: flow + 5, unit: °F | 131
      expr: "1 + pv", unit: W | 2500
      expr: -pv + house | -1.3
      expr: "min(pv, house)" | 0.2
      expr: "max(0, house, pv)" | 1500
      expr: "abs(house - pv)", unit: kW | 1.3
      expr: "round(pv) + floor(pv) + ceil(pv)", unit: W | 5000
      expr: "if(pv > house && house * 7.5 == 1500 && pv != house, 1, 0)" | 1
      expr: "if(known(silent), silent, house)" | 0.2
      expr: "if(house > 0, 2, pv)", unit: W | 2000
      expr: "if(house > 0, house, volts)", unit: kW | 200
      expr: house % 150, unit: kW | 50
      expr: (pv + house) * 2 | 3.4
      expr: house + pv + volts | 431.5
      expr: house + house, unit: kWh | 400
      expr: house + pv, suffix: L, decimals: 0 | 1700
      expr: house + house, suffix: A, decimals: 0 | 400A
      expr: house + pv, units: [W, kW] | 1.7kW
      from: net, unit: kW | -1.3
      from: net, unit: V, scale: -1 | 1300
      from: net, unit: kW, scale: -0.001, expr: value - house | 1.5
      topic: house, unit: W, expr: pv + value | 1700
      topic: house, unit: W, expr: value / 1000 + pv | 1.7
      expr: pv - byHand | 1.3
      expr: pv - floored | 1.3
      expr: house + labelled | 400
      expr: flow - back | 10
      expr: back - flow, unit: K | -10
      expr: 60 - flow, unit: °F | 18
      expr: flow - 10, unit: °F | 104
      expr: 10 + flow, unit: °F | 140
      expr: (flow + back) / 2 | 45
      expr: flow - band, unit: °F | 113
      expr: band + flow | 55
      expr: back + band | 113
      expr: core - flow, unit: °F | 18
      expr: back + spread | 122
      expr: spread + back | 50
      expr: spread - band, unit: °F | 9
      expr: "abs(back - flow)", unit: °C | 10
      expr: "if(spread > band && flow < core, 1, 0)" | 1
      from: spread, unit: °F | 18
      from: declaredSpread, unit: °C | 10
      from: spread, suffix: F, decimals: 0 | 18F
      expr: 273.15 + flow, unit: K, decimals: 0 | 323
      expr: flow + zero, unit: K, decimals: 0 | 323
      expr: core + -273, unit: °C, decimals: 0 | 60
      expr: coreByHand - flow | 10
      expr: house + 273, unit: kW | 0.473
      """)
  void aFormulaShows(String settings, String shown) {
    rig.name(VALUES);
    rig.configure("fields: {main: {" + settings + "}}");
    Map.of(
            "pv", "1.5", "house", "200", "volts", "230", "flow", "50", "back", "104", "band", "5",
            "core", "333.15")
        .forEach((topic, payload) -> rig.deliver(topic, Retention.PLAIN, payload));
    assertThat(rig.shown().strip().replaceFirst("(\\.[0-9]*[1-9])0+$|\\.0+$", "$1"))
        .isEqualTo(shown);
    assertThat(rig.problems).isEmpty();
  }

  @Test
  void aBranchThatIsNotTakenNeitherAgesTheResultNorEndsIt() {
    rig.name("{a: {topic: a, unit: kW, stale-after: 1s}, b: {topic: b, unit: W}}");
    rig.configure("fields: {main: {expr: 'if(b < 0, a, b)', decimals: 1}}");
    rig.deliver("a", Retention.PLAIN, "1");
    rig.deliver("b", Retention.PLAIN, "500");
    rig.advance("2s");
    assertThat(rig.shown().strip()).isEqualTo("0.5");
  }

  @Test
  void aFormulaOutsideItsValidRangeHasNoValueAndSaysSo() {
    rig.name("{x: {topic: x}, sum: {expr: x + 1, valid: [0, 9]}}");
    rig.configure("fields: {main: {from: sum}}");
    rig.deliver("x", Retention.PLAIN, "1");
    rig.deliver("x", Retention.PLAIN, "70");
    assertThat(rig.reason())
        .isEqualTo("'sum' has no value: '71' is outside the valid range, 0 to 9");
    assertThat(rig.messages()).singleElement().asString().startsWith("values.sum: '71' is outside");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      contrast: {clock: "HH:mm", zone: UTC, expr: "if(value >= 22, 10, 80)"} | contrast: '07:15' is not a number
      power: {expr: "!mode"} | power: 'eco' is neither true nor false
      icons: {bell: {expr: mode > 1}} | icons.bell: 'eco' is not a number
      bars: {level: {expr: "1 / (mode != 'eco')"}} | bars.level: the formula divides by zero
      fields: {main: {topic: mode, expr: value + 1}} | fields.main: 'eco' is not a number
      fields: {main: {expr: "if('0 W' != 0, 1, 2)"}} | fields.main: '0 W' names a unit
      pages: [{name: a}, {name: b, when: mode}] | pages.b.when: 'eco' is neither true nor false
      {fields: {main: {topic: mode}}, pages: [{name: a, fields: {main: {expr: value * 2}}}]} | pages.a.fields.main: 'eco' is not
      """)
  void aFormulaThatCannotBeWorkedOutIsReportedOnce(String settings, String problem) {
    rig.name("mode: {topic: mode}");
    rig.configure(settings);
    rig.deliver("mode", Retention.PLAIN, "eco");
    rig.advance("2m");
    rig.deliver("mode", Retention.PLAIN, "eco");
    assertThat(rig.messages()).singleElement().asString().startsWith(problem);
  }

  @Test
  void anInputWithNoValueIsNoFaultOfTheFormula() {
    rig.name("x: {topic: x}");
    rig.configure("fields: {main: {expr: 'if(x > 0, null, x)'}}");
    Stream.of("unavailable", "1").forEach(it -> rig.deliver("x", Retention.PLAIN, it));
    assertThat(rig.shown()).isEqualTo("----");
    assertThat(rig.problems).isEmpty();
  }
}

package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.gateway.Finding;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckTest {
  @AutoClose private final Rig rig = new Rig();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          chip: plaim                                | chip                   | 'plain'
          chip: null                                 | chip                   | missing
          bus: a                                     | bus                    | like i2c:1
          bus: 'can:0'                               | bus                    | no transport
          address: 0x7C                              | address                | write 0x3e
          {chip: rich, address: 71}                  | address                | write 0x71
          spi-hz: 100                                | spi-hz                 | I²C chip
          {chip: serial, spi-hz: 2001}               | spi-hz                 | 2000 Hz at most
          refresh: 5                                 | refresh                | like 500ms
          options: {bais: 1/2}                       | options.bais           | 'bias'
          options: {bias: 1/5}                       | options.bias           | 1/3, 1/2
          options: {updates: some}                   | options.updates        | minimal or full
          {panel-text: null, panel: generic4}        | panel.name             | 'generic-4'
          {fields: {main: {topic: t, clock: H, time-format: yyyy-bb}}} | fields.main.time-format | is not a time format
          {fields: {main: {topic: t, clock: H, time-format: yyyy-mm-dd}}} | fields.main.time-format | MM the month
          {fields: {main: {topic: t, clock: H, time-format: 'hh:mm'}}} | fields.main.time-format | HH is the hour
          {fields: {main: {topic: t, clock: H, time-format: YYYY-MM-dd}}} | fields.main.time-format | yyyy is the year
          {fields: {main: {topic: t, time-format: yyMMdd}}} | fields.main.time-format | needs a 'clock', 'timestamp' or 'count'
          {fields: {main: {topic: t, each: '', pick: current, timestamp: /t}}} | fields.main.pick | needs a 'stale-after'
          {fields: {main: {topic: t, each: '', pick: current, stale-after: 1h}}} | fields.main.pick | needs a 'timestamp'
          {fields: {main: {topic: t, each: '', pick: next}}} | fields.main.pick | needs a 'timestamp'
          {fields: {main: {topic: t, pick: last}}} | fields.main.pick | needs an 'each'
          {icons: {bell: {topic: t, equals: []}}} | icons.bell.equals | at least one
          {panel-text: null, panel: generic-8}       | panel                  | no pin [12, 0]
          fields: {mian: {}}                         | fields.mian            | 'main'
          fields: {main: {decimal: 1}}               | fields.main.decimal    | 'decimals'
          fields: {main: {decimals: 1, value: warm}} | fields.main.value      | not a number
          fields: {main: {topic: a/#/b}}             | fields.main.topic      | must come last
          fields: {main: {topic: t, path: a}}        | fields.main.path       | slash
          fields: {main: {topic: t, path: /a~}}      | fields.main.path       | ~0
          fields: {main: {path: /a}}                 | fields.main.path       | 'topic'
          fields: {main: {clock: 'HH:ii'}}           | fields.main.clock      | not a time pattern
          fields: {main: {clock: H, zone: Europe/Rom}} | fields.main.zone     | Europe/Rome
          fields: {main: {topic: t, from: a}} | fields.main.from | not both
          fields: {main: {from: power}} | fields.main.from | unknown value 'power'
          icons: {wifi: {expr: a > 1}} | icons.wifi.expr | unknown value 'a'
          contrast: {expr: lux / 10} | contrast.expr | unknown value 'lux'
          contrast: 150 | contrast | 0 to 100
          power: {stale-after: 1m} | power | needs a 'topic'
          fields: {main: {expr: sqrt(4)}} | fields.main.expr | unknown function 'sqrt'
          fields: {main: {expr: value + 1}} | fields.main.expr | needs a 'topic'
          fields: {main: {topic: t, pattern: "(a"}} | fields.main.pattern | missing closing )
          fields: {main: {topic: t, pattern: "((a{999}){999}){999}"}} | fields.main.pattern | repeats too much
          fields: {main: {topic: t, where: {idx: 1}}} | fields.main.where.idx | start it with a slash
          fields: {main: {topic: t, valid: [9, 1]}} | fields.main.valid | lowest and the highest
          fields: {main: {topic: t, request: {topic: a/#}}} | fields.main.request.topic | may not hold
          fields: {main: {topic: t, unit: W, units: [W, V]}} | fields.main.units.1 | cannot be converted
          fields: {main: {topic: t, units: [W, kW]}} | fields.main.units | needs a 'unit'
          fields: {main: {topic: t, count: up}} | fields.main.count | needs a 'duration'
          fields: {main: {duration: d}} | fields.main.duration | H:mm
          pages: [{name: a, when: 1 > 2}] | pages.0.when | can never show
          pages: [{name: a, when: door}] | pages.0.when | unknown value 'door'
          pages: [{name: a, alert: true}] | pages.0.alert | can never show
          icons: {wifi: maybe}                       | icons.wifi             | ON, OFF
          icons: {wifi: {topic: t, above: 2, below: 1}} | icons.wifi.below    | must be less than
          bars: {level: {topic: t, min: 100}}        | bars.level.max         | differ
          pages: [{name: Next}]                      | pages.0.name           | commands
          pages: [{name: a}, {name: A}]              | pages.1.name           | already
          pages: [{name: a, icons: {wlan: true}}]    | pages.0.icons.wlan     | wifi
          """)
  void aFaultNamesItsPlaceAndCause(String yaml, String path, String cause) {
    List<Finding> findings = rig.engine.check(List.of(Rig.properties(yaml)));

    assertThat(findings).hasSize(1);
    assertThat(String.join(".", findings.get(0).path())).isEqualTo(path);
    assertThat(findings.get(0).cause()).contains(cause);
  }

  @Test
  void aSoundDisplayHasNoFindingAndNoBusIsTouched() {
    String yaml = "{chip: plain-m, options: {BIAS: 1/2}, fields: {MAIN: {Type: Number}}}";

    assertThat(rig.engine.check(List.of(Rig.properties(yaml)))).isEmpty();
    assertThat(rig.wires().open).hasValue(0);
  }

  @Test
  void everyWrongOptionIsFound() {
    assertThat(rig.engine.check(List.of(Rig.properties("options: {bias: x, duty: y}")))).hasSize(2);
  }

  @Test
  void aPinThatTheChipLacksIsFoundOnItsLine() {
    Map<String, Object> display = Rig.properties("");
    display.put("panel-text", "version: 1\nicons:\n  a: [0, 0]\n  b: [0, 4]\n");

    assertThat(rig.engine.check(List.of(display)))
        .extracting(Finding::panelLine)
        .containsExactly(4);
  }

  @Test
  void twoDisplaysAtOnePlaceCollideHoweverItIsSpelled() {
    assertThat(
            rig.engine.check(List.of(Rig.properties(""), Rig.properties("{id: e, bus: 'FAKE:A'}"))))
        .singleElement()
        .matches(finding -> finding.display().equals("e") && finding.cause().contains("'d'"));
  }

  @Test
  void noSettingsCrashTheCheckOrADisplayThatPassesIt() {
    Random random = new Random(7);
    String[] keys =
        ("type decimals scale offset prefix suffix align pad overflow scroll-step stale-after value"
                + " topic path map clock zone equals above below min max decimal-separator")
            .split(" ");
    String[] values =
        "0;-1;2;1e99;1e-99;text;t;/a;'';',';5s;1ms;H;ppH;UTC;[1];{a: b};{a: [1]};null;true;'%s';zero"
            .split(";");
    int passed = 0;
    for (int round = 0; round < 1500; round++) {
      Map<String, String> entry = new TreeMap<>();
      for (int i = random.nextInt(4); i > 0; i--) {
        entry.put(keys[random.nextInt(keys.length)], values[random.nextInt(values.length)]);
      }
      String part = List.of("fields: {main", "icons: {wifi", "bars: {level").get(round % 3);
      String own = part + ": " + entry.toString().replace("=", ": ") + "}";
      String yaml = random.nextBoolean() ? own : "pages: [{name: a, " + own + "}]";
      if (rig.engine.check(List.of(Rig.properties(yaml))).isEmpty()) {
        assertThat(rig.configure(yaml).health().online()).as(yaml).isTrue();
        passed++;
      }
    }
    assertThat(passed).isBetween(100, 1400);
  }
}

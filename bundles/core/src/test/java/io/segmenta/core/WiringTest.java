package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.display.Display;
import io.segmenta.api.gateway.Finding;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.core.display.FinalPicture;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** GPIO buses, INHb, and what is checked of lines, keys and addresses. */
class WiringTest {
  private static final String INHB = "chip: keyed, options: {inhibit-pin: 27}";
  private static final String WIRED = "chip: wired, bus: gpio, lines: {clk: 23, dio: 24}";

  @AutoClose private final Rig rig = new Rig();
  private final FakeGpio gpio = new FakeGpio();

  @BeforeEach
  void wire() {
    rig.addDriver(3, "1.0.0", new WiredDriver());
    rig.addTransport(4, gpio);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          lines: {clk: 1, dio: 2}                       | lines         | only for 'bus: gpio'
          gpio-step-us: 5                               | gpio-step-us  | only for 'bus: gpio'
          WIRED, gpio-step-us: 0                        | gpio-step-us  | from 1 to 1000
          WIRED, address: 0x24                          | address       | takes no 'address'
          WIRED, spi-hz: 100                            | spi-hz        | takes no 'spi-hz'
          chip: addressless, address: 0x24              | address       | takes no 'address'
          chip: reserved, address: 0x02                 | address       | 0x08 to 0x77
          bus: gpio, lines: {clk: 1, dioo: 2}           | lines.dioo    | 'dio'
          bus: gpio, lines: {clk: GPIO1}                | lines.clk     | whole number
          bus: gpio, lines: {clk: 1, dio: 1}            | lines.dio     | named twice: 'lines.clk'
          WIRED, keys: {k: {gpio: 24}}                  | keys.k.gpio   | named twice: 'lines.dio'
          INHB, keys: {k: {gpio: 27}}                   | keys.k.gpio   | 'options.inhibit-pin'
          keys: {j: {gpio: 4}, k: {gpio: 4}}            | keys.k.gpio   | 'keys.j.gpio'
          keys: {k: {gpio: 4}, K: {gpio: 5}}            | keys.K        | given twice
          keys: {a/b: {gpio: 4}}                        | keys.a/b      | not a valid name
          keys: {k: 17}                                 | keys.k        | k: {gpio: 17
          keys: {k: {gpio: 4, pres: next}}              | keys.k.pres   | 'press'
          keys: {k: {gpio: 4, press: outside}}          | keys.k.press  | {page: NAME}
          keys: {k: {gpio: 4, hold: {page: outside}}}   | keys.k.hold   | unknown page
          keys: {k: {gpio: 4, hold: {icons: {bel: on}}}} | keys.k.hold  | 'bell'
          keys: {k: {gpio: 4, hold: {contrast: 101}}}   | keys.k.hold   | 0 to 100
          keys: {k: {gpio: 4, hold: {publish: {topic: a/+}}}} | keys.k.hold.publish.topic | + or #
          keys: {k: {gpio: 4, hold: {publish: {payload: 1}}}} | keys.k.hold.publish.topic | missing
          keys: {k: {gpio: 4, hold: {publsh: {topic: a}}}} | keys.k.hold  | 'publish'
          keys: {k: {press: next}}                      | keys.k        | needs its line
          chip: keyed, keys: {s3: }, panel-text: 'GLASS, keys: {s1: 0}}' | keys.s3 | s1
          chip: keyed, keys: {s1: }, panel-text: 'GLASS, keys: {s1: 8}}' | keys.s1 | scans 8 keys
          """)
  void aMistakeIsNamedWithItsPlace(String yaml, String path, String cause) {
    assertThat(check(yaml))
        .singleElement()
        .satisfies(
            finding -> {
              assertThat(String.join(".", finding.path())).isEqualTo(path);
              assertThat(finding.cause()).contains(cause);
            });
  }

  @Test
  void twoDisplaysShareNoLineButInhb() {
    assertThat(check(WIRED, "id: e, keys: {k: {gpio: 23}}"))
        .extracting(Finding::cause)
        .singleElement()
        .asString()
        .contains("GPIO line 23 is named twice: 'lines.clk' of display 'd'");
    assertThat(check(WIRED, "id: e, gpio-chip: 2, keys: {k: {gpio: 23}}")).isEmpty();
    assertThat(check(INHB, "id: e, bus: 'fake:b', INHB")).isEmpty();
  }

  @Test
  void aChipWithSeveralAddressesTakesThemAll() {
    assertThat(check("chip: plain", "id: e, chip: addressless"))
        .extracting(Finding::path)
        .containsExactly(List.of("bus"));
  }

  @Test
  void theTransportGetsTheWiring() {
    Endpoint wired = endpoint(configure("WIRED, gpio-chip: rp1, gpio-step-us: 5"));
    assertThat(wired.gpio().chip()).isEqualTo("rp1");
    assertThat(wired.gpio().lines()).isEqualTo(Map.of("clk", 23, "dio", 24));
    assertThat(wired.gpio().step()).contains(Duration.ofNanos(5000));

    Endpoint reserved = endpoint(configure("chip: reserved, address: 3"));
    assertThat(reserved.address()).isEqualTo(3);
    assertThat(reserved.mayUseReservedAddress()).isTrue();
  }

  @Test
  void linesThatTradePlacesAreNeverBusy() {
    configure(WIRED);
    configure("chip: wired, bus: gpio, lines: {clk: 24, dio: 23}");
    configure("keys: {k: {gpio: 24}}");
    Display display = configure("chip: keyed, options: {inhibit-pin: 24}");
    assertThat(display.health().counters().errors()).isZero();
    assertThat(gpio.claimed).containsExactly(24);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          keys: {k: {gpio: 3}}                              | i2c:1                 | 'keys.k.gpio' is GPIO line 3, which i2c:1 uses
          keys: {k: {gpio: 2}}, gpio-chip: pinctrl-rp1      | tca9548a:0x70.1@i2c:1 | line 2, which i2c:1 uses
          chip: wired, bus: gpio, lines: {clk: 9, dio: 24}  | spi:0.1               | 'lines.clk' is GPIO line 9, which spi:0.1 uses
          chip: keyed, options: {inhibit-pin: 8}            | spi:0.0               | 'options.inhibit-pin' is GPIO line 8
          keys: {k: {gpio: 3}}                              | spi:0.0               |
          keys: {k: {gpio: 3}}                              | sim:1                 |
          keys: {k: {gpio: 3}}, gpio-chip: mcp23017         | i2c:1                 |
          """)
  void aLineThatABusHasOnARaspberryPiIsAWarning(String yaml, String otherBus, String warning) {
    Map<String, Object> display = Rig.properties(expand(yaml));
    Map<String, Object> other = Rig.properties("{id: e, bus: '%s'}".formatted(otherBus));

    List<String> warnings = rig.binder.warnings(display, List.of(display, other));

    if (warning == null) {
      assertThat(warnings).isEmpty();
    } else {
      assertThat(warnings).singleElement().asString().contains(warning, "Raspberry Pi");
    }
  }

  @Test
  void aPinThatCannotBeReachedIsOnlyAWarning() {
    Display display = configure("chip: gapped, bars: {level: 100}");
    rig.advance("1m");
    assertThat(display.health().online()).isTrue();
    assertThat(rig.glass()).isEqualTo(Rig.pins(9, 0, 9, 1, 9, 2));
    assertThat(rig.messages())
        .containsExactly("pin [9, 3] of its panel stays dark: it lies past the RAM");
  }

  @Test
  void inhbStaysHighThroughSwapsOfItsDriverAndItsBussTransport() {
    configure(INHB);
    assertThat(gpio.log).containsExactly("27 low", "27 high");
    gpio.log.clear();

    rig.addDriver(5, "2.0.0", new WiredDriver());
    rig.binder.removeTransport(Rig.TRANSPORT);
    rig.addTransport(6, rig.hardware);
    rig.advance("10s");
    assertThat(gpio.log).containsOnly("27 high");
    assertThat(rig.wires().log).containsOnlyOnce("initialize");
  }

  @Test
  void inhbMovesToANewGpioTransportWithNoReset() {
    Display display = configure(INHB);
    rig.binder.removeTransport(4);
    rig.advance("7s");
    assertThat(display.health().online()).isTrue();
    assertThat(rig.messages()).singleElement().asString().contains("transport-gpio");
    rig.addTransport(5, gpio);
    rig.settle();
    assertThat(gpio.log).containsExactly("27 low", "27 high", "27 free", "27 high");
  }

  @Test
  void inhbIsGivenBackOnceItsOptionIsRemoved() {
    rig.wires().silent = true;
    configure(INHB);
    assertThat(gpio.log).containsExactly("27 low");
    configure("chip: keyed");
    rig.advance("10s");
    assertThat(gpio.log).endsWith("27 free");
    assertThat(gpio.claimed).isEmpty();
  }

  @Test
  void aSharedInhbIsHeldUntilItsLastChipGoes() {
    configure(INHB);
    assertThat(configure("id: e, bus: 'fake:b', INHB").health().online()).isTrue();
    rig.binder.remove("d", FinalPicture.BLANK);
    rig.settle();
    assertThat(gpio.claimed).containsExactly(27);
    rig.binder.remove("e", FinalPicture.BLANK);
    rig.settle();
    assertThat(gpio.claimed).isEmpty();
  }

  @Test
  void inhbWithoutGpioSaysWhatToDo() {
    rig.binder.removeTransport(4);
    assertThat(configure(INHB).health().reason().orElseThrow()).contains("transport-gpio");
  }

  private Display configure(String yaml) {
    return rig.configure(expand(yaml));
  }

  private List<Finding> check(String... displays) {
    return rig.engine.check(Stream.of(displays).map(it -> Rig.properties(expand(it))).toList());
  }

  private static Endpoint endpoint(Display display) {
    return display.description().endpoint().orElseThrow();
  }

  private static String expand(String yaml) {
    return "{%s}"
        .formatted(
            yaml.replace("WIRED", WIRED)
                .replace("INHB", INHB)
                .replace("GLASS", "{version: 1, icons: {dot: [0, 0]}"));
  }
}

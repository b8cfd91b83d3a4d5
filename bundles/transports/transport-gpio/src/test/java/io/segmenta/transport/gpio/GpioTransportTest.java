package io.segmenta.transport.gpio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.Connection;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.transport.GpioWiring;
import io.segmenta.api.transport.Protocol;
import io.segmenta.api.transport.Transport;
import io.segmenta.testbed.Fakebus;
import io.segmenta.testbed.LogicAnalyser;
import io.segmenta.testbed.OnFakebus;
import io.segmenta.testbed.Trace;
import io.segmenta.testbed.Transaction;
import java.io.IOException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(OnFakebus.class)
class GpioTransportTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ");
  private static final Map<String, Integer> TWO_LINES = Map.of("clk", 23, "dio", 24);
  private static final Map<String, Integer> THREE_LINES = Map.of("clk", 5, "dio", 6, "stb", 13);

  private final Transport transport = new GpioTransport();
  private Fakebus buses;
  private Trace trace;

  @BeforeEach
  void startAfresh() {
    buses = Fakebus.current();
    trace = buses.trace().skip();
  }

  @Test
  void twoWiresChangeOneAtATimeAndAtLeastAStepApart() throws IOException {
    try (Connection connection = open(Protocol.TWO_WIRE, "", TWO_LINES)) {
      connection.write(HEX.parseHex("40"));
    }

    List<Transaction> changes = trace.all();
    // START, six zeros, a one, a zero, the acknowledgement, STOP.
    assertThat(changes.stream().map(Transaction::text).collect(Collectors.joining(" ")))
        .isEqualTo(
            "24=0 "
                + "23=0 23=1 ".repeat(6)
                + "23=0 24=1 23=1 23=0 24=0 23=1 23=0 24=1 23=1 23=0 24=0 23=1 24=1");
    for (int i = 1; i < changes.size(); i++) {
      assertThat(changes.get(i).nanos() - changes.get(i - 1).nanos()).isGreaterThan(100_000);
    }
  }

  @Test
  void aChipThatCannotAnswerGetsEightClocksAByte() throws IOException {
    try (Connection connection =
        open(Protocol.WRITE_ONLY_TWO_WIRE, "", Map.of("clk", 20, "dio", 21))) {
      connection.write(HEX.parseHex("40 01"));
      assertThatThrownBy(() -> connection.writeRead(new byte[1], 1))
          .hasMessageContaining("cannot read");
    }
    // START, six zeros, a one, a zero; a one, seven zeros; STOP.
    assertThat(trace.all().stream().map(Transaction::text).collect(Collectors.joining(" ")))
        .isEqualTo(
            "21=0 "
                + "20=0 20=1 ".repeat(6)
                + "20=0 21=1 20=1 20=0 21=0 20=1 ".repeat(2)
                + "20=0 20=1 ".repeat(6)
                + "20=0 20=1 21=1");
  }

  @Test
  void anAddresslessChipGetsItsHighBitFirst() throws IOException {
    buses.answerReads(Fakebus.GPIO, 0x22);
    try (Connection connection = open(Protocol.ADDRESSLESS_I2C, "0", TWO_LINES)) {
      connection.write(HEX.parseHex("48 01"));
      assertThat(connection.writeRead(HEX.parseHex("4F"), 1)).containsExactly(0x44);
    }
    assertThat(LogicAnalyser.twoWire(23, 24, true).hex(trace)).containsExactly("48 01", "4F FF");
  }

  @Test
  void threeWiresReadInTheFrameOfTheCommand() throws IOException {
    buses.answerReads(Fakebus.GPIO, 0x01, 0, 0x10, 0x80);
    try (Connection connection = open(Protocol.THREE_WIRE, "PINCTRL-BCM2711", THREE_LINES)) {
      connection.write(HEX.parseHex("C0 06 00"));
      assertThat(connection.writeRead(HEX.parseHex("42"), 4)).containsExactly(1, 0, 0x10, 0x80);
    }
    assertThat(LogicAnalyser.threeWire(5, 6, 13).hex(trace))
        .containsExactly("C0 06 00", "42 FF FF FF FF");
  }

  @Test
  void threeWiresWaitLongOnlyWhereDioMayHaveToRise() throws IOException {
    try (Connection connection = open(Protocol.THREE_WIRE, "", THREE_LINES)) {
      connection.write(HEX.parseHex("C0 55 00 FF"));
      assertThat(gapsAfter("6=1")).hasSize(5).allMatch(gap -> gap > 100_000);
      assertThat(gapsAfter("5=1")).allMatch(gap -> gap > 10_000).anyMatch(gap -> gap < 100_000);

      connection.writeRead(HEX.parseHex("42"), 4);
      assertThat(gapsAfter("5=0").subList(40, 72)).allMatch(gap -> gap > 100_000);
      connection.write(HEX.parseHex("8F"));
      assertThat(gapsAfter("13=1").get(1)).isGreaterThan(100_000);
    }
  }

  @Test
  void aStepThatIsSetHoldsForEveryEdge() throws IOException {
    GpioWiring slow = new GpioWiring("", THREE_LINES, Optional.of(Duration.ofNanos(200_000)));
    try (Connection connection =
        open(Endpoint.of(BusName.GPIO, Protocol.THREE_WIRE).withGpio(slow))) {
      connection.write(HEX.parseHex("8F"));
    }
    assertThat(gapsAfter("5=1")).hasSize(8).allMatch(gap -> gap > 200_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void spiTakesEachMode(int mode) throws IOException {
    GpioWiring wiring = wiring("gpiochip0", Map.of("clk", 20, "dio", 21, "cs", 22));
    try (Connection connection = open(Endpoint.spi(BusName.GPIO, mode, 100_000).withGpio(wiring))) {
      connection.write(HEX.parseHex("0B 07"));
      connection.write(HEX.parseHex("EA"));
      List<String> clock =
          trace.all().stream().map(Transaction::text).filter(it -> it.startsWith("20=")).toList();
      assertThat(clock).endsWith("20=" + mode / 2);
      assertThatThrownBy(() -> connection.writeRead(new byte[1], 1))
          .isInstanceOf(IOException.class);
    }
    assertThat(LogicAnalyser.spi(20, 21, 22, mode).hex(trace)).containsExactly("0B 07", "EA");
  }

  @Test
  void aLineThatIsStuckLowIsNoAcknowledgement() throws IOException {
    try (Connection connection = open(Protocol.TWO_WIRE, "", TWO_LINES)) {
      buses.pullLow(24, true);
      assertThatThrownBy(() -> connection.write(new byte[1]))
          .hasMessageContainingAll("GPIO line 24", "held low", "without power");
    } finally {
      buses.pullLow(24, false);
    }
  }

  @Test
  void singleLinesAreReadAndDrivenAndNeverLeftLow() throws IOException {
    try (Connection lines = open(Protocol.LINES, "", Map.of())) {
      assertThat(lines.readLine(17)).isTrue();
      buses.pullLow(17, true);
      assertThat(lines.readLine(17)).isFalse();
      lines.setLine(26, true);
      lines.setLine(27, false);
      assertThat(trace.all()).extracting(Transaction::text).containsExactly("27=0");
    }
    assertThat(trace.all()).extracting(Transaction::text).containsExactly("27=0", "27=1");
  }

  @Test
  void saysWhoHasABusyLineAndKeepsNoneOfTheOthers() throws IOException {
    buses.busyLine(24, true);
    assertThatThrownBy(() -> open(Protocol.TWO_WIRE, "", TWO_LINES))
        .hasMessageContainingAll("GPIO line 24 of /dev/gpiochip0 is busy", "'w1'", "another line");
    buses.busyLine(24, false);

    try (Connection first = open(Protocol.TWO_WIRE, "", TWO_LINES)) {
      assertThatThrownBy(() -> open(Protocol.TWO_WIRE, "", TWO_LINES))
          .hasMessageContaining("another display, key or gateway");
      first.write(new byte[1]);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 | 535 | which has lines 0 to 53",
        "7 | 23 | /dev/gpiochip7 does not exist: 'gpiodetect'",
        "pinctrl-bcm2712 | 23 | did you mean 'pinctrl-bcm2711'?"
      })
  void saysWhatIsMissing(String chip, int clk, String advice) {
    assertThatThrownBy(() -> open(Protocol.TWO_WIRE, chip, Map.of("clk", clk, "dio", 24)))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(advice);
  }

  @Test
  void namesTheGroupThatMayOpenTheChip() {
    assertThat(transport.buses()).containsExactly("gpio");
    buses.deny(Fakebus.GPIO, true);
    try {
      assertThatThrownBy(() -> open(Protocol.TWO_WIRE, "", TWO_LINES))
          .hasMessageContainingAll("no permission to open /dev/gpiochip0", "usermod -aG gpio");
    } finally {
      buses.deny(Fakebus.GPIO, false);
    }
  }

  @Test
  void refusesWhatItCannotCarry() {
    Endpoint chip = Endpoint.of(BusName.GPIO, Protocol.TWO_WIRE);
    Map.of(
            "named twice", chip.withGpio(wiring("", Map.of("clk", 4, "dio", 4))),
            "must name clk, dio", chip.withGpio(wiring("", Map.of("clk", 4))),
            "i2c-gpio", Endpoint.i2c(BusName.GPIO, 0x70))
        .forEach(
            (advice, endpoint) ->
                assertThatThrownBy(() -> transport.check(endpoint))
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining(advice));
  }

  /** Returns the nanoseconds from each such change of a line to the next change of any. */
  private List<Long> gapsAfter(String change) {
    List<Transaction> all = trace.all();
    return IntStream.range(0, all.size() - 1)
        .filter(i -> all.get(i).text().equals(change))
        .mapToObj(i -> all.get(i + 1).nanos() - all.get(i).nanos())
        .toList();
  }

  private Connection open(Protocol protocol, String chip, Map<String, Integer> lines)
      throws IOException {
    return open(Endpoint.of(BusName.GPIO, protocol).withGpio(wiring(chip, lines)));
  }

  private Connection open(Endpoint endpoint) throws IOException {
    return transport.open(
        endpoint,
        below -> {
          throw new AssertionError(below);
        });
  }

  private static GpioWiring wiring(String chip, Map<String, Integer> lines) {
    return new GpioWiring(chip, lines, Optional.empty());
  }
}

package io.segmenta.itests.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.api.driver.Driver;
import io.segmenta.itests.harness.BundleJar;
import io.segmenta.testbed.Fakebus;
import io.segmenta.testbed.LogicAnalyser;
import io.segmenta.testbed.Trace;
import io.segmenta.testbed.Transaction;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.awaitility.core.ConditionTimeoutException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The TM modules, buttons and INHb, checked by the levels of the GPIO lines. */
class GpioIT {
  private static final LogicAnalyser TM1637 = LogicAnalyser.twoWire(23, 24, false);
  private static final String CLOCK =
      "displays:\n  d: {bus: gpio, lines: {clk: 23, dio: 24}, refresh: off, %s}\n";

  @TempDir static Path folder;
  @AutoClose private static Bench bench;

  @BeforeAll
  static void start() throws Exception {
    bench = new Bench(folder).configure("displays: {}").start();
  }

  @ParameterizedTest
  @CsvSource({
    "tm1637, tm1637-4digit-clock, 12:34, 40/C0 06 DB 4F 66 00 00/8F",
    "tm1637, tm1637-4digit-clock, -42, 40/C0 00 40 66 5B 00 00/8F",
    "tm1637, tm1637-4digit, 56.78, 40/C0 6D FD 07 7F 00 00/8F",
    "tm1637, tm1637-4digit, -0.90, 40/C0 40 BF 6F 3F 00 00/8F",
    "tm1637, tm1637-6digit, 123456, 40/C0 4F 5B 06 7D 6D 66/8F",
    "tm1637, tm1637-6digit, 789.012, 40/C0 EF 7F 07 5B 06 3F/8F",
    "tm1650, tm1650-4digit, 1234, 48 01/68 06/6A 5B/6C 4F/6E 66",
    "tm1650, tm1650-4digit, -56.7, 48 01/68 40/6A 6D/6C FD/6E 07"
  })
  void twoWiresCarryTheLibrariesFrames(String chip, String panel, String text, String frames) {
    awaitFrames(
        LogicAnalyser.twoWire(23, 24, chip.equals("tm1650")),
        "chip: %s, lines: {clk: 23, dio: 24}, panel: %s".formatted(chip, panel),
        text,
        frames);
  }

  @ParameterizedTest
  @CsvSource({
    "12345678, 40/C0 06 00 5B 00 4F 00 66 00 6D 00 7D 00 07 00 7F 00/8F",
    "-90.5 C, 40/C0 00 00 00 00 40 00 6F 00 BF 00 6D 00 00 00 39 00/8F"
  })
  void threeWiresCarryTheLibrarysFrames(String text, String frames) {
    awaitFrames(
        LogicAnalyser.threeWire(5, 6, 13),
        "chip: tm1638, lines: {clk: 5, dio: 6, stb: 13}, panel: tm1638-led-key",
        text,
        frames);
  }

  @Test
  void tm1640AndFd628CarryTheLibrariesFrames() {
    awaitFrames(
        LogicAnalyser.writeOnlyTwoWire(20, 21),
        "chip: tm1640, lines: {clk: 20, dio: 21}, panel: tm1640-16digit",
        "1234",
        "40/C0" + " 00".repeat(12) + " 06 5B 4F 66/8F");
    awaitFrames(
        LogicAnalyser.threeWire(5, 6, 13),
        "chip: FD628, lines: {clk: 5, dio: 6, stb: 13}, panel: x96-max",
        "1234",
        "03/40/C0 60 00 F0 00 B0 00 60 00 40 00 10 00 70 00/8F");
  }

  @Test
  void anSpiChipRunsOnThreeLines() {
    awaitFrames(
        LogicAnalyser.spi(20, 21, 22, 0),
        "chip: max7219, lines: {clk: 20, dio: 21, cs: 22}, panel: max7219-8digit",
        "1234.5678",
        "01 7F/02 70/03 5F/04 5B/05 B3/06 79/07 6D/08 30/0C 01");
  }

  @Test
  void tm1650RunsOnI2cBehindAMultiplexer() {
    Trace trace = bench.buses.trace().skip();
    bench.configure(
        """
        displays:
          muxed: {chip: tm1650, bus: 'tca9548a:0x70.1@i2c:3', panel: tm1650-4digit,
            fields: {main: {value: 1234}}}
        """);
    bench.eventually(
        () ->
            assertThat(trace.on("i2c-3"))
                .extracting(Transaction::text)
                .containsSequence(
                    "S 70 W 02 P",
                    "S 24 W 01 P",
                    "S 34 W 06 P",
                    "S 35 W 5b P",
                    "S 36 W 4f P",
                    "S 37 W 66 P"));
  }

  @Test
  void onlyAChangedDigitIsSentAndAMissingModuleHeals() {
    Trace start = bench.buses.trace().skip();
    bench.configure(CLOCK.formatted("chip: tm1637, panel: tm1637-4digit"));
    bench.awaitAvailability("d", "online");
    bench.eventually(
        () -> {
          bench.show("d", "1234");
          assertThat(TM1637.hex(start)).anyMatch(frame -> frame.startsWith("C0 06 5B 4F 66"));
        });

    Trace trace = bench.buses.trace().skip();
    bench.show("d", "1235");
    bench.eventually(() -> assertThat(TM1637.hex(trace)).endsWith("40", "C3 6D"));
    assertThat(TM1637.frames(trace)).extracting(LogicAnalyser.Decoded::clocks).endsWith(10, 19);

    bench.buses.nack(Fakebus.GPIO, true);
    bench.show("d", "1236");
    bench.awaitAvailability("d", "offline");
    bench.gateway().awaitLog("d: offline", "no answer on GPIO line 24");
    bench.buses.nack(Fakebus.GPIO, false);
    bench.awaitAvailability("d", "online");
    assertThat(TM1637.hex(trace)).endsWith("40", "C0 06 5B 4F 7D 00 00", "8F");
    assertThat(TM1637.hex(start)).noneMatch(frame -> frame.startsWith("42"));
  }

  @Test
  void aButtonAndAChipsKeyActAndArePublished() {
    bench.buses.answerReads(Fakebus.GPIO, 0, 0, 0, 0);
    bench.buses.busyLine(17, true);
    bench.configure(
        """
        displays:
          desk:
            chip: tm1638
            bus: gpio
            lines: {clk: 5, dio: 6, stb: 13}
            gpio-step-us: 5
            panel: tm1638-led-key
            keys:
              mode: {gpio: 17, hold: {text: HELD}}
              S6: {press: {text: S6}}
        """);
    bench.gateway().awaitLog("desk: its buttons cannot be read", "GPIO line 17", "'w1' has it");
    bench.buses.busyLine(17, false);

    // A key that is down at its first reading does not count, so it may take a second try.
    bench.eventually(
        () -> {
          bench.buses.pullLow(17, true);
          try {
            await().atMost(Duration.ofSeconds(2)).until(() -> heard("mode").contains("hold"));
          } catch (ConditionTimeoutException e) {
            throw new AssertionError(e);
          } finally {
            bench.buses.pullLow(17, false);
            LockSupport.parkNanos(Duration.ofMillis(300).toNanos());
          }
        });
    bench.client.awaitContaining("g/desk/state", "HELD");

    bench.buses.answerReads(Fakebus.GPIO, 0, 0x10, 0, 0);
    bench.client.awaitContaining("g/desk/state", "\"S6\"");
    bench.buses.answerReads(Fakebus.GPIO, 0, 0, 0, 0);
    bench.eventually(() -> assertThat(heard("S6")).hasSize(1));

    bench.home.run("shell", "press", "desk", "MODE").succeeded();
    bench.client.awaitLatest("g/desk/key/mode", "press");
    bench.configure("displays: {}");
  }

  @Test
  void inhbOutlastsANewTransportAndIsNeverLeftLow() {
    String lcd =
        "displays:\n  lcd: {chip: bu91799, bus: 'i2c:1', panel: generic-4, refresh: 200ms%s}";
    Trace start = bench.buses.trace().skip();
    bench.configure(lcd.formatted(", options: {inhibit-pin: 27}"));
    bench.eventually(() -> assertThat(inhb(start)).containsExactly("27=0", "27=1"));

    Trace swap = bench.buses.trace().skip();
    for (String module : List.of("transport-i2cdev", "transport-gpio")) {
      bench.home.deploy(module + ".jar", BundleJar.shipped(module).version("9.0.0").bytes());
      bench.gateway().awaitLog(module + ".jar");
      Trace after = bench.buses.trace().skip();
      bench.eventually(() -> assertThat(after.on("i2c-1")).hasSizeGreaterThan(6));
    }
    assertThat(inhb(swap)).isEmpty();
    assertThat(swap.on("i2c-1")).extracting(Transaction::hex).doesNotContain("ea");

    bench.buses.nack("i2c-1", true);
    bench.eventually(() -> assertThat(inhb(swap)).containsExactly("27=0"));
    bench.configure(lcd.formatted(""));
    bench.eventually(() -> assertThat(inhb(swap)).containsExactly("27=0", "27=1"));
    bench.buses.nack("i2c-1", false);
  }

  @Test
  void aDeployedDriverReachesTheReservedAddressThatItDeclares() {
    Trace trace = bench.buses.trace().skip();
    bench.home.deploy(
        "low.jar",
        BundleJar.named("org.example.low")
            .importing("io.segmenta.api.driver")
            .importing("io.segmenta.api.transport")
            .importing("io.segmenta.api.glass")
            .component(LowAddressDriver.class, Driver.class)
            .bytes());
    bench.gateway().awaitLog("Deployed low.jar");
    bench.configure("displays: {low: {chip: low, bus: 'i2c:4', address: 3}}");
    bench.awaitAvailability("low", "online");
    assertThat(trace.on("i2c-4")).extracting(Transaction::text).contains("S 03 W 0c 01 P");
  }

  @Test
  void aSimulatedChipsKeyIsReadByItsDriver() {
    bench.configure(
        """
        displays:
          twin: {chip: tm1638, bus: 'sim:twin', lines: {clk: 5, dio: 6, stb: 13},
            panel: tm1638-led-key, keys: {s3: {hold: {text: HELD}}, mode: {gpio: 17}}}
        """);
    bench.awaitAvailability("twin", "online");
    bench.home.run("shell", "key", "twin", "2", "down").succeeded();
    bench.client.awaitLatest("g/twin/key/s3", "hold");
    bench.client.awaitContaining("g/twin/state", "HELD");
  }

  private static List<String> heard(String key) {
    return bench.client.texts("g/desk/key/" + key);
  }

  private static List<String> inhb(Trace trace) {
    return trace.on(Fakebus.GPIO).stream()
        .map(Transaction::text)
        .filter(change -> change.startsWith("27="))
        .toList();
  }

  private static void awaitFrames(
      LogicAnalyser analyser, String hardware, String text, String frames) {
    Trace trace = bench.buses.trace().skip();
    bench.configure(
        "displays:\n  d%s: {%s, bus: gpio, refresh: 300ms, fields: {main: {value: '%s', type: text, align: right}}}"
            .formatted(Integer.toHexString(text.hashCode()), hardware, text));
    bench.eventually(() -> assertThat(analyser.hex(trace)).containsSequence(frames.split("/")));
  }
}

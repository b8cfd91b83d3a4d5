package io.segmenta.itests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.FeatherWing;
import io.segmenta.itests.harness.Outcome;
import io.segmenta.itests.harness.Patiently;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Fakebus;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.OutsideTool;
import io.segmenta.testbed.Transaction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plants faults on fake buses, and reads what the doctor makes of them. */
class DoctorIT {
  private static final String PASSWORD = "correct-horse";
  private static final String METER =
      """
        meter:
          chip: bu91796
          bus: i2c:1
          panel: oso-featherwing
          refresh: off
          keys: {next: {gpio: 17}}
          fields: {main: {value: 123.45}}
      """;

  @TempDir Path folder;
  @AutoClose private Mosquitto broker;
  private Fakebus buses;
  private TestHome home;

  @BeforeEach
  void setUp() {
    broker = Mosquitto.in(folder.resolve("broker")).password("meter", PASSWORD).start();
    buses = Fakebus.in(folder.resolve("buses"));
    home = TestHome.in(folder.resolve("home")).with(buses);
  }

  @Test
  void itPrintsWhatTheManualShowsAndWritesNothing(@Example("^ok +settings ") Block printed) {
    configure(PASSWORD, METER);
    buses.nack("i2c-1", true);

    Outcome outcome = home.run("doctor");

    assertThat(outcome.exitCode()).isOne();
    Printed.assertText(
        outcome.out().replaceFirst("(?s).*(ok +settings.*?\n)\n.*", "$1"), printed.text());
    assertThat(home.root().toFile().list()).containsExactly("etc");
  }

  @Test
  void withNoGatewayItFindsEachFaultAndTouchesOnlyWhatIsNamed() throws IOException {
    configure(
        "wrong-" + PASSWORD,
        """
          sound: {chip: bu91796, bus: "i2c:1"}
          behind: {chip: pcf8576, bus: "tca9548a:0x71.2@i2c:1"}
          lost: {chip: ht16k33, bus: "tca9548a:0x71.3@i2c:1"}
          absent: {chip: bu91796, bus: "i2c:2"}
          denied: {chip: bu91796, bus: "i2c:3"}
          taken: {chip: bu91796, bus: "i2c:4"}
          mute: {chip: bu9795, bus: "spi:0.0", keys: {stuck: {gpio: 17}, busy: {gpio: 27}}}
          nospi: {chip: max7219, bus: "spi:1.0"}
          wired: {chip: tm1637, bus: gpio, lines: {clk: 23, dio: 24}}
          unwired: {chip: tm1637, bus: gpio, lines: {clk: 20, dio: 21}}
        """);
    buses.onlyAnswerAt("i2c-1", 0x3e, 0x38, 0x71);
    buses.absent("i2c-2", true);
    buses.deny("i2c-3", true);
    buses.busy("i2c-4", true);
    buses.absent("spi-1.0", true);
    buses.pullLow(17, true);
    buses.busyLine(27, true);

    Outcome outcome = home.run("doctor", "--glass", "sound", "--report", "report.md");

    assertThat(outcome.exitCode()).isOne();
    assertThat(squeezed(outcome))
        .contains(
            "ok sound bu91796 at 0x3e on i2c:1 answers",
            "ok behind pcf8576 at 0x38 on tca9548a:0x71.2@i2c:1 answers",
            "fault lost ht16k33: no answer at 0x70 on tca9548a:0x71.3@i2c:1",
            "fault absent bu91796: /dev/i2c-2 does not exist",
            "fault denied bu91796: no permission to open /dev/i2c-3",
            "fault taken bu91796: cannot use 0x3e on i2c:4",
            "note mute bu9795 at spi:0.0 cannot answer on its bus",
            "fault mute the button 'stuck' on GPIO line 17 reads as pressed",
            "GPIO line 27 of /dev/gpiochip0 is busy: 'w1' has it",
            "fault nospi max7219: /dev/spidev1.0 does not exist",
            "ok wired tm1637 at gpio:23.24 answers",
            "fault unwired tm1637: no answer on GPIO line 21",
            "refused the login",
            "fault glass --glass needs a running gateway",
            "Found 10 faults");
    List<Transaction> sent = buses.trace().on("i2c-1");
    assertThat(sent).extracting(Transaction::address).containsOnly(0x3e, 0x38, 0x70, 0x71);
    assertThat(sent)
        .filteredOn(it -> it.address() != 0x71)
        .allMatch(it -> it.written().length == 0);
    assertThat(buses.trace().on("spi-0.0")).isEmpty();
    assertThat(report()).contains("Found 10 faults", "## Bus trace").doesNotContain(PASSWORD);
  }

  @Test
  void aPasswordInTheWrongPlaceStaysOutOfTheReport() throws IOException {
    home.configure(
        """
        mqtt: {url: '%s'}
        displays:
          twice: {chip: tm1637, bus: gpio, lines: {clk: 23, dio: 24}, keys: {next: {gpio: 24}}}
          pasted: {chip: %s, bus: "i2c:1"}
        """
            .formatted(broker.url(), PASSWORD));

    Outcome outcome = home.run("doctor", "--report", "report.md");

    assertThat(outcome.exitCode()).isOne();
    assertThat(outcome.out()).contains("GPIO line 24 is named twice", PASSWORD);
    assertThat(report()).contains("fault").doesNotContain(PASSWORD);
    assertThat(buses.trace().all()).isEmpty();
  }

  @Test
  void besideAGatewayItAsksThatAndBorrowsTheGlass() throws IOException {
    configure(PASSWORD, METER);
    FeatherWing glass = new FeatherWing(buses, "i2c-1");
    try (Running gateway = home.start()) {
      gateway.awaitLog("Connected to the broker");
      glass.awaitPicture(FeatherWing.DECIMAL);
      // From here on, a doctor that opened a bus itself would leave a trace of its own.
      Fakebus doctorsOwn = Fakebus.in(folder.resolve("doctor"));
      home.environment(doctorsOwn.environment());

      Running asking = inTerminal("--glass meter --report report.md");
      awaitAllSegmentsLit(asking);
      Outcome answered = asking.finish("1\n1\n1\n1\n1\n");
      assertThat(squeezed(answered))
          .contains("idles high", "is logged in", "ok glass it reads 12345", "Found no faults");
      assertThat(answered.exitCode()).isZero();
      assertThat(report()).containsPattern("# all on of .*\n\\d+ i2c-1 S 3e W fe ");
      assertThat(report()).doesNotContain(PASSWORD);
      glass.awaitPicture(FeatherWing.DECIMAL);

      try (Running abandoned = inTerminal("--glass meter")) {
        awaitAllSegmentsLit(abandoned);
      }
      Patiently.until(() -> assertThat(lastCommand()).contains("fc"));

      // With refresh off, only the doctor's asking can bring the first of these to light.
      buses.nack("i2c-1", true);
      buses.pullLow(17, true);
      Outcome noTerminal = home.launch("doctor", "--glass", "meter").awaitExit();
      assertThat(noTerminal.exitCode()).isOne();
      assertThat(squeezed(noTerminal))
          .contains("fault meter bu91796: no answer at 0x3e", "reads as pressed", "in a terminal");
      assertThat(doctorsOwn.trace().all()).isEmpty();
    }
  }

  private void configure(String password, String displays) {
    home.configure(
        "mqtt: {url: '%s', username: meter, password: %s}\ndisplays:\n%s"
            .formatted(broker.url(), password, displays));
  }

  /** Runs the doctor on a pseudo-terminal. */
  private Running inTerminal(String arguments) {
    ProcessBuilder command = home.command();
    command
        .environment()
        .putAll(
            Map.of("SHELL", "/bin/sh", "SEGMENTA", Distribution.assembled().launcher().toString()));
    String script = OutsideTool.find("script").toString();
    return Running.start(
        command.command(script, "-qec", "\"$SEGMENTA\" doctor " + arguments, "/dev/null"));
  }

  private void awaitAllSegmentsLit(Running doctor) {
    doctor.awaitLog("Do you see that every segment is lit?");
    Patiently.until(() -> assertThat(lastCommand()).startsWith("fe"));
  }

  private String lastCommand() {
    List<Transaction> sent = buses.trace().on("i2c-1");
    return sent.get(sent.size() - 1).hex();
  }

  private String report() throws IOException {
    return Files.readString(home.file("report.md"));
  }

  private static String squeezed(Outcome outcome) {
    return outcome.all().replaceAll(" +", " ");
  }
}

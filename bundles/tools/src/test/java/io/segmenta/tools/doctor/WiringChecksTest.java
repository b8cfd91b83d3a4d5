package io.segmenta.tools.doctor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.Connection;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.transport.Opener;
import io.segmenta.api.transport.Protocol;
import io.segmenta.api.transport.Transport;
import io.segmenta.internal.inspection.Wiring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What fakebus cannot plant. {@code DoctorIT} has the faults that it can. */
class WiringChecksTest {
  private static final GatewayUser SAME_USER = new GatewayUser("pi", Set.of(), true);

  @TempDir Path root;
  private FakeBoard board;
  private final List<String> asked = new ArrayList<>();

  private final Probe flickering =
      new Probe() {
        @Override
        public History reach(ChipAt chip) {
          return new History(3, 0);
        }

        @Override
        public boolean isHigh(Wiring display, String button) {
          asked.add(button);
          return asked.size() % 2 == 0;
        }

        @Override
        public void checkBroker(Findings findings) {}
      };

  @BeforeEach
  void makeBoard() {
    board = new FakeBoard(root);
  }

  @Test
  void aBusThatIsTooFastNamesTheChipThatCannotFollow() throws IOException {
    board.put("/dev/i2c-1", "");
    board.put(
        "/sys/bus/i2c/devices/i2c-1/of_node/clock-frequency", HexFormat.of().parseHex("00061a80"));
    checks(SAME_USER).checkBuses(List.of(FakeBoard.display(FakeBoard.onI2c("bu91796", 0x3e))));
    checks(SAME_USER).checkBuses(List.of(FakeBoard.display(FakeBoard.onI2c("pcf8576", 0x38))));

    assertThat(board.lines().get(0)).isEqualTo("ok bus /dev/i2c-1 is there, and runs at 400 kHz");
    assertThat(board.lines().get(1))
        .startsWith("warning bus /dev/i2c-1 runs at 400 kHz, but pcf8576 at 0x38")
        .endsWith("i2c_arm_baudrate=100000");
  }

  @Test
  void underSudoANodeIsJudgedForTheServicesUser() throws IOException {
    Path node = board.put("/dev/i2c-1", "");
    Files.setPosixFilePermissions(node, PosixFilePermissions.fromString("rw-rw----"));
    String group = Files.readAttributes(node, PosixFileAttributes.class).group().getName();
    List<Wiring> displays = List.of(FakeBoard.display(FakeBoard.onI2c("bu91796", 0x3e)));
    checks(new GatewayUser("service", Set.of(group), false)).checkBuses(displays);
    checks(new GatewayUser("service", Set.of(), false)).checkBuses(displays);

    assertThat(board.lines().get(0)).startsWith("ok bus");
    assertThat(board.lines().get(1)).startsWith("fault bus").contains("usermod -aG i2c service");
  }

  @Test
  void aLineOfARaspberryPisEnabledBusIsNeverClaimed() throws IOException {
    board.put("/proc/device-tree/model", "Raspberry Pi 3 Model B\0");
    board.put("/dev/i2c-1", "");
    checks(SAME_USER).checkDisplays(List.of(withButton(3)), flickering);

    assertThat(board.lines().get(0)).startsWith("fault d").contains("3 belongs to /dev/i2c-1");
    assertThat(asked).isEmpty();
  }

  @Test
  void aButtonThatFloatsIsAFault() throws IOException {
    board.put("/proc/device-tree/model", "Raspberry Pi 3 Model B\0");
    checks(SAME_USER).checkDisplays(List.of(withButton(3)), flickering);

    assertThat(board.lines().get(0)).startsWith("fault d the button 'b' on GPIO line 3 floats");
  }

  @Test
  void aChipThatAnswersNowButHasFailedBeforeGetsAWarning() {
    checks(SAME_USER)
        .checkDisplays(List.of(FakeBoard.display(FakeBoard.onI2c("bu91796", 0x3e))), flickering);

    assertThat(board.lines().get(0)).isEqualTo("ok d bu91796 at 0x3e on i2c:1 answers");
    assertThat(board.lines().get(1)).startsWith("warning d").contains("3 since", "loose wire");
  }

  @Test
  void aBusThatHangsDoesNotHangTheDoctor() {
    Semaphore stuck = new Semaphore(0);
    Transport hanging =
        new Transport() {
          @Override
          public boolean serves(String scheme) {
            return true;
          }

          @Override
          public String check(Endpoint endpoint) {
            return "1";
          }

          @Override
          public Connection open(Endpoint endpoint, Opener below) throws IOException {
            throw new IOException("an I2C chip is only addressed");
          }

          @Override
          public boolean answers(BusName bus, int address) {
            stuck.acquireUninterruptibly();
            return true;
          }
        };
    Wiring display = FakeBoard.display(FakeBoard.onI2c("bu91796", 0x3e));
    Probe probe = direct(display, hanging, Duration.ofMillis(50));

    assertThatThrownBy(() -> probe.reach(new ChipAt(display, 0)))
        .hasMessageStartingWith("the bus i2c:1 hangs");
    stuck.release();
  }

  @ParameterizedTest
  @CsvSource({
    "tm1638, true, ffffffff, fault d tm1638: no answer on DIO",
    "tm1628, true, ffffffffff, fault d tm1628: no answer on DIO",
    "tm1638, true, 00000000, ok d",
    "tm1638, false, ffffffff, note d"
  })
  void detectMissingCountsWithNoGateway(String id, String option, String keys, String finding) {
    Endpoint endpoint = Endpoint.of(BusName.GPIO, Protocol.THREE_WIRE);
    Wiring display = FakeBoard.display(FakeBoard.chip(id, endpoint, "detect-missing", option));
    checks(SAME_USER)
        .checkDisplays(List.of(display), direct(display, answering(keys), DirectProbe.TIMEOUT));

    assertThat(board.lines().get(0)).startsWith(finding);
  }

  @ParameterizedTest
  @CsvSource({"1, ok d", "3, warning d"})
  void anAddressAloneDoesNotVouchForACascade(String modules, String finding) {
    Endpoint endpoint = Endpoint.i2c(BusName.parse("i2c:1"), 0x38);
    Wiring display = FakeBoard.display(FakeBoard.chip("pcf8576", endpoint, "modules", modules));
    checks(SAME_USER)
        .checkDisplays(List.of(display), direct(display, answering(""), DirectProbe.TIMEOUT));

    assertThat(board.lines().get(0)).startsWith(finding);
  }

  @Test
  void theCauseOfAFailedLoginStaysOutOfTheReport() throws IOException {
    String status =
        """
        {"broker": {"url": "tcp://me:1234/", "connected": false, "problem": "no file hunter2"}}""";
    GatewayProbe probe = new GatewayProbe(request -> status, new BusTrace());
    probe.refresh();
    probe.checkBroker(board.findings);

    assertThat(board.lines().get(0)).contains("hunter2");
    assertThat(board.findings.forReport().get(0))
        .contains("the login fails")
        .doesNotContain("hunter2", "1234");
  }

  private Probe direct(Wiring display, Transport transport, Duration timeout) {
    DoctorTool.Services services =
        new DoctorTool.Services(
            null, null, null, null, null, null, List.of(transport), Optional.empty());
    return new DirectProbe(services, root, List.of(display), new BusTrace(), timeout);
  }

  /** Returns a bus on which every address answers, and whose chips take no write. */
  private static Transport answering(String keyData) {
    return new Transport() {
      @Override
      public boolean serves(String scheme) {
        return true;
      }

      @Override
      public String check(Endpoint endpoint) {
        return "1";
      }

      @Override
      public boolean answers(BusName bus, int address) {
        return true;
      }

      @Override
      public Connection open(Endpoint endpoint, Opener below) {
        return new Connection() {
          @Override
          public void write(byte[] bytes) throws IOException {
            throw new IOException("the doctor changes nothing");
          }

          @Override
          public byte[] writeRead(byte[] bytes, int count) {
            return Arrays.copyOf(HexFormat.of().parseHex(keyData), count);
          }

          @Override
          public void close() {}
        };
      }
    };
  }

  private static Wiring withButton(int line) {
    return new Wiring("d", List.of(), Optional.empty(), "", Map.of("b", line));
  }

  private WiringChecks checks(GatewayUser user) {
    return new WiringChecks(board.machine(), user, board.findings, board.evidence);
  }
}

package io.segmenta.tools.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.ZoneId;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoardChecksTest {
  @TempDir Path root;
  private FakeBoard board;

  @BeforeEach
  void makeBoard() {
    board = new FakeBoard(root);
  }

  @Test
  void aSoundBoardIsNamedWithItsLocalTime() throws IOException {
    board.put("/proc/device-tree/model", "Raspberry Pi 4 Model B Rev 1.4\0");
    board.put("/run/systemd/timesync/synchronized", "");
    checks().checkSystem();
    checks().checkClock(true);

    assertThat(board.lines())
        .containsExactly(
            "ok board Raspberry Pi 4 Model B Rev 1.4, aarch64",
            "ok kernel Linux 6.12.47+rpt-rpi-v8",
            "ok java 17.0.16, OpenJDK 64-Bit Server VM",
            "ok clock it reads 2026-03-09 08:15",
            "ok zone Europe/Berlin");
    assertThat(board.findings.summary()).isEqualTo("Found no faults and no warnings.");
  }

  @ParameterizedTest
  @CsvSource({
    "os.version, 4.19.66-v7+, warning kernel",
    "os.version, 5.4.0, warning kernel",
    "os.version, 5.9, warning kernel",
    "os.version, 5.10.103, ok kernel",
    "os.version, 10.1, ok kernel",
    "os.name, Mac OS X, warning kernel",
    "java.vm.name, OpenJDK Zero VM, warning java"
  })
  void theSystemIsJudged(String property, String value, String finding) {
    board.properties.put(property, value);
    checks().checkSystem();

    assertThat(board.lines()).anyMatch(line -> line.startsWith(finding) && line.contains(value));
  }

  @Test
  void aClockThatIsUnsetIsAFaultAndOneThatIsUnconfirmedAWarning() throws IOException {
    board.zone = ZoneId.of("Etc/UTC");
    board.put("/run/systemd/timesync/other", "");
    checks().checkClock(true);
    assertThat(board.lines().get(0)).startsWith("warning clock").contains("no time server");
    assertThat(board.lines().get(1)).startsWith("note zone it is UTC").contains("set-timezone");
    assertThat(board.findings.hasFault()).isFalse();

    checks().checkClock(false);
    assertThat(board.lines().get(2)).startsWith("fault clock").contains("set-ntp");
    assertThat(board.findings.summary()).isEqualTo("Found 1 fault and 1 warning.");
  }

  @ParameterizedTest
  @CsvSource({
    "ext4, 4096, fault",
    "ext4, 5000000, warning",
    "tmpfs, 9000000000, warning",
    "ext4, 9000000000, ok"
  })
  void theDataFolderNeedsRoomOnADisk(String fileSystem, long free, String level) {
    checks().checkRoom(root, fileSystem, free);

    assertThat(board.lines()).singleElement().asString().startsWith(level + " data " + root);
  }

  @Test
  void aFolderThatAnotherUserHasLeftInTheDataIsAFault() throws IOException {
    Path data = Files.createDirectory(root.resolve("data"));
    Files.setPosixFilePermissions(data, PosixFilePermissions.fromString("rwxrwxrwx"));
    Path cache = Files.createDirectory(data.resolve("cache"));
    Files.setPosixFilePermissions(cache, PosixFilePermissions.fromString("rwxr-xr-x"));
    checks().checkDataFolder(data, new GatewayUser("service", Set.of(), false));

    assertThat(board.lines().get(0))
        .startsWith("fault data the user service may not write " + cache)
        .contains("sudo chown -R service " + data);
  }

  @Test
  void aDataFolderThatIsYetToBeMadeIsNoFaultAndIsNotMade() {
    checks().checkDataFolder(root.resolve("data"), GatewayUser.of(root, board.machine()));

    assertThat(board.findings.hasFault()).isFalse();
    assertThat(root).isEmptyDirectory();
  }

  @Test
  void theGatewaysUserOwnsTheDataAndHasItsGroups() throws IOException {
    String owner = Files.getOwner(Files.createDirectory(root.resolve("data"))).getName();
    board.properties.put("user.name", "somebody-else");
    board.put("/etc/passwd", owner + ":x:990:991::/var/lib/segmenta:/usr/sbin/nologin\n");
    board.put("/etc/group", "own:x:991:\ni2c:x:994:pi,%1$s\nspi:x:995:%1$s2\n".formatted(owner));

    assertThat(GatewayUser.of(root, board.machine()))
        .isEqualTo(new GatewayUser(owner, Set.of("own", "i2c"), false));
  }

  private BoardChecks checks() {
    return new BoardChecks(board.machine(), board.findings);
  }
}

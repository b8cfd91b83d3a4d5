package io.segmenta.tools.doctor;

import io.segmenta.support.text.Words;
import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Checks what does not depend on the configuration. */
final class BoardChecks {
  private static final long MEGABYTE = 1_000_000;

  /** Room for the state, a trace with its predecessor, and a release of a few jars. */
  private static final long ENOUGH_BYTES = 20 * MEGABYTE;

  private static final DateTimeFormatter MINUTES =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

  private final Machine machine;
  private final Findings findings;

  BoardChecks(Machine machine, Findings findings) {
    this.machine = machine;
    this.findings = findings;
  }

  void checkSystem() {
    findings.ok(
        "board", machine.model().orElse("unknown model") + ", " + machine.property("os.arch"));
    String kernel = machine.property("os.name") + " " + machine.property("os.version");
    if (!machine.property("os.name").equals("Linux")) {
      findings.warning("kernel", kernel + ": real buses need Linux, so only sim: buses work here");
    } else if (isBefore510(machine.property("os.version"))) {
      findings.warning("kernel", kernel + ": GPIO lines and buttons need 5.10 or later");
    } else {
      findings.ok("kernel", kernel);
    }
    String java = machine.property("java.version") + ", " + machine.property("java.vm.name");
    if (java.contains("Zero")) {
      findings.warning(
          "java",
          java + ": this JVM is slow, as it has no JIT compiler; install another if there is one");
    } else {
      findings.ok("java", java);
    }
  }

  void checkClock(boolean isSet) {
    String now = MINUTES.format(ZonedDateTime.now(machine.clock()));
    if (!isSet) {
      findings.fault(
          "clock",
          "it reads %s, so it is not set, and clocks show dashes: run 'sudo timedatectl set-ntp true'"
              .formatted(now));
    } else if (machine.has("/run/systemd/timesync")
        && !machine.has("/run/systemd/timesync/synchronized")) {
      findings.warning(
          "clock",
          "it reads %s, but no time server has answered yet: see 'timedatectl timesync-status'"
              .formatted(now));
    } else {
      findings.ok("clock", "it reads " + now);
    }
    ZoneId zone = machine.clock().getZone();
    if (zone.normalized().equals(ZoneOffset.UTC)) {
      findings.note(
          "zone", "it is UTC; for local time, run 'sudo timedatectl set-timezone AREA/CITY'");
    } else {
      findings.ok("zone", zone.getId());
    }
  }

  void checkDataFolder(Path data, GatewayUser user) {
    Path existing = Files.exists(data) ? data : data.resolve("..").normalize();
    try {
      FileStore disk = Files.getFileStore(existing);
      long free = disk.getUsableSpace();
      if (disk.isReadOnly()) {
        findings.fault(
            "data", data + " is on a read-only file system, so no state survives a restart");
      } else if (Files.isRegularFile(data)) {
        findings.fault("data", data + " is a file: move it away, so that it can be a folder");
      } else if (!unwritable(existing, data, user).isEmpty()) {
        findings.fault(
            "data",
            "the user %1$s may not write %2$s: run 'sudo chown -R %1$s %3$s', and 'chmod -R u+w' on it"
                .formatted(user.name(), unwritable(existing, data, user).get(0), existing));
      } else {
        checkRoom(data, disk.type(), free);
      }
    } catch (IOException e) {
      findings.fault("data", "cannot examine " + existing + ": " + Words.cause(e));
    }
  }

  void checkRoom(Path data, String fileSystem, long free) {
    String room = "%s has %d MB free".formatted(data, free / MEGABYTE);
    if (free < MEGABYTE) {
      findings.fault("data", room + ", so nothing is saved: free some space");
    } else if (free < ENOUGH_BYTES) {
      findings.warning("data", room + ": free some space before the disk is full");
    } else if (fileSystem.equals("tmpfs")) {
      findings.warning("data", data + " is in RAM, so a reboot loses it: move it to a disk");
    } else {
      findings.ok("data", room);
    }
  }

  // A gateway that was once run with sudo leaves files that its own user cannot replace.
  private static List<Path> unwritable(Path existing, Path data, GatewayUser user) {
    String[] names = data.toFile().list();
    return Stream.concat(
            Stream.of(existing),
            Stream.of(names == null ? new String[0] : names).map(data::resolve))
        .filter(file -> Files.isDirectory(file) || file.endsWith("lock"))
        .filter(file -> !user.mayWrite(file))
        .toList();
  }

  private static boolean isBefore510(String kernel) {
    return kernel.matches("([0-4]\\.|5\\.[0-9](\\D|$)).*");
  }
}

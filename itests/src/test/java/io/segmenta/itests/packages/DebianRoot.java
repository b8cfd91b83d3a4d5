package io.segmenta.itests.packages;

import io.segmenta.itests.harness.Outcome;
import io.segmenta.itests.harness.Running;
import io.segmenta.testbed.OutsideTool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A folder for {@code dpkg --root}, in which the package's scripts find a shell and stand-ins for
 * the system's tools. It has the groups i2c and gpio. Each state of the service is a file.
 */
record DebianRoot(Path root) {
  private static final Map<String, String> STAND_INS =
      Map.of(
          "adduser", "",
          "chown", "",
          "chmod", "",
          "getent", "[ \"$2\" = i2c ] || [ \"$2\" = gpio ]",
          "dpkg-statoverride", "exit 1",
          "systemctl", "case $* in *is-active*) [ -e /active ]; esac",
          "deb-systemd-helper",
              """
              case $* in
                *was-enabled*) [ -e /enabled ] || [ ! -e /known ] ;;
                enable*) : >/known >/enabled ;;
              esac
              """,
          "deb-systemd-invoke",
              """
              case $1 in
                start) [ ! -e /enabled ] || : >/active ;;
                stop) rm -f /active ;;
              esac
              """);

  static DebianRoot in(Path folder) throws IOException {
    OutsideTool.require(
        "root".equals(System.getProperty("user.name")), "only root may let dpkg change its root");
    DebianRoot system = new DebianRoot(folder);
    for (String path : List.of("bin", "dev", "run/systemd/system", "var/lib/dpkg", "var/log")) {
      Files.createDirectories(folder.resolve(path));
    }
    system.copyProgram("sh");
    system.copyProgram("rm");
    for (Map.Entry<String, String> standIn : STAND_INS.entrySet()) {
      String name = standIn.getKey();
      String script = "#!/bin/sh\necho " + name + " \"$@\" >&2\n" + standIn.getValue();
      Path file = Files.writeString(folder.resolve("bin").resolve(name), script);
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }
    return system;
  }

  /** Returns what the scripts have called, one call a line. */
  String dpkg(String action, String subject) {
    ProcessBuilder dpkg =
        new ProcessBuilder(
            OutsideTool.find("dpkg").toString(),
            "--root=" + root,
            "--log=" + root.resolve("var/log/dpkg.log"),
            "--force-depends,unsafe-io",
            action,
            subject);
    dpkg.environment().put("PATH", "/usr/sbin:/usr/bin:/sbin:/bin");
    Outcome outcome = Running.start(dpkg).finish("");
    outcome.succeeded();
    return outcome.err();
  }

  boolean serviceIs(String state) {
    return Files.exists(root.resolve(state));
  }

  void serviceIsNoLonger(String state) throws IOException {
    Files.delete(root.resolve(state));
  }

  private void copyProgram(String name) throws IOException {
    String program = "/bin/" + name;
    List<String> files = new ArrayList<>(List.of(program));
    Pattern.compile("/\\S+")
        .matcher(Running.run("ldd", program).succeeded())
        .results()
        .map(MatchResult::group)
        .forEach(files::add);
    for (String file : files) {
      Path copy = root.resolve(file.substring(1));
      Files.createDirectories(copy.getParent());
      Files.copy(Path.of(file), copy, StandardCopyOption.REPLACE_EXISTING);
    }
  }
}

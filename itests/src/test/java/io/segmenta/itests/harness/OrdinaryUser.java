package io.segmenta.itests.harness;

import io.segmenta.testbed.OutsideTool;
import java.nio.file.Path;
import java.util.List;

/** Runs commands without root's powers, whoever runs the tests. */
public final class OrdinaryUser {
  private static final String NOBODY = "65534";

  private OrdinaryUser() {}

  /** Returns the command that runs a program as an ordinary user. */
  public static List<String> running(Path program) {
    return isRoot()
        ? List.of(
            OutsideTool.find("setpriv").toString(),
            "--reuid=" + NOBODY,
            "--regid=" + NOBODY,
            "--clear-groups",
            program.toString())
        : List.of(program.toString());
  }

  /** Makes a folder, and all in it, that user's own. */
  public static void give(Path folder) {
    if (isRoot()) {
      Running.run("chown", "-R", NOBODY + ":" + NOBODY, folder.toString()).succeeded();
    }
  }

  private static boolean isRoot() {
    return "root".equals(System.getProperty("user.name"));
  }
}

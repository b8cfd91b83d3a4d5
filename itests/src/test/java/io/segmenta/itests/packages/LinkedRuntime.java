package io.segmenta.itests.packages;

import io.segmenta.itests.harness.Running;
import java.nio.file.Path;
import java.util.Map;

/** A Java runtime that jlink has made of some modules. */
record LinkedRuntime(Path home) {
  /** Links the modules, which are separated by commas, into a new folder. */
  static LinkedRuntime of(String modules, Path folder) {
    String jlink = Path.of(System.getProperty("java.home"), "bin", "jlink").toString();
    Running.run(
            jlink,
            "-J-XX:TieredStopAtLevel=1",
            "--add-modules",
            modules,
            "--output",
            folder.toString())
        .succeeded();
    return new LinkedRuntime(folder);
  }

  Map<String, String> environment() {
    return Map.of("JAVA_HOME", home.toString());
  }
}

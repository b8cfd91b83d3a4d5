package io.segmenta.launcher;

import java.nio.file.Files;
import java.nio.file.Path;

/** The folder that holds one gateway's configuration, deployed jars and state. */
record Home(Path root) {
  static Home at(String folder) {
    return new Home(Path.of(folder).toAbsolutePath());
  }

  /** Returns the home of a command that names none. */
  static Home byDefault() {
    String named = System.getenv("SEGMENTA_HOME");
    if (named != null && !named.isEmpty()) {
      return at(named);
    }
    Home here = at("");
    return here.isConfigured() || here.hasRun()
        ? here
        : Installation.find().systemHome().orElse(here);
  }

  Path configuration() {
    return root.resolve("etc/segmenta.yaml");
  }

  Path data() {
    return root.resolve("data");
  }

  /** Tells whether a gateway has left the copy of a configuration that ran here. */
  boolean hasRun() {
    return Files.exists(data().resolve("last-good.json"));
  }

  /** Tells whether a release has ever come here. */
  boolean hasReleases() {
    return Files.isDirectory(data().resolve("releases"));
  }

  /** Tells whether anything lies in {@code deploy/}. */
  boolean hasDeployedFiles() {
    String[] names = root.resolve("deploy").toFile().list();
    return names != null && names.length > 0;
  }

  /** Tells whether there is a configuration file, or might be one that this user cannot see. */
  boolean isConfigured() {
    return !Files.notExists(configuration());
  }
}

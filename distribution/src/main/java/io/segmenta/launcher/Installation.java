package io.segmenta.launcher;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The folder that holds the program, and is only ever read. */
record Installation(Path root) {
  static Installation find() {
    try {
      URI jar = Installation.class.getProtectionDomain().getCodeSource().getLocation().toURI();
      return new Installation(Path.of(jar).resolve("../..").normalize());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  static String version() {
    return Installation.class.getPackage().getImplementationVersion();
  }

  Path example(String name) {
    return root.resolve("examples").resolve(name);
  }

  /** Returns the home that a system package has linked into the installation. */
  Optional<Home> systemHome() {
    try {
      return Optional.of(new Home(root.resolve("home").toRealPath()));
    } catch (IOException notPackaged) {
      return Optional.empty();
    }
  }

  /**
   * Returns the jars in {@code bundles/} in the order of the features, each with the name of its
   * first feature. Those of no feature come last, with an empty name.
   */
  Map<Path, String> jars() {
    Path bundles = root.resolve("bundles");
    Map<Path, String> features = new LinkedHashMap<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(bundles)) {
      Set<Path> present = new TreeSet<>();
      for (Path file : listing) {
        if (file.toString().endsWith(".jar")) {
          present.add(file);
        }
      }
      for (String line : Files.readAllLines(root.resolve("lib/features.txt"))) {
        String[] words = line.split(" ", -1);
        for (int i = 1; i < words.length; i++) {
          if (present.remove(bundles.resolve(words[i]))) {
            features.put(bundles.resolve(words[i]), words[0]);
          }
        }
      }
      for (Path jar : present) {
        features.put(jar, "");
      }
      return features;
    } catch (IOException e) {
      throw new LaunchException("the installation in " + root + " is damaged: " + e);
    }
  }
}

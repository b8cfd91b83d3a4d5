package io.segmenta.config;

import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.osgi.framework.BundleContext;

/** Where a gateway's files lie. */
record Home(Path root) {
  private static final Pattern YAML_ENDING = Pattern.compile("(?i)\\.ya?ml$");

  /** Returns the home that the launcher has named. Other containers have none. */
  static Optional<Home> of(BundleContext context) {
    return Optional.ofNullable(context.getProperty(Gateway.HOME))
        .map(folder -> new Home(Path.of(folder).toAbsolutePath()));
  }

  Path etc() {
    return root.resolve("etc");
  }

  Path configuration() {
    return etc().resolve("segmenta.yaml");
  }

  Path panels() {
    return etc().resolve("panels");
  }

  /** Returns a path from the configuration, where a relative one starts at the home. */
  Path resolve(String path) {
    try {
      return root.resolve(path);
    } catch (InvalidPathException e) {
      throw new RefusedException(Words.quote(path) + " is no path");
    }
  }

  /** Returns the panel files by name. Of two that differ in their ending, .yaml counts. */
  Map<String, Path> panelFiles() {
    Map<String, Path> files = new TreeMap<>();
    String[] names = panels().toFile().list();
    if (names == null && Files.isDirectory(panels())) {
      throw new RefusedException("cannot read the folder " + panels());
    }
    for (String name : new TreeSet<>(names == null ? List.of() : List.of(names))) {
      if (!name.startsWith(".") && YAML_ENDING.matcher(name).find()) {
        files.putIfAbsent(panelName(name), panels().resolve(name));
      }
    }
    return files;
  }

  static String panelName(String fileName) {
    return YAML_ENDING.matcher(fileName).replaceFirst("");
  }
}

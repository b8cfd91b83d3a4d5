package io.segmenta.config;

import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.osgi.framework.BundleContext;

/** The folder that holds a gateway's files. */
record Home(Path root) {
  static final String CONFIGURATION = "segmenta.yaml";

  /** Returns the home that the launcher has named. Other containers have none. */
  static Optional<Home> of(BundleContext context) {
    return Optional.ofNullable(context.getProperty(Gateway.HOME))
        .map(folder -> new Home(Path.of(folder).toAbsolutePath()));
  }

  Path etc() {
    return root.resolve("etc");
  }

  Path configuration() {
    return etc().resolve(CONFIGURATION);
  }

  Path data() {
    return root.resolve("data");
  }

  /** Returns the link to the folder of the release that runs. */
  Path release() {
    return data().resolve("release");
  }

  /** Returns a file's name as it is shown to others, who do not know the home. */
  String relative(Path file) {
    return (file.startsWith(root) ? root.relativize(file) : file).toString();
  }

  Path lastGood() {
    return data().resolve("last-good.json");
  }

  /** Returns a path from the configuration, where a relative one starts at the home. */
  Path resolve(String path) {
    try {
      return root.resolve(path);
    } catch (InvalidPathException e) {
      throw new RefusedException(Words.quote(path) + " is not a valid path");
    }
  }
}

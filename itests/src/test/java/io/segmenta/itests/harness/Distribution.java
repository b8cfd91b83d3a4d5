package io.segmenta.itests.harness;

import java.nio.file.Path;

/** An installation of Segmenta: the assembled one, or an unpacked package. */
public record Distribution(Path root) {
  /** Returns the one that the build has assembled. */
  public static Distribution assembled() {
    String folder = System.getProperty("segmenta.installation", "../distribution/target/segmenta");
    return new Distribution(Path.of(folder).toAbsolutePath().normalize());
  }

  /** Returns the version that is being built. */
  public static String version() {
    return System.getProperty("segmenta.version", "0.2.0");
  }

  /** Returns the root of the checkout. */
  public static Path checkout() {
    return Path.of("").toAbsolutePath().getParent();
  }

  /** Returns the launcher script. */
  public Path launcher() {
    return root.resolve("bin/segmenta");
  }

  /** Returns the jar of a module, such as {@code driver-bu9179x}. */
  public Path bundle(String module) {
    return root.resolve("bundles").resolve(module + ".jar");
  }
}

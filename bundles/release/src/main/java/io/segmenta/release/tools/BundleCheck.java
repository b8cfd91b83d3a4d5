package io.segmenta.release.tools;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/** Refuses a jar that every gateway would refuse. It runs none of the jar's code. */
final class BundleCheck {
  /** It is installed right after this bundle on a gateway, and not at all for this command. */
  private static final String DEPLOYER = "io.segmenta.deploy";

  private final BundleContext context;

  BundleCheck(BundleContext context) {
    this.context = context;
  }

  /**
   * Returns a jar's symbolic name.
   *
   * @throws RefusedException with words that follow the jar's name
   */
  String check(byte[] jar) throws IOException {
    String name =
        readWhole(jar)
            .orElseThrow(
                () -> new RefusedException("is no OSGi bundle: it has no Bundle-SymbolicName"));
    if (isFixed(name)) {
      throw new RefusedException(
          "is the bundle " + name + ", which no release can swap; upgrade Segmenta instead");
    }
    try {
      context.installBundle("check:" + name, new ByteArrayInputStream(jar)).uninstall();
    } catch (BundleException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new RefusedException("cannot be installed: " + cause.getMessage());
    }
    return name;
  }

  /** Returns the symbolic name, having compared each entry with its checksum. */
  static Optional<String> symbolicName(InputStream jar) throws IOException {
    String header = null;
    try (ZipInputStream in = new ZipInputStream(jar)) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        if (entry.getName().equalsIgnoreCase(JarFile.MANIFEST_NAME)) {
          header = new Manifest(in).getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME);
        }
      }
    } catch (IllegalArgumentException e) {
      throw new IOException("the name of an entry is damaged", e);
    }
    return Optional.ofNullable(header).map(it -> it.split(";", 2)[0].strip());
  }

  private static Optional<String> readWhole(byte[] jar) throws IOException {
    Path copy = Files.createTempFile("segmenta-", ".jar");
    try {
      Files.write(copy, jar);
      try {
        // Half a copy lacks the directory at its end, which only a JarFile reads.
        new JarFile(copy.toFile(), false).close();
        return symbolicName(new ByteArrayInputStream(jar));
      } catch (IOException e) {
        throw new RefusedException("is no jar, or only half copied: " + Words.cause(e));
      }
    } finally {
      Files.delete(copy);
    }
  }

  /** A rollback needs the deployer, and all that is installed before it. */
  private boolean isFixed(String name) {
    return name.equals(DEPLOYER)
        || Arrays.stream(context.getBundles())
            .filter(bundle -> bundle.getBundleId() <= context.getBundle().getBundleId())
            .anyMatch(bundle -> name.equals(bundle.getSymbolicName()));
  }
}

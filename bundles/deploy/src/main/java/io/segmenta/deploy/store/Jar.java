package io.segmenta.deploy.store;

import io.segmenta.api.display.Plugin;
import io.segmenta.api.install.BundleOrigin;
import io.segmenta.deploy.ledger.Change;
import io.segmenta.support.text.Words;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;

/**
 * A file that was a whole bundle when it had this checksum.
 *
 * @param plugin its symbolic name, its version, and the file name that users know it by
 * @param arrival tells apart the times that the same file was copied in
 */
public record Jar(Plugin plugin, BundleOrigin origin, Path path, String checksum, long arrival) {
  /**
   * Reads a file from end to end.
   *
   * @throws IOException with the reason why it is no bundle
   */
  public static Jar read(Path path, String file, BundleOrigin origin) throws IOException {
    if (Files.exists(path) && !Files.isReadable(path)) {
      throw new AccessDeniedException(path.toString());
    }
    String checksum = checksumOf(path);
    try (JarFile jar = new JarFile(path.toFile(), false)) {
      // Some tools write the directory at the end of the file before the entries.
      for (JarEntry entry : Collections.list(jar.entries())) {
        try (CheckedInputStream in =
            new CheckedInputStream(jar.getInputStream(entry), new CRC32())) {
          in.transferTo(OutputStream.nullOutputStream());
          if (in.getChecksum().getValue() != entry.getCrc()) {
            throw new ZipException("wrong checksum of " + entry.getName());
          }
        }
      }
      return new Jar(identify(jar.getManifest(), file), origin, path, checksum, 0);
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new IOException("not a jar, or only half copied (" + e.getMessage() + ")", e);
    }
  }

  /** Reads the jars of a release. The exception names the one that is no bundle. */
  public static List<Jar> readRelease(List<Path> paths) throws IOException {
    List<Jar> jars = new ArrayList<>();
    for (Path path : paths) {
      String file = Words.oneLine(path.getFileName().toString());
      try {
        jars.add(read(path, file, BundleOrigin.RELEASE));
      } catch (IOException e) {
        throw new IOException(file + ": " + Words.cause(e), e);
      }
    }
    return jars;
  }

  /** Copying tools write to hidden names, or to other endings, and rename at the end. */
  public static boolean isJar(String name) {
    return !name.startsWith(".") && name.toLowerCase(Locale.ROOT).endsWith(".jar");
  }

  public static Change changeOf(String place, List<Jar> jars) {
    return new Change(place, jars.stream().map(Jar::identity).toList(), Optional.empty());
  }

  public String file() {
    return plugin.file();
  }

  public String symbolicName() {
    return plugin.bundle();
  }

  /** Returns an id that stays the same across restarts and copies. */
  String identity() {
    return origin + "/" + file() + "/" + checksum;
  }

  /** Returns an id that also changes each time that the file is copied in or touched. */
  public String key() {
    return identity() + "/" + arrival;
  }

  public boolean isSame(Jar other) {
    return key().equals(other.key());
  }

  Jar at(Path copy) {
    return new Jar(plugin, origin, copy, checksum, arrival);
  }

  public Jar numbered(long number) {
    return new Jar(plugin, origin, path, checksum, number);
  }

  public boolean isUnchanged() {
    try {
      return checksumOf(path).equals(checksum);
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public String toString() {
    return Words.oneLine(file() + " (" + symbolicName() + " " + plugin.version() + ")");
  }

  private static Plugin identify(@Nullable Manifest manifest, String file) throws IOException {
    Attributes headers = manifest == null ? new Attributes() : manifest.getMainAttributes();
    String name = headers.getValue(Constants.BUNDLE_SYMBOLICNAME);
    if (name == null) {
      throw new IOException("not an OSGi bundle: its manifest has no Bundle-SymbolicName");
    }
    String version = Objects.requireNonNullElse(headers.getValue(Constants.BUNDLE_VERSION), "");
    try {
      return new Plugin(
          name.split(";", 2)[0].strip(), Version.parseVersion(version).toString(), file);
    } catch (IllegalArgumentException e) {
      throw new IOException("cannot be installed: " + e.getMessage(), e);
    }
  }

  // It only tells contents apart, and a cryptographic one would cost start-up time.
  static String checksumOf(Path path) throws IOException {
    try (InputStream file = Files.newInputStream(path);
        CheckedInputStream inner = new CheckedInputStream(file, new CRC32());
        CheckedInputStream outer = new CheckedInputStream(inner, new CRC32C())) {
      outer.transferTo(OutputStream.nullOutputStream());
      return "%08x%08x".formatted(inner.getChecksum().getValue(), outer.getChecksum().getValue());
    }
  }
}

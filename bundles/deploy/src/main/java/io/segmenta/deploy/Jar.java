package io.segmenta.deploy;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.osgi.framework.Constants;

/** A file that was a whole bundle when it had this stamp. */
record Jar(Path path, Stamp stamp) {
  /**
   * Reads a file from end to end.
   *
   * @throws IOException with the reason why it is no bundle
   */
  static Jar read(Path path, Stamp stamp) throws IOException {
    if (!stamp.readable()) {
      throw new AccessDeniedException(path.toString());
    }
    try (JarFile jar = new JarFile(path.toFile(), false)) {
      // A copy that sets the size first has its directory before its contents.
      for (JarEntry entry : Collections.list(jar.entries())) {
        try (CheckedInputStream in =
            new CheckedInputStream(jar.getInputStream(entry), new CRC32())) {
          in.transferTo(OutputStream.nullOutputStream());
          if (in.getChecksum().getValue() != entry.getCrc()) {
            throw new ZipException("wrong checksum of " + entry.getName());
          }
        }
      }
      Manifest manifest = jar.getManifest();
      if (manifest == null
          || manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME) == null) {
        throw new IOException("not an OSGi bundle: its manifest has no Bundle-SymbolicName");
      }
      return new Jar(path, stamp);
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new IOException("not a jar, or only half copied (" + e.getMessage() + ")", e);
    }
  }

  String name() {
    return path.getFileName().toString();
  }

  boolean isUnchanged() {
    return Stamp.of(path).equals(Optional.of(stamp));
  }
}

package io.segmenta.deploy.store;

import io.segmenta.api.install.BundleOrigin;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Copies of deployed jars, so that one can come back after its file has been overwritten. */
public final class JarCopies {
  private static final Logger LOG = LoggerFactory.getLogger(JarCopies.class);

  private final List<Path> folders;

  /** Uses the first of these folders that can be written. */
  JarCopies(List<Path> folders) {
    this.folders = folders;
  }

  /** Returns the copy of a jar, or the jar itself if none can be made. */
  public Jar copy(Jar jar) {
    for (Path folder : folders) {
      Jar copy = jar.at(folder.resolve(jar.checksum() + ".jar"));
      try {
        if (!copy.isUnchanged()) {
          Files.createDirectories(folder);
          Files.copy(jar.path(), copy.path(), StandardCopyOption.REPLACE_EXISTING);
        }
        if (copy.isUnchanged()) {
          return copy;
        }
      } catch (IOException e) {
        LOG.debug("No copy of {} in {}: {}", jar, folder, Words.cause(e));
      }
    }
    return jar;
  }

  /** Returns the jar of this file name and identity, if its copy is whole. */
  public Optional<Jar> find(String file, String identity) {
    String checksum = identity.substring(identity.lastIndexOf('/') + 1);
    try {
      return Optional.of(
              Jar.read(folders.get(0).resolve(checksum + ".jar"), file, BundleOrigin.DEPLOY))
          .filter(jar -> jar.identity().equals(identity));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Deletes all copies but these. */
  public void retain(Set<Path> needed) {
    for (Path folder : folders) {
      try (DirectoryStream<Path> copies = Files.newDirectoryStream(folder, "*.jar")) {
        for (Path copy : copies) {
          if (!needed.contains(copy)) {
            Files.delete(copy);
          }
        }
      } catch (IOException e) {
        LOG.debug("{} is not tidied: {}", folder, Words.cause(e));
      }
    }
  }
}

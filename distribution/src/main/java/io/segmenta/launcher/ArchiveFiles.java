package io.segmenta.launcher;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The files of one class archive, in a cache folder that other installations may share.
 *
 * <ul>
 *   <li>{@code archive-KEY.jsa} is the archive. The launcher script works out its key.
 *   <li>{@code archive-KEY.owner} holds the installation's path.
 *   <li>{@code archive-KEY.PID} is the archive while it is written.
 *   <li>{@code archive-KEY.failed} has the time of a rehearsal that left no archive.
 * </ul>
 */
record ArchiveFiles(Path archive, Installation installation) {
  private static final Logger LOG = LoggerFactory.getLogger(ArchiveFiles.class);

  /** Notes the owner, and returns the file to write. */
  Path begin() throws IOException {
    Files.writeString(withSuffix("owner"), installation.root().toString());
    return unfinished();
  }

  /** Puts the written file in place, and tells whether there was one. */
  boolean finish() throws IOException {
    if (Files.notExists(unfinished())) {
      return false;
    }
    try (FileChannel written = FileChannel.open(unfinished())) {
      written.force(true);
    }
    Files.move(unfinished(), archive, ATOMIC_MOVE);
    for (Path ofEarlierAttempt : list(stem(archive) + ".{failed,[0-9]*}")) {
      Files.deleteIfExists(ofEarlierAttempt);
    }
    return true;
  }

  void discardUnfinished() throws IOException {
    Files.deleteIfExists(unfinished());
  }

  void noteFailure() throws IOException {
    Files.writeString(withSuffix("failed"), "Delete this file to have the next start try again.\n");
  }

  boolean failedWithin(Duration time) throws IOException {
    Path note = withSuffix("failed");
    if (Files.notExists(note)) {
      return false;
    }
    Instant failed = Files.getLastModifiedTime(note).toInstant();
    return Duration.between(failed, Instant.now()).abs().compareTo(time) < 0;
  }

  /** Deletes this installation's other archives, and those of installations that are gone. */
  void deleteOutdated() throws IOException {
    for (Path file : list("{archive-[0-9]*.owner,classes-[0-9]*.jsa}")) {
      try {
        if (!stem(file).equals(stem(archive)) && isOutdated(file)) {
          for (Path part : list(stem(file) + ".*")) {
            Files.deleteIfExists(part);
          }
        }
      } catch (IOException | UncheckedIOException | InvalidPathException e) {
        LOG.debug("{} is left behind: {}", file, e.toString());
      }
    }
  }

  private boolean isOutdated(Path file) throws IOException {
    if (file.toString().endsWith(".owner")) {
      Path owner = Path.of(Files.readString(file));
      return owner.equals(installation.root()) || Files.notExists(owner);
    }
    // Version 0.1 noted no owner, but its archives hold their class path.
    String jar = installation.root().resolve("lib/segmenta.jar").toString();
    String bytesOfJar = new String(jar.getBytes(UTF_8), ISO_8859_1);
    try (Stream<String> content = Files.lines(file, ISO_8859_1)) {
      return content.anyMatch(stretch -> stretch.contains(bytesOfJar));
    }
  }

  private List<Path> list(String glob) throws IOException {
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(requireNonNull(archive.getParent()), glob)) {
      files.forEach(found::add);
    }
    return found;
  }

  private Path unfinished() {
    return withSuffix(Long.toString(ProcessHandle.current().pid()));
  }

  private Path withSuffix(String suffix) {
    return archive.resolveSibling(stem(archive) + "." + suffix);
  }

  private static String stem(Path file) {
    return file.getFileName().toString().replaceFirst("\\..*", "");
  }
}

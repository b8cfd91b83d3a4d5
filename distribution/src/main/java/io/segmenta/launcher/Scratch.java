package io.segmenta.launcher;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the folders for what one run needs on disk and no later run wants. */
final class Scratch {
  private static final Logger LOG = LoggerFactory.getLogger(Scratch.class);

  /** Room for copies of deployed jars, and for JNA's native library. */
  private static final long ROOM = 16L << 20;

  private Scratch() {}

  /** Returns an emptied folder in a locked home, or a temporary one if that cannot be written. */
  static Path in(Home home) {
    Path folder = home.data().resolve("cache");
    try {
      delete(folder);
      Files.createDirectories(folder);
      if (hasRoom(folder)) {
        // So that only the start after a crash has to spend time on it.
        Exit.onExit(() -> discard(folder));
        return folder;
      }
      LOG.warn("The disk that holds {} is nearly full", home.data());
    } catch (IOException e) {
      LOG.warn("{} cannot be written; the displays run all the same", home.data());
    }
    return temporary();
  }

  /** Returns a new private folder, which is deleted when the process ends. */
  static Path temporary() {
    List<Path> places = places();
    for (Path place : places) {
      try {
        Path folder = Files.createTempDirectory(place, "segmenta-");
        Exit.onExit(() -> discard(folder));
        return folder;
      } catch (IOException e) {
        LOG.debug("No temporary folder in {}: {}", place, e.toString());
      }
    }
    throw new LaunchException("no temporary folder can be made; tried " + places);
  }

  /** Returns where temporary files may go: in memory first, if the usual place is full. */
  static List<Path> places() {
    Path usual = Path.of(System.getProperty("java.io.tmpdir"));
    Path memory = Path.of("/dev/shm");
    return hasRoom(usual) ? List.of(usual, memory) : List.of(memory, usual);
  }

  private static boolean hasRoom(Path folder) {
    return folder.toFile().getUsableSpace() >= ROOM;
  }

  private static void discard(Path folder) {
    try {
      delete(folder);
    } catch (IOException e) {
      LOG.warn("{} is left behind: {}", folder, e.toString());
    }
  }

  private static void delete(Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
        for (Path child : children) {
          delete(child);
        }
      }
    }
    Files.deleteIfExists(path);
  }
}

package io.segmenta.launcher;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a second gateway off a home. The system drops the lock however the process ends. */
final class HomeLock {
  private static final Logger LOG = LoggerFactory.getLogger(HomeLock.class);

  private HomeLock() {}

  /**
   * Locks the home until the process ends.
   *
   * @throws LaunchException if another gateway has it
   */
  static void take(Home home) {
    Path own = home.data().resolve("lock");
    List<Path> files = files(home);
    for (Path file : files) {
      if (isHeld(file)) {
        throw taken(home);
      }
    }
    for (Path file : files) {
      try {
        if (file.equals(own) && !Files.isDirectory(home.data())) {
          Files.createDirectory(home.data());
        }
        hold(home, FileChannel.open(file, CREATE, WRITE, NOFOLLOW_LINKS));
        return;
      } catch (IOException e) {
        LOG.debug("{} cannot be locked: {}", file, e.toString());
      }
    }
    LOG.warn("{} cannot be locked, so a second gateway on this home would go unnoticed", own);
  }

  /** Tells whether a gateway runs on the home, or might for all that this user can see. */
  static boolean mayBeHeld(Home home) {
    Path own = home.data().resolve("lock");
    boolean hidden =
        Files.isDirectory(home.data()) && !Files.notExists(own) && !Files.isReadable(own);
    return hidden || files(home).stream().anyMatch(HomeLock::isHeld);
  }

  private static List<Path> files(Home home) {
    List<Path> files = new ArrayList<>(List.of(home.data().resolve("lock")));
    // A home that cannot be written is locked by a temporary file, named after the folder's inode.
    for (Path place : Scratch.places()) {
      files.add(place.resolve("segmenta-" + identity(home) + ".lock"));
    }
    return files;
  }

  private static boolean isHeld(Path file) {
    if (!Files.isRegularFile(file, NOFOLLOW_LINKS)) {
      return false;
    }
    try (FileChannel channel = FileChannel.open(file, READ)) {
      return channel.tryLock(0, Long.MAX_VALUE, true) == null;
    } catch (IOException e) {
      LOG.debug("{} cannot be read: {}", file, e.toString());
      return false;
    }
  }

  private static void hold(Home home, FileChannel channel) throws IOException {
    FileLock lock = channel.tryLock();
    if (lock == null) {
      throw taken(home);
    }
    Exit.onExit(() -> release(lock));
  }

  // This also keeps the channel from being collected, which would drop the lock.
  private static void release(FileLock lock) {
    try {
      lock.channel().close();
    } catch (IOException e) {
      LOG.debug("The lock goes with the process: {}", e.toString());
    }
  }

  private static String identity(Home home) {
    try {
      Map<String, Object> node = Files.readAttributes(home.root(), "unix:dev,ino");
      return node.get("dev") + "-" + node.get("ino");
    } catch (IOException | UnsupportedOperationException e) {
      return Integer.toHexString(home.root().normalize().hashCode());
    }
  }

  private static LaunchException taken(Home home) {
    return new LaunchException(
        "another gateway is already running on the home "
            + home.root()
            + ", and two would fight over its displays and state; stop that one first");
  }
}

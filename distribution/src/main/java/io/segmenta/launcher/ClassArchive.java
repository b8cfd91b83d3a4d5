package io.segmenta.launcher;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes the archive of classes that the launcher script has found missing, whole or not at all. It
 * takes a {@link Rehearsal} in a second process, which ends at once when the gateway does.
 */
final class ClassArchive {
  private static final Logger LOG = LoggerFactory.getLogger(ClassArchive.class);

  /** Leaves a small board to the gateway while that connects and draws its first frames. */
  private static final Duration HEAD_START = Duration.ofSeconds(3);

  /**
   * A killed process goes at once, unless it is stuck in a disk, and then the dashes come first.
   */
  private static final Duration KILL_LIMIT = Duration.ofMillis(500);

  /** Archives, unfinished ones and version 0.1's lists. The folder may hold other files too. */
  private static final String OWN_FILES = "classes-[0-9]*.{jsa,jsa.*,list}";

  private final Path archive;
  private final Path part;
  private final List<String> flags;
  private @Nullable Process rehearsal;

  private ClassArchive(Path archive, List<String> flags) {
    this.archive = archive;
    this.flags = flags;
    part = Path.of(archive + "." + ProcessHandle.current().pid());
  }

  /**
   * Begins in the background, if the script has asked for it.
   *
   * @param scratch where the rehearsal may leave files
   */
  static void makeIfMissing(Path scratch) {
    String missing = System.getenv("SEGMENTA_ARCHIVE");
    String flags = System.getenv("SEGMENTA_ARCHIVE_FLAGS");
    if (missing != null && flags != null) {
      ClassArchive archive =
          new ClassArchive(Path.of(missing).toAbsolutePath(), List.of(flags.split("\\s+")));
      Exit.onExit(archive::abandon);
      Thread thread = new Thread(() -> archive.make(scratch), "segmenta-archive");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void make(Path scratch) {
    try {
      Thread.sleep(HEAD_START.toMillis());
      if (rehearse(scratch).waitFor() == 0) {
        try (FileChannel written = FileChannel.open(part)) {
          written.force(true);
        }
        Files.move(part, archive, ATOMIC_MOVE);
      }
      deleteOthers();
    } catch (IOException | InterruptedException e) {
      LOG.debug("{} was not made: {}", archive, e.toString());
    }
  }

  private synchronized Process rehearse(Path scratch) throws IOException {
    if (Exit.isUnderWay()) {
      throw new IOException("the gateway is stopping");
    }
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of("nice", "-n", "19", java));
    command.addAll(flags);
    // With -Xrs a signal ends the JVM outright. Else it would first write the archive, for minutes.
    command.addAll(List.of("-Xrs", "-XX:ArchiveClassesAtExit=" + part));
    command.add("-Djava.io.tmpdir=" + scratch);
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.add(Rehearsal.class.getName());
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.redirectOutput(Redirect.DISCARD).redirectError(Redirect.DISCARD);
    builder.environment().remove("LD_PRELOAD");
    rehearsal = builder.start();
    return rehearsal;
  }

  private synchronized void abandon() {
    try {
      if (rehearsal != null) {
        rehearsal.destroyForcibly().waitFor(KILL_LIMIT.toMillis(), TimeUnit.MILLISECONDS);
        Files.deleteIfExists(part);
      }
    } catch (IOException | InterruptedException e) {
      LOG.debug("{} is left behind: {}", part, e.toString());
    }
  }

  private void deleteOthers() throws IOException {
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(requireNonNull(archive.getParent()), OWN_FILES)) {
      for (Path file : files) {
        if (!file.equals(archive)) {
          Files.deleteIfExists(file);
        }
      }
    }
  }
}

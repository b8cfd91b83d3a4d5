package io.segmenta.launcher;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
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
  private static final Duration DELAY = Duration.ofSeconds(3);

  /** A killed process ends at once unless a disk holds it up, and a stop must not wait for that. */
  private static final Duration KILL_TIMEOUT = Duration.ofMillis(500);

  /** Most causes of a failure last, but a full disk or a lack of memory may not. */
  private static final Duration RETRY_AFTER = Duration.ofDays(7);

  private static final int ENDED_BY_SIGINT = 130;
  private static final int ENDED_BY_SIGTERM = 143;

  private final ArchiveFiles files;
  private final List<String> flags;
  private @Nullable Process rehearsal;

  private ClassArchive(ArchiveFiles files, List<String> flags) {
    this.files = files;
    this.flags = flags;
  }

  /**
   * Begins in the background, if the script has asked for it.
   *
   * @param scratch where the rehearsal may leave files
   */
  static void makeIfMissing(Path scratch) {
    String missing = System.getenv("SEGMENTA_MISSING_ARCHIVE");
    String flags = System.getenv("SEGMENTA_ARCHIVE_FLAGS");
    if (missing == null || flags == null) {
      return;
    }
    // Ours only adds to the archive of Java's own classes, which this says is in use.
    if (!System.getProperty("java.vm.info", "").contains("sharing")) {
      LOG.debug("No class archive is made: Java has none of its own; 'java -Xshare:dump' adds it");
      return;
    }
    ArchiveFiles files = new ArchiveFiles(Path.of(missing).toAbsolutePath(), Installation.find());
    ClassArchive archive = new ClassArchive(files, List.of(flags.split("\\s+")));
    Exit.onExit(archive::cancel);
    Thread thread = new Thread(() -> archive.make(scratch), "segmenta-archive");
    thread.setDaemon(true);
    thread.start();
  }

  private void make(Path scratch) {
    try {
      if (files.failedWithin(RETRY_AFTER)) {
        LOG.debug(
            "No class archive is made: a rehearsal failed less than {} days ago",
            RETRY_AFTER.toDays());
        return;
      }
      Thread.sleep(DELAY.toMillis());
      files.deleteOutdated();
      int code = rehearse(scratch).waitFor();
      if (code != 0 || !files.finish()) {
        failed(code);
      }
    } catch (IOException | InterruptedException e) {
      LOG.debug("No class archive is made: {}", e.toString());
    }
  }

  private void failed(int code) throws IOException {
    files.discardUnfinished();
    // Ctrl-C and systemd signal both processes, and this one may not have noticed yet.
    boolean stopped = code == ENDED_BY_SIGINT || code == ENDED_BY_SIGTERM || Exit.isUnderWay();
    if (!stopped) {
      files.noteFailure();
      LOG.debug("No class archive is made: the rehearsal ended with code {}", code);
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
    command.addAll(List.of("-Xrs", "-XX:ArchiveClassesAtExit=" + files.begin()));
    command.add("-Djava.io.tmpdir=" + scratch);
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.add(Rehearsal.class.getName());
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.redirectOutput(Redirect.DISCARD).redirectError(Redirect.DISCARD);
    builder.environment().remove("LD_PRELOAD");
    rehearsal = builder.start();
    return rehearsal;
  }

  private synchronized void cancel() {
    try {
      if (rehearsal != null) {
        rehearsal.destroyForcibly().waitFor(KILL_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        files.discardUnfinished();
      }
    } catch (IOException | InterruptedException e) {
      LOG.debug("An unfinished class archive is left behind: {}", e.toString());
    }
  }
}

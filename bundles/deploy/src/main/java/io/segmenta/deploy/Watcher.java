package io.segmenta.deploy;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;
import static java.util.Objects.requireNonNull;

import io.segmenta.support.text.Words;
import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.SynchronousBundleListener;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that sleeps until the folder changes, and then has it scanned. */
final class Watcher {
  private static final Logger LOG = LoggerFactory.getLogger(Watcher.class);
  private static final long QUIET_MILLIS = 50;
  private static final int MOST_PAUSES = 20;
  private static final long RETRY_MILLIS = 500;
  private static final long STOP_MILLIS = 2_000;

  private final Path path;
  private final Folder folder;
  private final WatchService changes;
  private final Thread thread = new Thread(this::run, "segmenta-deploy");

  /** Notes changes from now on. The home is watched too, in case the folder is made anew. */
  Watcher(Path path, Folder folder) throws IOException {
    this.path = path;
    this.folder = folder;
    changes = path.getFileSystem().newWatchService();
    try {
      Files.createDirectories(path);
    } catch (IOException e) {
      LOG.debug("{} cannot be made: {}", path, Words.cause(e));
    }
    requireNonNull(path.getParent()).register(changes, ENTRY_CREATE, ENTRY_DELETE);
    watchFolder();
  }

  void start(BundleContext context) {
    // Nothing may be started or rolled back while the framework shuts down.
    context.addBundleListener(
        (SynchronousBundleListener)
            event -> {
              if (event.getBundle().getBundleId() == 0 && event.getType() == BundleEvent.STOPPING) {
                thread.interrupt();
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  void stop() throws IOException, InterruptedException {
    changes.close();
    thread.interrupt();
    thread.join(STOP_MILLIS);
  }

  private void run() {
    try {
      while (!thread.isInterrupted()) {
        drain(
            folder.isSettled()
                ? changes.take()
                : changes.poll(RETRY_MILLIS, TimeUnit.MILLISECONDS));
        watchFolder();
        scan();
      }
    } catch (InterruptedException | ClosedWatchServiceException stopped) {
      LOG.debug("No longer watching {}", path);
    }
  }

  // Waits for a lull, but not for ever: one slow copy must not hold up another jar.
  private void drain(@Nullable WatchKey first) throws InterruptedException {
    WatchKey key = first;
    for (int pauses = 0; key != null; pauses++) {
      key.pollEvents();
      key.reset();
      if (pauses == MOST_PAUSES) {
        return;
      }
      Thread.sleep(QUIET_MILLIS);
      key = changes.poll();
    }
  }

  private void scan() {
    try {
      folder.scan();
    } catch (RuntimeException e) {
      if (!thread.isInterrupted()) {
        LOG.error("Deploying from {} failed", path, e);
      }
    }
  }

  private void watchFolder() {
    try {
      path.register(changes, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY);
    } catch (NoSuchFileException e) {
      LOG.debug("There is no {} yet", path);
    } catch (IOException e) {
      LOG.warn("{} cannot be watched: {}", path, Words.cause(e));
    }
  }
}

package io.segmenta.config;

import io.segmenta.support.text.Words;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.FileSystems;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says when something changes in some folders, which need not exist yet. It never polls. */
final class FolderWatch implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(FolderWatch.class);

  private final WatchService service = FileSystems.getDefault().newWatchService();
  private final Thread thread = new Thread(this::run, "segmenta-config");
  private final Predicate<Path> matters;
  private final Runnable changed;

  FolderWatch(Predicate<Path> matters, Runnable changed) throws IOException {
    this.matters = matters;
    this.changed = changed;
    thread.setDaemon(true);
    thread.start();
  }

  /** Watches a folder, if it exists now. Doing so again is harmless. */
  void add(Path folder) {
    try {
      folder.register(
          service,
          StandardWatchEventKinds.ENTRY_CREATE,
          StandardWatchEventKinds.ENTRY_MODIFY,
          StandardWatchEventKinds.ENTRY_DELETE);
    } catch (NoSuchFileException | NotDirectoryException | ClosedWatchServiceException e) {
      LOG.debug("Not watching {}", folder, e);
    } catch (IOException e) {
      LOG.warn("Edits in {} will need a restart: {}", folder, Words.cause(e));
    }
  }

  @Override
  public void close() throws IOException {
    service.close();
    try {
      thread.join(1000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try {
      while (true) {
        WatchKey key = service.take();
        // An overflow has no name, and may hide anything.
        boolean relevant =
            key.pollEvents().stream()
                .anyMatch(event -> !(event.context() instanceof Path name) || matters.test(name));
        key.reset();
        if (relevant) {
          changed.run();
        }
      }
    } catch (ClosedWatchServiceException | InterruptedException e) {
      LOG.debug("No longer watching the configuration", e);
    }
  }
}

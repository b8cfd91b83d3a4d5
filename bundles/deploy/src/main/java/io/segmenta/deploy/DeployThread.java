package io.segmenta.deploy;

import io.segmenta.deploy.store.Jar;
import io.segmenta.deploy.trial.Timing;
import io.segmenta.support.text.Words;
import io.segmenta.support.watch.FileWatch;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The thread that watches the folder and runs the trials. With nothing deployed, it only sleeps.
 */
final class DeployThread implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DeployThread.class);

  /** Longer than the pauses between the writes of one copy. */
  private static final Duration QUIET_TIME = Duration.ofMillis(50);

  private final DeployFolder folder;
  private final JarInstaller installer;
  private final FileWatch watch;
  private final AtomicBoolean reviewDue = new AtomicBoolean();

  DeployThread(DeployFolder folder, JarInstaller installer) {
    this.folder = folder;
    this.installer = installer;
    try {
      Files.createDirectories(folder.path());
    } catch (IOException e) {
      LOG.debug("{} cannot be made: {}", folder.path(), Words.cause(e));
    }
    watch =
        new FileWatch("segmenta-deploy", QUIET_TIME, Map.of(folder.path(), Jar::isJar), this::run);
    installer.callBackThrough(watch::callWithin);
  }

  /** Deploys what is there now, and then goes on in the background. */
  void start() {
    folder.scan();
    if (!folder.isSettled()) {
      watch.callWithin(DeployFolder.COPY_TIMEOUT);
    }
    watch.start();
  }

  void componentsChanged() {
    if (installer.hasWork()) {
      reviewDue.set(true);
      watch.callWithin(Duration.ZERO);
    }
  }

  /** Ends all trials, without waiting for the thread. */
  void cancel() {
    installer.stop();
    watch.cancel();
  }

  @Override
  public void close() {
    cancel();
    watch.close();
  }

  private void run() {
    try {
      folder.scan();
      if (reviewDue.getAndSet(false)) {
        installer.review();
      }
      if (installer.hasWork()) {
        installer.watch();
      }
    } finally {
      if (!folder.isSettled() || installer.hasWork()) {
        watch.callWithin(folder.isSettled() ? Timing.GLITCH : DeployFolder.COPY_TIMEOUT);
      }
    }
  }
}

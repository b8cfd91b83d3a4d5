package io.segmenta.launcher;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.osgi.framework.FrameworkEvent;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The {@code run} command. */
final class Daemon {
  private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);

  private Daemon() {}

  static int run(Home home) {
    if (!home.isConfigured() && !home.hasRun()) {
      throw new LaunchException(
          home.configuration()
              + " does not exist; name another home with --home, or copy the etc folder of "
              + Installation.find().example("starter")
              + " to begin with");
    }
    return run(Profile.GATEWAY, home, Map.of());
  }

  /** Runs a gateway until it is stopped, and returns the exit code. */
  static int run(Profile profile, Home home, Map<String, String> properties) {
    Exit.expectSignal();
    HomeLock.take(home);
    Path scratch = Scratch.in(home);
    Container container = Container.open(profile, home, scratch, properties);
    try {
      if (!start(container)) {
        return LaunchException.FAILED;
      }
      LOG.info("Segmenta {} is running on {}", Installation.version(), home.root());
      Watchdog.start(container.context());
      ClassArchive.makeIfMissing(scratch);
    } catch (RuntimeException | Error e) {
      // A signal during the start takes the framework away from under it.
      if (!Exit.isUnderWay()) {
        Exit.countAsCrash();
        throw e;
      }
    }
    container.awaitStop();
    return 0;
  }

  /** Starts every stage, unless no configuration can run, whose faults are then printed. */
  static boolean start(Container container) {
    WebSwitch web = new WebSwitch(container);
    container.start();
    // The config bundle's FirstLoad answers once the glasses are lit.
    if (container.runTool("first-load", List.of()) != 0) {
      return false;
    }
    container.installRest();
    CompletableFuture<FrameworkEvent> started = new CompletableFuture<>();
    web.enable(started::complete);
    started.join();
    return true;
  }
}

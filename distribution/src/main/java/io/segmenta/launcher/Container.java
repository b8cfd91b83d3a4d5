package io.segmenta.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.spi.ToolProvider;
import org.apache.felix.framework.Felix;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.FrameworkListener;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.startlevel.FrameworkStartLevel;
import org.osgi.util.tracker.ServiceTracker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Felix, with the installation's bundles in it. */
final class Container {
  private static final Logger LOG = LoggerFactory.getLogger(Container.class);

  /** Well within the time that the systemd unit allows for a stop. */
  private static final Duration STOP_LIMIT = Duration.ofSeconds(8);

  /** Only a broken installation waits this long, so it can be ample for the slowest board. */
  private static final Duration TOOL_LIMIT = Duration.ofSeconds(20);

  // SLF4J 2 also serves libraries that ask for 1.7.
  private static final String CLASS_PATH_PACKAGES =
      "org.slf4j;org.slf4j.event;org.slf4j.helpers;org.slf4j.spi;version=2.0.20,"
          + "org.slf4j;org.slf4j.event;org.slf4j.helpers;org.slf4j.spi;version=1.7.36,"
          + "org.osgi.service.cm;version=1.6.1";

  private final Framework framework;
  private final ShippedBundles shipped;

  private Container(Framework framework, Profile profile, Home home) {
    this.framework = framework;
    shipped = new ShippedBundles(context(), profile, home);
  }

  /**
   * Returns a framework that runs no bundle yet, and that stops when the process ends.
   *
   * @param scratch an empty folder
   */
  static Container open(Profile profile, Home home, Path scratch, Map<String, String> extra) {
    JavaModule.XML.require();
    JavaModule.warnOfMissing();
    Map<String, String> properties = new HashMap<>(extra);
    properties.put("segmenta.home", home.root().toString());
    properties.put("segmenta.tool", Boolean.toString(profile.isTool()));
    properties.put(Constants.FRAMEWORK_STORAGE, scratch.resolve("bundles").toString());
    properties.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, CLASS_PATH_PACKAGES);
    // A deployed jar may have the very version of the shipped one.
    properties.put(Constants.FRAMEWORK_BSNVERSION, Constants.FRAMEWORK_BSNVERSION_MULTIPLE);
    // Configurations hold passwords, and must change even when the disk is full.
    properties.put("felix.cm.pm", "memory");
    // How soon the deployer hears of a component that has failed.
    properties.put("ds.service.changecount.timeout", "1000");
    properties.put("felix.cache.locking", "false");
    properties.put("felix.log.level", "0");
    properties.put("felix.resolver.parallelism", "1");
    properties.put("felix.service.urlhandlers", "false");
    // Jetty opens no port but the configured one.
    properties.put("org.apache.felix.http.require.config", "true");
    System.getProperties().putIfAbsent("jna.tmpdir", scratch.toString());
    // Else JNA runs ldconfig to learn where libraries are.
    System.getProperties().putIfAbsent("jna.platform.library.path", "/usr/lib");

    Framework framework = new Felix(properties);
    try {
      framework.start();
    } catch (BundleException e) {
      throw new LaunchException("Felix does not start: " + e.getMessage());
    }
    Container container = new Container(framework, profile, home);
    Exit.onExit(container::stop);
    container.context().addFrameworkListener(Container::log);
    container.context().addBundleListener(new FelixLeak(framework));
    return container;
  }

  BundleContext context() {
    return framework.getBundleContext();
  }

  /** Installs and starts the bundles up to {@link Stage#DISPLAYS}. */
  void start() {
    shipped.installFirst();
    CompletableFuture<FrameworkEvent> reached = new CompletableFuture<>();
    moveTo(Stage.DISPLAYS, reached::complete);
    reached.join();
  }

  /** Installs the bundles that {@link #start} has left for later. */
  void installRest() {
    shipped.installRest();
  }

  /** Starts the bundles up to this stage, and stops those beyond it. */
  void moveTo(Stage stage, FrameworkListener... reached) {
    framework.adapt(FrameworkStartLevel.class).setStartLevel(stage.level(), reached);
  }

  /** Runs the tool that a bundle offers under this name, and returns its exit code. */
  int runTool(String name, List<String> args) {
    PrintWriter out = new PrintWriter(System.out, true, UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, UTF_8);
    try {
      String filter = "(&(objectClass=" + ToolProvider.class.getName() + ")(name=" + name + "))";
      ServiceTracker<ToolProvider, ToolProvider> tools =
          new ServiceTracker<>(context(), context().createFilter(filter), null);
      tools.open();
      ToolProvider tool = tools.waitForService(TOOL_LIMIT.toMillis());
      if (tool == null) {
        throw new LaunchException("no bundle offers '" + name + "'; is the installation whole?");
      }
      int code = tool.run(out, err, args.toArray(new String[0]));
      tools.close();
      return code;
    } catch (InvalidSyntaxException | InterruptedException e) {
      throw new IllegalStateException(e);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Returns once the framework has stopped, as the shell can make it. */
  void awaitStop() {
    try {
      framework.waitForStop(0);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void stop() {
    try {
      if (framework.getState() == Bundle.ACTIVE) {
        BeforeStop.run(context());
      }
      framework.stop();
      if (framework.waitForStop(STOP_LIMIT.toMillis()).getType() == FrameworkEvent.WAIT_TIMEDOUT) {
        LOG.warn("A bundle has not stopped in {} s; leaving without it", STOP_LIMIT.toSeconds());
      }
    } catch (BundleException | InterruptedException e) {
      LOG.warn("Felix did not stop cleanly: {}", e.toString());
    }
  }

  private static void log(FrameworkEvent event) {
    if (event.getType() == FrameworkEvent.ERROR && !Exit.isUnderWay()) {
      Throwable failure = event.getThrowable();
      Throwable cause = failure == null ? null : failure.getCause();
      LOG.error("{}: {}{}", event.getBundle(), failure, cause == null ? "" : ": " + cause);
    }
  }
}

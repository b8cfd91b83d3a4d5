package io.segmenta.deploy;

import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.health.ProblemList;
import io.segmenta.api.install.Installer;
import io.segmenta.deploy.ledger.Releases;
import io.segmenta.deploy.store.Store;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceEvent;
import org.osgi.framework.SynchronousBundleListener;

/**
 * Deploys the release and the jars of {@code deploy/}, and then watches that folder. Unlike a
 * component, an activator has finished before the launcher starts the shipped bundles.
 */
@org.osgi.annotation.bundle.Header(name = Constants.BUNDLE_ACTIVATOR, value = "${@class}")
public final class Activator implements BundleActivator {
  private static final String COMPONENTS =
      "(objectClass=org.osgi.service.component.runtime.ServiceComponentRuntime)";

  private final ExecutorService threads = Executors.newCachedThreadPool(Activator::helper);
  private @Nullable FaultReporter reporter;
  private @Nullable DeployThread deployThread;

  @Override
  public void start(BundleContext context) throws InvalidSyntaxException {
    Path home =
        Path.of(Objects.requireNonNullElse(context.getProperty(Gateway.HOME), "")).toAbsolutePath();
    boolean tool = Boolean.parseBoolean(context.getProperty(Gateway.TOOL_MODE));
    reporter = new FaultReporter(context);
    reporter.open();
    context.registerService(ProblemList.class, reporter.list(), null);
    Optional<Path> spare = Optional.ofNullable(context.getDataFile("copies")).map(File::toPath);
    JarInstaller installer =
        new JarInstaller(
            context,
            new Deployer(context, tool),
            Store.open(home, spare, tool),
            reporter,
            threads,
            System::nanoTime);
    DeployFolder folder = new DeployFolder(home.resolve("deploy"), installer, reporter);
    if (tool) {
      folder.scan();
    } else {
      deployThread = new DeployThread(folder, installer);
      serve(context, installer, deployThread);
    }
  }

  @Override
  public void stop(BundleContext context) {
    if (deployThread != null) {
      deployThread.close();
    }
    if (reporter != null) {
      reporter.close();
    }
    threads.shutdownNow();
  }

  private static Thread helper(Runnable task) {
    Thread thread = new Thread(task, "segmenta-deploy-helper");
    thread.setDaemon(true);
    thread.setContextClassLoader(null);
    return thread;
  }

  private static void serve(
      BundleContext context, JarInstaller installer, DeployThread deployThread)
      throws InvalidSyntaxException {
    // Declarative Services modifies its own service a moment after any component has changed.
    context.addServiceListener(
        event -> {
          if (event.getType() == ServiceEvent.MODIFIED) {
            deployThread.componentsChanged();
          }
        },
        COMPONENTS);
    context.addBundleListener(
        (SynchronousBundleListener)
            event -> {
              if (event.getBundle().getBundleId() == 0 && event.getType() == BundleEvent.STOPPING) {
                deployThread.cancel();
              }
            });
    context.registerService(
        Runnable.class,
        installer::prepareStop,
        FrameworkUtil.asDictionary(Map.of("segmenta.before-stop", true)));
    deployThread.start();
    context.registerService(Releases.class, installer.releases(), null);
    context.registerService(Installer.class, installer, null);
  }
}

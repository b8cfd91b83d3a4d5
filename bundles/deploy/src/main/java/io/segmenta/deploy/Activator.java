package io.segmenta.deploy;

import io.segmenta.api.gateway.Gateway;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceEvent;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Deploys what is in the folder, then follows it. As an activator rather than a component, it has
 * made its choice by the time that the launcher starts the shipped bundles.
 */
@org.osgi.annotation.bundle.Header(name = Constants.BUNDLE_ACTIVATOR, value = "${@class}")
public final class Activator implements BundleActivator {
  private static final Logger LOG = LoggerFactory.getLogger(Activator.class);

  private static final String COMPONENTS =
      "(objectClass=org.osgi.service.component.runtime.ServiceComponentRuntime)";

  private @Nullable Reporter reporter;
  private @Nullable Watcher watcher;

  /** For the framework. */
  public Activator() {}

  @Override
  public void start(BundleContext context) throws InvalidSyntaxException {
    String home = Objects.requireNonNullElse(context.getProperty(Gateway.HOME), "");
    Path path = Path.of(home, "deploy").toAbsolutePath();
    boolean tool = Boolean.parseBoolean(context.getProperty(Gateway.TOOL_MODE));
    reporter = new Reporter(context);
    reporter.open();
    Deployer deployer = new Deployer(context, tool, reporter);
    Folder folder = new Folder(path, deployer, reporter);
    if (!tool) {
      context.addServiceListener(event -> review(context, event, deployer), COMPONENTS);
      try {
        watcher = new Watcher(path, folder);
      } catch (IOException e) {
        LOG.warn("{} cannot be watched, so changes need a restart: {}", path, Words.cause(e));
      }
    }
    folder.scan();
    if (watcher != null) {
      watcher.start(context);
    }
  }

  // Declarative Services modifies its own service a moment after any component has changed.
  private static void review(BundleContext context, ServiceEvent event, Deployer deployer) {
    if (event.getType() == ServiceEvent.MODIFIED
        && context.getBundle(0).getState() == Bundle.ACTIVE) {
      Thread thread = new Thread(deployer::review, "segmenta-deploy-review");
      thread.setDaemon(true);
      thread.start();
    }
  }

  @Override
  public void stop(BundleContext context) throws IOException, InterruptedException {
    if (watcher != null) {
      watcher.stop();
    }
    if (reporter != null) {
      reporter.close();
    }
  }
}

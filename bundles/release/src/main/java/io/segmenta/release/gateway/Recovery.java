package io.segmenta.release.gateway;

import io.segmenta.api.gateway.Gateway;
import io.segmenta.release.trial.ReleaseStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.osgi.annotation.bundle.Header;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/**
 * Undoes a trial that a crash cut short. As an activator, it is done before the deployer starts.
 */
@Header(name = Constants.BUNDLE_ACTIVATOR, value = "${@class}")
public final class Recovery implements BundleActivator {
  /** For the framework. */
  public Recovery() {}

  static Path home(BundleContext context) {
    return Path.of(Objects.requireNonNullElse(context.getProperty(Gateway.HOME), ""))
        .toAbsolutePath();
  }

  @Override
  public void start(BundleContext context) {
    Path home = home(context);
    boolean tool = Boolean.parseBoolean(context.getProperty(Gateway.TOOL_MODE));
    if (!tool && Files.isDirectory(ReleaseStore.folder(home))) {
      new ReleaseStore(home).recover();
    }
  }

  @Override
  public void stop(BundleContext context) {}
}

package io.segmenta.launcher;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.FrameworkListener;
import org.osgi.service.cm.ConfigurationEvent;
import org.osgi.service.cm.SynchronousConfigurationListener;
import org.slf4j.LoggerFactory;

/** Runs the web bundles while the page is configured, so that others pay nothing for Jetty. */
final class WebSwitch {
  private static final String PID = "io.segmenta.web";

  private final Container container;
  private boolean enabled;
  private boolean configured;

  /** Starts to listen, which must happen before the configuration is loaded. */
  WebSwitch(Container container) {
    this.container = container;
    container
        .context()
        .registerService(SynchronousConfigurationListener.class, this::changed, null);
  }

  /** Starts the last stages, tells when they run, and follows the configuration from now on. */
  synchronized void enable(FrameworkListener... started) {
    enabled = true;
    container.moveTo(configured && canRun() ? Stage.WEB : Stage.SERVICES, started);
  }

  private static boolean canRun() {
    boolean missing = JavaModule.MANAGEMENT_RMI.isMissing();
    if (missing) {
      LoggerFactory.getLogger(WebSwitch.class)
          .error("The web page stays off, since {}", JavaModule.MANAGEMENT_RMI.explain());
    }
    return !missing;
  }

  private synchronized void changed(ConfigurationEvent event) {
    if (PID.equals(event.getPid()) && event.getType() != ConfigurationEvent.CM_LOCATION_CHANGED) {
      configured = event.getType() == ConfigurationEvent.CM_UPDATED;
      if (configured) {
        follow();
      } else {
        // Declarative Services hears of it after us, and fails on a bundle stopped meanwhile.
        CompletableFuture.delayedExecutor(2, TimeUnit.SECONDS).execute(this::follow);
      }
    }
  }

  private synchronized void follow() {
    if (enabled && !Exit.isUnderWay()) {
      enable();
    }
  }
}

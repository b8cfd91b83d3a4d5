package io.segmenta.broker;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the broker if the framework has been given a port for it, as the demo does. */
@Component(immediate = true)
public final class BrokerComponent {
  private static final Logger LOG = LoggerFactory.getLogger(BrokerComponent.class);
  private static final String PORT = "segmenta.demo.broker.port";

  private @Nullable LoopbackBroker broker;

  @Activate
  void activate(BundleContext context) {
    String port = context.getProperty(PORT);
    if (port == null) {
      return;
    }
    try {
      broker = new LoopbackBroker(Integer.parseInt(port));
    } catch (IOException e) {
      LOG.error("The demo's broker cannot listen on port {}: {}", port, e.getMessage());
    }
  }

  // Moquette takes seconds to stop and has nothing to save, so Ctrl+C does not wait for it.
  @Deactivate
  void deactivate(BundleContext context) {
    boolean exiting = context.getBundle(Constants.SYSTEM_BUNDLE_ID).getState() == Bundle.STOPPING;
    if (broker != null && !exiting) {
      broker.close();
    }
  }
}

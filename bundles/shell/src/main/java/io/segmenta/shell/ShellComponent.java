package io.segmenta.shell;

import io.segmenta.api.gateway.Bridge;
import io.segmenta.api.gateway.ConfigurationFiles;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.install.Inventory;
import io.segmenta.api.sim.Simulator;
import io.segmenta.internal.config.RunningConfiguration;
import io.segmenta.internal.inspection.Inspector;
import io.segmenta.support.health.GatewayHealth;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.ComponentContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps {@code data/control.sock} open while the gateway runs. */
@Component(
    service = {},
    // Looked up for each request, so that nothing is activated for the shell's sake.
    reference = {
      @Reference(
          name = "Gateway",
          service = Gateway.class,
          cardinality = ReferenceCardinality.OPTIONAL,
          policy = ReferencePolicy.DYNAMIC),
      @Reference(
          name = "Problems",
          service = Problems.class,
          cardinality = ReferenceCardinality.OPTIONAL,
          policy = ReferencePolicy.DYNAMIC),
      @Reference(
          name = "Bridge",
          service = Bridge.class,
          cardinality = ReferenceCardinality.OPTIONAL,
          policy = ReferencePolicy.DYNAMIC),
      @Reference(
          name = "ConfigurationFiles",
          service = ConfigurationFiles.class,
          cardinality = ReferenceCardinality.OPTIONAL,
          policy = ReferencePolicy.DYNAMIC),
      @Reference(
          name = "RunningConfiguration",
          service = RunningConfiguration.class,
          cardinality = ReferenceCardinality.OPTIONAL,
          policy = ReferencePolicy.DYNAMIC),
      @Reference(
          name = "Inventory",
          service = Inventory.class,
          cardinality = ReferenceCardinality.OPTIONAL,
          policy = ReferencePolicy.DYNAMIC),
      @Reference(
          name = "Inspector",
          service = Inspector.class,
          cardinality = ReferenceCardinality.OPTIONAL,
          policy = ReferencePolicy.DYNAMIC),
      @Reference(
          name = "Simulator",
          service = Simulator.class,
          cardinality = ReferenceCardinality.OPTIONAL,
          policy = ReferencePolicy.DYNAMIC)
    })
public final class ShellComponent {
  private static final Logger LOG = LoggerFactory.getLogger(ShellComponent.class);

  private @Nullable ControlServer server;

  @Activate
  void activate(ComponentContext component) {
    BundleContext context = component.getBundleContext();
    String home = context.getProperty(Gateway.HOME);
    if (home == null || Boolean.parseBoolean(context.getProperty(Gateway.TOOL_MODE))) {
      return;
    }
    GatewayServices services =
        new GatewayServices() {
          @Override
          public <T> Optional<T> find(Class<T> type) {
            return Optional.ofNullable(type.cast(component.locateService(type.getSimpleName())));
          }

          @Override
          public GatewayHealth health() {
            return GatewayHealth.read(context);
          }
        };
    Gogo gogo = new Gogo(context, services);
    Path socket = Path.of(home, "data", "control.sock").toAbsolutePath();
    try {
      server = ControlServer.start(socket, () -> new RequestHandler(services, gogo));
    } catch (IOException | UnsupportedOperationException e) {
      LOG.warn(
          "'segmenta status' and 'segmenta shell' will not work: cannot make {}: {}",
          socket,
          Words.cause(e));
    }
  }

  @Deactivate
  void deactivate() throws IOException {
    if (server != null) {
      server.close();
    }
  }
}

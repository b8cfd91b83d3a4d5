package io.segmenta.shell;

import io.segmenta.api.input.RefusedException;
import java.util.List;
import java.util.Map;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.Converter;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;

/**
 * Starts Gogo for the first command, so that a gateway without one never loads it. Gogo's own
 * console bundle is left out: it reads the process's standard input, and offers a telnet server.
 */
final class Gogo {
  private static final List<String> BUNDLES =
      List.of("org.apache.felix.gogo.runtime", "org.apache.felix.gogo.command");

  private final BundleContext context;
  private final GatewayServices services;
  private boolean registered;

  Gogo(BundleContext context, GatewayServices services) {
    this.context = context;
    this.services = services;
  }

  synchronized GogoSession newSession() {
    for (Bundle bundle : context.getBundles()) {
      if (BUNDLES.contains(String.valueOf(bundle.getSymbolicName()))) {
        start(bundle);
      }
    }
    if (!registered) {
      registered = true;
      BundleConverter bundles = new BundleConverter(context);
      register("segmenta", new GatewayCommands(services), GatewayCommands.NAMES);
      register("gogo", new TextCommands(), TextCommands.NAMES);
      register("felix", new BundleCommands(bundles), BundleCommands.NAMES);
      context.registerService(Converter.class.getName(), bundles, null);
    }
    ServiceReference<CommandProcessor> processor =
        context.getServiceReference(CommandProcessor.class);
    if (processor == null) {
      throw new RefusedException("Gogo's runtime bundle is not installed");
    }
    return new GogoSession(context.getService(processor));
  }

  private static void start(Bundle bundle) {
    try {
      bundle.start(Bundle.START_TRANSIENT);
    } catch (BundleException e) {
      throw new RefusedException(bundle.getSymbolicName() + " does not start: " + e.getMessage());
    }
  }

  private void register(String scope, Object commands, List<String> names) {
    Map<String, Object> properties =
        Map.of(
            CommandProcessor.COMMAND_SCOPE,
            scope,
            CommandProcessor.COMMAND_FUNCTION,
            names.toArray(String[]::new),
            Constants.SERVICE_RANKING,
            1);
    context.registerService(Object.class, commands, FrameworkUtil.asDictionary(properties));
  }
}

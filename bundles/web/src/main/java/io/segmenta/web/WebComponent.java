package io.segmenta.web;

import io.segmenta.api.display.DisplayListener;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.health.ProblemList;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.sim.SimulatorListener;
import io.segmenta.support.protocol.ListenAddress;
import jakarta.servlet.Servlet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;

/** Serves the page for as long as there is a {@code web:} section. */
@Component(
    configurationPid = WebComponent.PID,
    configurationPolicy = ConfigurationPolicy.REQUIRE,
    service = {})
@Designate(ocd = WebConfig.class)
public final class WebComponent {
  static final String PID = "io.segmenta.web";

  private final PageServices services;
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, task -> new Thread(task, "segmenta-web"));
  private final ProblemList health = new ProblemList();
  private final Changes changes = new Changes();
  private final List<ServiceRegistration<?>> registrations = new ArrayList<>();
  private final WizardSessions wizards;
  private Optional<SetupRoutes> setup = Optional.empty();
  private @Nullable HttpServer server;

  /** Starts serving, or reports why not. */
  @Activate
  public WebComponent(
      BundleContext context,
      Map<String, Object> properties,
      @Reference Gateway gateway,
      @Reference Problems problems,
      @Reference ConfigurationAdmin configurations) {
    services = new PageServices(context, gateway, problems);
    timer.setRemoveOnCancelPolicy(true);
    wizards = new WizardSessions(timer);
    registrations.add(context.registerService(ProblemList.class, health, null));
    try {
      if (!Boolean.parseBoolean(context.getProperty(Gateway.TOOL_MODE))) {
        serve(context, WebSettings.of(properties), configurations);
      }
    } catch (RefusedException e) {
      String message = "the web page is off: " + e.getMessage();
      problems.report(Problem.of(message));
      health.raise(this, HealthProblem.of(ProblemKind.CONFIGURATION, FailureMode.REFUSED, message));
    }
  }

  private void serve(
      BundleContext context, WebSettings settings, ConfigurationAdmin configurations) {
    Path home = Path.of(Objects.requireNonNullElse(context.getProperty(Gateway.HOME), ""));
    if (settings.edit()) {
      setup = Optional.of(new SetupRoutes(services, home, timer));
    }
    Routes routes =
        new Routes(
            services,
            new Events(services, changes, settings.edit()),
            new WizardRoutes(
                services,
                wizards,
                new PanelFolder(home.resolve("etc/panels")),
                new PanelCheck(services, configurations)),
            setup);
    Servlet servlet =
        new GatewayServlet(
            new AccessCheck(settings, ListenAddress.machineName(), System::nanoTime), routes);
    Map<String, Object> whiteboard =
        Map.of(
            "osgi.http.whiteboard.servlet.pattern",
            "/*",
            "osgi.http.whiteboard.servlet.asyncSupported",
            true,
            "osgi.http.whiteboard.target",
            HttpServer.WHITEBOARD_TARGET);
    registrations.add(
        context.registerService(Servlet.class, servlet, FrameworkUtil.asDictionary(whiteboard)));
    registrations.add(context.registerService(DisplayListener.class, changes, null));
    registrations.add(context.registerService(SimulatorListener.class, changes, null));
    server = new HttpServer(settings, configurations, services.problems(), health, timer);
    timer.execute(server::open);
  }

  @Deactivate
  void stop() throws InterruptedException {
    changes.end();
    registrations.forEach(ServiceRegistration::unregister);
    wizards.close();
    setup.ifPresent(SetupRoutes::close);
    timer.shutdownNow();
    try {
      timer.awaitTermination(2, TimeUnit.SECONDS);
    } finally {
      if (server != null) {
        server.close();
      }
      services.close();
    }
  }
}

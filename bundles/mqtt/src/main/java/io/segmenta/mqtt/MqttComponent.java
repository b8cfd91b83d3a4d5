package io.segmenta.mqtt;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.DisplayListener;
import io.segmenta.api.follow.Intake;
import io.segmenta.api.gateway.Bridge;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.gateway.Memory;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.ProblemListener;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.ProblemList;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.mqtt.GatewayConnection;
import io.segmenta.internal.history.CommandHistory;
import io.segmenta.mqtt.common.CoreServices;
import io.segmenta.mqtt.connection.ConnectionHandover;
import io.segmenta.support.health.GatewayOutages;
import io.segmenta.support.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.metatype.annotations.Designate;

/** Runs a bridge while there is a configuration and a core. An edit replaces it with a new one. */
@Component(configurationPid = "io.segmenta.mqtt", configurationPolicy = ConfigurationPolicy.REQUIRE)
@Designate(ocd = MqttConfiguration.class)
public final class MqttComponent {
  private final BundleContext context;
  private final List<ServiceRegistration<?>> services = new ArrayList<>();
  private final ProblemList health = new ProblemList();
  private final HealthTracker tracker;
  private final Optional<MqttBridge> bridge;

  /** Replaces a bridge whose settings are wrong, so that the status says why. */
  private record Misconfigured(String url, String baseTopic, Optional<String> problem)
      implements Bridge {}

  /** Prepares the bridge, which connects only once the displays are bound. */
  @Activate
  public MqttComponent(
      BundleContext context,
      Map<String, Object> properties,
      @Reference Gateway gateway,
      @Reference Problems problems,
      @Reference Memory memory,
      @Reference Intake intake,
      @Reference(cardinality = ReferenceCardinality.OPTIONAL) @Nullable CommandHistory history,
      @Reference ConnectionHandover handover) {
    this.context = context;
    tracker = new HealthTracker(context, this::healthChanged);
    bridge =
        Boolean.parseBoolean(context.getProperty(Gateway.TOOL_MODE))
            ? Optional.empty()
            : create(
                properties,
                new CoreServices(
                    gateway, problems, memory, intake, Optional.ofNullable(history), health),
                handover);
  }

  @Activate
  void start() {
    services.add(context.registerService(ProblemList.class, health, null));
    bridge.ifPresent(
        running -> {
          services.add(context.registerService(DisplayListener.class, running, null));
          services.add(context.registerService(ProblemListener.class, running.errors(), null));
          services.add(context.registerService(Bridge.class, running, null));
          services.add(
              context.registerService(GatewayConnection.class, running.connection(), null));
          tracker.open();
          running.start();
        });
  }

  @Deactivate
  void stop() {
    tracker.close();
    services.forEach(ServiceRegistration::unregister);
    bridge.ifPresent(MqttBridge::stop);
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addDisplay(Display display) {
    bridge.ifPresent(running -> running.add(display));
  }

  void removeDisplay(Display display) {
    bridge.ifPresent(running -> running.remove(display));
  }

  // A constructor's reference is not told when the service's revision changes.
  @Reference(service = Intake.class, updated = "intakeChanged", unbind = "-")
  void intakeChanged(Map<String, Object> properties) {
    bridge.ifPresent(MqttBridge::intakeChanged);
  }

  private void healthChanged() {
    bridge.ifPresent(MqttBridge::healthChanged);
  }

  private Optional<MqttBridge> create(
      Map<String, Object> properties, CoreServices core, ConnectionHandover handover) {
    try {
      MqttSettings settings =
          MqttSettings.of(properties, String.valueOf(context.getProperty(Gateway.HOME)));
      String version = context.getBundle().getVersion().toString();
      return Optional.of(
          new MqttBridge(settings, core, tracker, handover, version, System::nanoTime));
    } catch (RefusedException e) {
      String problem = "the MQTT settings are wrong: " + Words.cause(e);
      core.problems().report(Problem.of(problem));
      health.raise(this, GatewayOutages.ofBroker(problem));
      Bridge standIn = new Misconfigured("", "", Optional.of(problem));
      services.add(context.registerService(Bridge.class, standIn, null));
      return Optional.empty();
    }
  }
}

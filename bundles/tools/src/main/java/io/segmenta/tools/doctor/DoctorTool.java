package io.segmenta.tools.doctor;

import io.segmenta.api.gateway.ConfigurationReader;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.mqtt.Clients;
import io.segmenta.api.transport.Transport;
import io.segmenta.internal.inspection.BrokerSettings;
import io.segmenta.internal.inspection.Inspector;
import io.segmenta.support.cli.Runner;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.spi.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import picocli.CommandLine;

/** Offers {@code segmenta doctor} to the launcher. */
@Component(property = "name=doctor")
public final class DoctorTool implements ToolProvider {
  /**
   * What the command needs of other bundles.
   *
   * @param transports the best first
   * @param gateway sends a request to the gateway that runs in the home, if one does
   */
  record Services(
      ToolProvider check,
      ConfigurationReader configuration,
      BrokerSettings broker,
      Inspector inspector,
      Layout layout,
      Clients clients,
      List<Transport> transports,
      Optional<Function<List<String>, String>> gateway) {}

  private final BundleContext context;
  private final Services services;

  @Activate
  public DoctorTool(
      BundleContext context,
      @Reference(target = "(name=check)") ToolProvider check,
      @Reference ConfigurationReader configuration,
      @Reference BrokerSettings broker,
      @Reference Inspector inspector,
      @Reference Layout layout,
      @Reference Clients clients,
      @Reference(target = "(segmenta.control=true)", cardinality = ReferenceCardinality.OPTIONAL)
          @Nullable Function<List<String>, String> gateway) {
    this.context = context;
    services =
        new Services(
            check,
            configuration,
            broker,
            inspector,
            layout,
            clients,
            transports(context),
            Optional.ofNullable(gateway));
  }

  @Override
  public String name() {
    return "doctor";
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... args) {
    Path home = Path.of(Objects.requireNonNullElse(context.getProperty(Gateway.HOME), ""));
    Optional<Prompt> prompt =
        Boolean.parseBoolean(context.getProperty("segmenta.terminal"))
            ? Optional.of(new Prompt(System.in, out, Prompt.Pace.HUMAN))
            : Optional.empty();
    Machine machine = Machine.local(context.getBundle().getVersion().toString());
    DoctorCommand command = new DoctorCommand(services, machine, home, prompt, out);
    return Runner.run(new CommandLine(command), out, err, args);
  }

  private static List<Transport> transports(BundleContext context) {
    try {
      return context.getServiceReferences(Transport.class, null).stream()
          .sorted(Comparator.reverseOrder())
          .map(context::getService)
          .filter(Objects::nonNull)
          .toList();
    } catch (InvalidSyntaxException e) {
      throw new IllegalStateException("there is no filter to be wrong", e);
    }
  }
}

package io.segmenta.tools;

import io.segmenta.api.driver.Driver;
import io.segmenta.api.gateway.ConfigurationReader;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.layout.Panels;
import io.segmenta.api.value.Previewer;
import io.segmenta.internal.config.ConfigurationInspector;
import io.segmenta.internal.inspection.Inspector;
import io.segmenta.support.cli.Runner;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.spi.ToolProvider;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import picocli.CommandLine;

/** Offers {@code segmenta render} to the launcher. */
@Component(property = "name=render")
public final class RenderTool implements ToolProvider {
  /** What the command needs of other bundles. */
  record Services(
      Layout layout,
      Panels panels,
      ConfigurationReader configuration,
      ConfigurationInspector inspector,
      Previewer previewer,
      Inspector core,
      Supplier<List<Driver>> drivers) {}

  private final Services services;
  private final Path home;

  @Activate
  public RenderTool(
      BundleContext context,
      @Reference Layout layout,
      @Reference Panels panels,
      @Reference ConfigurationReader configuration,
      @Reference ConfigurationInspector inspector,
      @Reference Previewer previewer,
      @Reference Inspector core) {
    this(
        new Services(
            layout, panels, configuration, inspector, previewer, core, () -> drivers(context)),
        PanelLookup.home(context));
  }

  RenderTool(Services services, Path home) {
    this.services = services;
    this.home = home;
  }

  @Override
  public String name() {
    return "render";
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... args) {
    RenderCommand command = new RenderCommand(services, home, out);
    // So that -12.5 and -HI- are text.
    CommandLine line = new CommandLine(command).setUnmatchedOptionsArePositionalParams(true);
    return Runner.run(line.setPosixClusteredShortOptionsAllowed(false), out, err, args);
  }

  // Looked up on demand, the newest first: most runs need no driver at all.
  private static List<Driver> drivers(BundleContext context) {
    try {
      return context.getServiceReferences(Driver.class, null).stream()
          .sorted(
              Comparator.comparing(
                  driver -> driver.getBundle().getVersion(), Comparator.reverseOrder()))
          .map(context::getService)
          .filter(Objects::nonNull)
          .toList();
    } catch (InvalidSyntaxException e) {
      throw new IllegalStateException("there is no filter to be wrong", e);
    }
  }
}

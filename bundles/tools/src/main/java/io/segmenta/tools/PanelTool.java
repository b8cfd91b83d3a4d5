package io.segmenta.tools;

import io.segmenta.api.layout.Panels;
import io.segmenta.support.cli.Runner;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import picocli.CommandLine;

/** Offers {@code segmenta panel} to the launcher. */
@Component(property = "name=panel")
public final class PanelTool implements ToolProvider {
  private final Panels panels;
  private final Path home;

  @Activate
  public PanelTool(BundleContext context, @Reference Panels panels) {
    this(panels, PanelLookup.home(context));
  }

  PanelTool(Panels panels, Path home) {
    this.panels = panels;
    this.home = home;
  }

  @Override
  public String name() {
    return "panel";
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine command = new CommandLine(new PanelCommand(panels, home, out));
    return Runner.run(command.addSubcommand(new ImportCommand(panels, out)), out, err, args);
  }
}

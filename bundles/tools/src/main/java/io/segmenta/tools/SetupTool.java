package io.segmenta.tools;

import io.segmenta.support.cli.Runner;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import picocli.CommandLine;

/** Offers {@code segmenta setup} to the launcher. */
@Component(property = "name=setup")
public final class SetupTool implements ToolProvider {
  private final ToolProvider check;
  private final Path home;

  @Activate
  public SetupTool(BundleContext context, @Reference(target = "(name=check)") ToolProvider check) {
    this(check, PanelLookup.home(context));
  }

  SetupTool(ToolProvider check, Path home) {
    this.check = check;
    this.home = home;
  }

  @Override
  public String name() {
    return "setup";
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... args) {
    return Runner.run(new CommandLine(new SetupCommand(check, home, out)), out, err, args);
  }
}

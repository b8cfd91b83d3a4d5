package io.segmenta.release.tools;

import io.segmenta.api.layout.Panels;
import io.segmenta.api.mqtt.Clients;
import io.segmenta.internal.config.ConfigurationInspector;
import java.io.PrintWriter;
import java.util.spi.ToolProvider;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Offers {@code segmenta release} to the launcher. */
@Component(property = "name=release")
public final class ReleaseTool implements ToolProvider {
  private final BundleCheck bundles;
  private final Panels panels;
  private final ConfigurationInspector inspector;
  private final Clients clients;

  @Activate
  public ReleaseTool(
      BundleContext context,
      @Reference Panels panels,
      @Reference ConfigurationInspector inspector,
      @Reference Clients clients) {
    bundles = new BundleCheck(context);
    this.panels = panels;
    this.inspector = inspector;
    this.clients = clients;
  }

  @Override
  public String name() {
    return "release";
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... args) {
    return ReleaseCommand.run(
        new BuildCommand(bundles, panels, inspector, out, err),
        new PushCommand(clients, inspector, out, err),
        out,
        err,
        args);
  }
}

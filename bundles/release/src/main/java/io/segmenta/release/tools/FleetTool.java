package io.segmenta.release.tools;

import io.segmenta.api.mqtt.Clients;
import java.io.PrintWriter;
import java.util.spi.ToolProvider;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Offers {@code segmenta fleet} to the launcher. */
@Component(property = "name=fleet")
public final class FleetTool implements ToolProvider {
  private final Clients clients;

  @Activate
  public FleetTool(@Reference Clients clients) {
    this.clients = clients;
  }

  @Override
  public String name() {
    return "fleet";
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... args) {
    return FleetCommand.run(clients, out, err, args);
  }
}

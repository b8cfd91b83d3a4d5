package io.segmenta.release.tools;

import io.segmenta.api.mqtt.Clients;
import java.io.PrintWriter;
import java.util.spi.ToolProvider;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Offers {@code segmenta status --broker} to the launcher. */
@Component(property = "name=status")
public final class StatusTool implements ToolProvider {
  private final Clients clients;

  @Activate
  public StatusTool(@Reference Clients clients) {
    this.clients = clients;
  }

  @Override
  public String name() {
    return "status";
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... args) {
    return StatusCommand.run(clients, out, err, args);
  }
}

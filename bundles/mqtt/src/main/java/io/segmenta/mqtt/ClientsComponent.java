package io.segmenta.mqtt;

import io.segmenta.api.mqtt.Client;
import io.segmenta.api.mqtt.Clients;
import io.segmenta.mqtt.client.Login;
import io.segmenta.mqtt.connection.ExtraClient;
import java.io.IOException;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Opens connections for tools and for the page. Nothing of it is loaded until one asks. */
@Component
public final class ClientsComponent implements Clients {
  @Override
  public Client connect(Map<String, ?> settings) throws IOException {
    return ExtraClient.connect(Login.of(settings));
  }
}

package org.example.excerpts;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.transport.Connection;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.transport.Opener;
import io.segmenta.api.transport.Protocol;
import io.segmenta.api.transport.Transport;
import java.io.IOException;
import org.osgi.service.component.annotations.Component;

/** Serves {@code bus: usb:0} for SPI chips. */
@Component
public final class UsbTransport implements Transport {
  @Override
  public boolean serves(String scheme) {
    return scheme.equals("usb");
  }

  @Override
  public String check(Endpoint endpoint) {
    if (endpoint.protocol() != Protocol.SPI) {
      throw new RefusedException("this chip needs " + endpoint.protocol().needs());
    }
    if (!endpoint.bus().location().matches("[0-9]")) {
      throw new RefusedException("write usb:0 for the first adapter");
    }
    return endpoint.bus().location();
  }

  @Override
  public Connection open(Endpoint endpoint, Opener below) throws IOException {
    Adapter adapter = Adapter.open(endpoint.bus().location(), endpoint.spiMode(), endpoint.spiHz());
    return new Connection() {
      @Override
      public void write(byte[] bytes) throws IOException {
        adapter.transfer(bytes);
      }

      @Override
      public void close() throws IOException {
        adapter.close();
      }
    };
  }
}

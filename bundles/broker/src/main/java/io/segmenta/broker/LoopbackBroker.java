package io.segmenta.broker;

import io.moquette.broker.Server;
import io.segmenta.api.input.Limits;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Properties;

/** Moquette, reachable from this machine alone. Persistence and telemetry are off. */
final class LoopbackBroker implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  private final Server server = new Server();

  /** Starts listening, or says why it cannot. */
  @SuppressWarnings("AddressSelection") // A literal, which stands for one address.
  LoopbackBroker(int port) throws IOException {
    // Moquette answers a taken port with a stack trace, and leaves its threads running.
    try (ServerSocket probe = new ServerSocket()) {
      probe.bind(new InetSocketAddress(HOST, port));
    }
    Properties settings = new Properties();
    settings.setProperty("host", HOST);
    settings.setProperty("port", Integer.toString(port));
    settings.setProperty("websocket_port", "disabled");
    settings.setProperty("allow_anonymous", "true");
    settings.setProperty("allow_zero_byte_client_id", "true");
    settings.setProperty("persistence_enabled", "false");
    settings.setProperty("telemetry_enabled", "false");
    // Above the gateway's limit, so that it is the gateway that refuses a payload, with a reason.
    settings.setProperty("netty.mqtt.message_size", Integer.toString(4 * Limits.PAYLOAD_BYTES));
    server.startServer(settings);
  }

  @Override
  public void close() {
    server.stopServer();
  }
}

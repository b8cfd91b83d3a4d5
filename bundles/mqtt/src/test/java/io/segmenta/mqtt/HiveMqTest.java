package io.segmenta.mqtt;

import com.hivemq.embedded.EmbeddedHiveMQ;
import io.segmenta.testbed.Ports;
import java.nio.file.Files;
import java.nio.file.Path;

class HiveMqTest extends OnAnyBroker {
  // Its usage statistics would be sent to its makers.
  private static final String CONFIGURATION =
      """
      <hivemq>
        <listeners>
          <tcp-listener><port>%d</port><bind-address>127.0.0.1</bind-address></tcp-listener>
        </listeners>
        <persistence><mode>in-memory</mode></persistence>
        <anonymous-usage-statistics><enabled>false</enabled></anonymous-usage-statistics>
      </hivemq>
      """;

  HiveMqTest() {
    super("5");
  }

  @Override
  String setting() {
    return "auto";
  }

  @Override
  Started startBroker(Path folder) throws Exception {
    int port = Ports.reserve();
    Files.writeString(folder.resolve("config.xml"), CONFIGURATION.formatted(port));
    EmbeddedHiveMQ broker =
        EmbeddedHiveMQ.builder()
            .withConfigurationFolder(folder)
            .withDataFolder(Files.createDirectory(folder.resolve("data")))
            .withExtensionsFolder(Files.createDirectory(folder.resolve("extensions")))
            .withoutLoggingBootstrap()
            .build();
    broker.start().join();
    return new Started(port, broker);
  }
}

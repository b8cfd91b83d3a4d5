package io.segmenta.mqtt;

import io.segmenta.testbed.Ports;
import java.nio.file.Path;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;

class ArtemisTest extends OnAnyBroker {
  ArtemisTest() {
    super("5");
  }

  @Override
  String setting() {
    return "auto";
  }

  @Override
  boolean marksRetained() {
    return false;
  }

  @Override
  Started startBroker(Path folder) throws Exception {
    int port = Ports.reserve();
    Configuration configuration =
        new ConfigurationImpl()
            .setPersistenceEnabled(false)
            .setSecurityEnabled(false)
            .setJMXManagementEnabled(false)
            .addAcceptorConfiguration("mqtt", "tcp://127.0.0.1:" + port + "?protocols=MQTT");
    configuration.setBrokerInstance(folder.toFile());
    EmbeddedActiveMQ broker = new EmbeddedActiveMQ().setConfiguration(configuration).start();
    return new Started(port, broker::stop);
  }
}

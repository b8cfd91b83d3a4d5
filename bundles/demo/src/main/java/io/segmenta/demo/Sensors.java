package io.segmenta.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.Random;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes the household's readings to the demo's broker, as real devices would. */
@Component(immediate = true)
public final class Sensors {
  private static final Logger LOG = LoggerFactory.getLogger(Sensors.class);
  private static final long TIMEOUT_MILLIS = 5000;

  private final Household household = new Household(new Random());
  private final MqttClient client;
  private final Ticker ticker;

  @Activate
  public Sensors(BundleContext context) throws MqttException {
    String url = "tcp://" + Addresses.HOST + ":" + Addresses.of(context).brokerPort();
    client = new MqttClient(url, "demo-sensors", new MemoryPersistence());
    client.setTimeToWait(TIMEOUT_MILLIS);
    ticker = new Ticker("demo-sensors", Household.STEP, this::publish);
  }

  private void publish() {
    try {
      if (!client.isConnected()) {
        client.connect();
      }
      for (Map.Entry<String, String> reading : household.step().entrySet()) {
        // Moquette retains nothing at QoS 0.
        client.publish(reading.getKey(), reading.getValue().getBytes(UTF_8), 1, true);
      }
    } catch (MqttException e) {
      LOG.debug("The sensors will try the broker again", e);
    }
  }

  @Deactivate
  void deactivate() throws InterruptedException {
    ticker.stop();
    try (MqttClient closing = client) {
      if (closing.isConnected()) {
        closing.disconnect(0);
      }
    } catch (MqttException e) {
      LOG.debug("The sensors did not leave the broker cleanly", e);
    }
  }
}

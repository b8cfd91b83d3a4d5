package io.segmenta.mqtt.client;

import java.util.ResourceBundle;
import org.eclipse.paho.mqttv5.client.logging.JSR47Logger;

/**
 * Keeps Paho from starting java.util.logging and writing to the console: what matters reaches the
 * log as the cause of a lost connection. Public because Paho creates it by name.
 */
public final class QuietLogger extends JSR47Logger {
  public QuietLogger() {}

  @Override
  public void initialise(ResourceBundle catalog, String id, String resource) {}

  @Override
  public boolean isLoggable(int level) {
    return false;
  }

  @Override
  public void log(int level, String type, String method, String id, Object[] args, Throwable t) {}

  @Override
  public void trace(int level, String type, String method, String id, Object[] args, Throwable t) {}

  @Override
  public void dumpTrace() {}
}

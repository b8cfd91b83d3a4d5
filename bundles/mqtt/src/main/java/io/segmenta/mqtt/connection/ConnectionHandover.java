package io.segmenta.mqtt.connection;

import io.segmenta.mqtt.client.BrokerConnection;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/**
 * Keeps a connection open from one bridge to the next, as when the core is swapped. MQTT 3.1.1 has
 * no session that expires, so only an open connection can keep the messages of that time.
 */
// The component keeps the name that version 0.1.0 gave it.
@Component(
    name = "io.segmenta.mqtt.connection.Parking",
    immediate = true,
    service = ConnectionHandover.class)
public final class ConnectionHandover {
  /** Longer than a swap and its rollback on a slow board. */
  private static final Duration TIMEOUT = Duration.ofMinutes(1);

  private @Nullable Held held;
  private boolean closed;

  private static final class Held {
    final BrokerConnection connection;
    final Object settings;

    Held(BrokerConnection connection, Object settings) {
      this.connection = connection;
      this.settings = settings;
    }
  }

  /** Closes the held connection, and any that is handed in later. */
  @Deactivate
  public synchronized void close() {
    closed = true;
    clear();
  }

  /** Takes a connection that {@link BrokerConnection#hold() holds} its messages. */
  synchronized void hold(BrokerConnection connection, Object settings) {
    clear();
    Held mine = new Held(connection, settings);
    held = mine;
    if (closed) {
      clear();
    } else {
      connection.disown(TIMEOUT, () -> expire(mine));
    }
  }

  /** Returns the held connection if it is open and had the same settings, and else closes it. */
  synchronized Optional<BrokerConnection> take(Object settings) {
    Held found = held;
    if (found == null || !found.settings.equals(settings) || found.connection.isEnded()) {
      clear();
      return Optional.empty();
    }
    held = null;
    return Optional.of(found.connection);
  }

  /** Closes the held connection, if any. */
  synchronized void clear() {
    Held last = held;
    held = null;
    if (last != null) {
      last.connection.logOut();
      last.connection.close();
    }
  }

  private synchronized void expire(Held expired) {
    if (expired.equals(held)) {
      clear();
    }
  }
}

package io.segmenta.mqtt.connection;

import io.segmenta.mqtt.client.BrokerConnection;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/**
 * Keeps a connection open from one bridge to the next, as when the core is swapped. MQTT 3.1.1 has
 * no session that ends by itself, so only an open connection keeps the messages of that time.
 */
@Component(immediate = true, service = Parking.class)
public final class Parking {
  /** Outlasts a swap and its rollback on a slow board. */
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private @Nullable Parked parked;
  private boolean closed;

  private static final class Parked {
    final BrokerConnection connection;
    final Object owner;

    Parked(BrokerConnection connection, Object owner) {
      this.connection = connection;
      this.owner = owner;
    }
  }

  /** Makes one. */
  public Parking() {}

  /** Ends the connection that waits, and any that comes later. */
  @Deactivate
  public synchronized void close() {
    closed = true;
    clear();
  }

  /** Takes a connection that {@link BrokerConnection#hold() holds} its messages. */
  synchronized void park(BrokerConnection connection, Object owner) {
    clear();
    Parked mine = new Parked(connection, owner);
    parked = mine;
    if (closed) {
      clear();
    } else {
      connection.disown(PATIENCE, () -> expire(mine));
    }
  }

  /** Returns the connection if it is open and an equal owner left it, and else ends it. */
  synchronized Optional<BrokerConnection> take(Object owner) {
    Parked found = parked;
    if (found == null || !found.owner.equals(owner) || found.connection.isEnded()) {
      clear();
      return Optional.empty();
    }
    parked = null;
    return Optional.of(found.connection);
  }

  /** Ends the connection that waits, if any. */
  synchronized void clear() {
    Parked last = parked;
    parked = null;
    if (last != null) {
      last.connection.logOut();
      last.connection.close();
    }
  }

  private synchronized void expire(Parked expired) {
    if (expired.equals(parked)) {
      clear();
    }
  }
}

package io.segmenta.core.bus;

import io.segmenta.api.transport.Link;
import io.segmenta.core.plugin.Route;
import java.io.IOException;
import java.util.Optional;

/**
 * One GPIO line that drivers use, such as INHb. They do so in their own chips' turns, and may be
 * several, since one wire can lead to the INHb of several chips. Its own turn only closes it.
 */
final class LinePort extends BusClient {
  /** Sets or reads a line, and returns its level. */
  interface Access {
    boolean on(Link link) throws IOException;
  }

  private final Object access = new Object();

  LinePort(Route route, BusQueue queue, LazyConnection connection) {
    super(route, queue, connection);
  }

  /** Returns the line's level, unless it has been given back. */
  Optional<Boolean> use(BusTurn turn, Access call) throws IOException {
    synchronized (access) {
      try {
        return isStopped() ? Optional.empty() : Optional.of(call.on(connection.open(turn)));
      } catch (IOException e) {
        connection.close(turn);
        throw e;
      }
    }
  }

  @Override
  void work(BusTurn turn) {}

  @Override
  void stopTimers() {}

  @Override
  void close(BusTurn turn) {
    synchronized (access) {
      connection.close(turn);
    }
    leave();
  }
}

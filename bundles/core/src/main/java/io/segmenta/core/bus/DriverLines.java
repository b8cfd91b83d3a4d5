package io.segmenta.core.bus;

import io.segmenta.api.transport.Link;
import io.segmenta.api.transport.NoLinesException;
import io.segmenta.core.plugin.Route;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * The GPIO lines of one chip's driver: those of its bus if that has any, else the machine's. These
 * outlive the chip's connections, because an INHb that is given back may fall and blank the glass.
 */
public final class DriverLines {
  private final SharedLines shared;
  private final Map<Integer, Boolean> levels = new HashMap<>();
  private Optional<Route> route = Optional.empty();

  DriverLines(SharedLines shared) {
    this.shared = shared;
  }

  /** Sets the route to the machine's lines. The result completes once the old ones are closed. */
  public synchronized CompletableFuture<?> reroute(Optional<Route> next) {
    if (next.equals(route)) {
      return CompletableFuture.completedFuture(true);
    }
    route = next;
    return shared.release(this);
  }

  /** Tells whether the driver has driven a line of the machine. */
  public synchronized boolean areDriven() {
    return !levels.isEmpty();
  }

  void set(BusTurn turn, Link bus, int line, boolean high) throws IOException {
    try {
      bus.setLine(line, high);
    } catch (NoLinesException e) {
      LinePort.Access drive =
          link -> {
            link.setLine(line, high);
            return high;
          };
      // A line that was given back high stays so. Failing would reset the chip for a mere swap.
      if (onMachine(turn, line, drive).isEmpty() && !(high && wasLeftHigh(line))) {
        throw e;
      }
      synchronized (this) {
        levels.put(line, high);
      }
    }
  }

  boolean read(BusTurn turn, Link bus, int line) throws IOException {
    try {
      return bus.readLine(line);
    } catch (NoLinesException e) {
      return onMachine(turn, line, link -> link.readLine(line)).orElseThrow(() -> e);
    }
  }

  /** Returns the line's level, unless there is no way to it at the moment. */
  private Optional<Boolean> onMachine(BusTurn turn, int line, LinePort.Access access)
      throws IOException {
    Optional<LinePort> port;
    synchronized (this) {
      port = route.map(it -> shared.hold(this, it, line));
    }
    return port.isEmpty() ? Optional.empty() : port.get().use(turn, access);
  }

  private synchronized boolean wasLeftHigh(int line) {
    return levels.getOrDefault(line, false);
  }
}

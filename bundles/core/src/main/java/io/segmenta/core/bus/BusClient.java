package io.segmenta.core.bus;

import io.segmenta.core.plugin.InstalledDriver;
import io.segmenta.core.plugin.PluginException;
import io.segmenta.core.plugin.Route;
import java.util.concurrent.CompletableFuture;

/** One user of a physical bus. It does all its work in the turns that the bus's queue gives it. */
public abstract class BusClient {
  final BusQueue queue;
  final LazyConnection connection;
  private final Route route;
  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
  private boolean stopped;

  BusClient(Route route, BusQueue queue, LazyConnection connection) {
    this.route = route;
    this.queue = queue;
    this.connection = connection;
  }

  public final Route route() {
    return route;
  }

  /** Sends what is still waiting, and then closes for good. */
  public final synchronized CompletableFuture<?> stop() {
    if (!stopped) {
      stopped = true;
      stopTimers();
      queue.stop(this);
    }
    return closed;
  }

  final synchronized boolean isStopped() {
    return stopped;
  }

  final CompletableFuture<?> closed() {
    return closed;
  }

  final boolean isClosed() {
    return closed.isDone();
  }

  final void serve(BusTurn turn) {
    boolean last = isStopped();
    work(turn);
    if (last && !turn.isAbandoned()) {
      close(turn);
    }
  }

  abstract void work(BusTurn turn);

  /** Cancels whatever would ask for further turns. */
  abstract void stopTimers();

  /** Tells whether it has nothing to do but to poll keys. */
  boolean isSettled() {
    return !isStopped();
  }

  void close(BusTurn turn) {
    connection.close(turn);
    leave();
  }

  void leave() {
    queue.leave(this);
    closed.complete(true);
  }

  /** Has everything sent again. */
  void refresh() {}

  void hangChanged(boolean hanging) {}

  /** Stops using a driver that threw or hangs. */
  void driverFailed(InstalledDriver driver, PluginException cause) {}
}

package io.segmenta.core.bus;

import io.segmenta.core.plugin.InstalledDriver;
import io.segmenta.core.plugin.PluginException;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The ports that wait for one physical bus. They take turns, one at a time. */
final class BusQueue {
  private static final Logger LOG = LoggerFactory.getLogger(BusQueue.class);

  /** How the turn under way holds the bus up. */
  private enum Delay {
    NONE,
    /** A transport's first open takes long. That is no fault, but nothing is sent. */
    OPENING,
    HANGING
  }

  private final Buses buses;
  private final Set<BusClient> members = new LinkedHashSet<>();
  private final Set<BusClient> waiting = new LinkedHashSet<>();
  private boolean busy;
  private volatile @Nullable BusTurn current;
  private volatile Delay delay = Delay.NONE;

  BusQueue(Buses buses) {
    this.buses = buses;
  }

  synchronized void join(BusClient port) {
    members.add(port);
  }

  synchronized void leave(BusClient port) {
    members.remove(port);
    waiting.remove(port);
  }

  synchronized boolean isUnused() {
    return members.isEmpty() && !busy;
  }

  boolean isHeldUp() {
    return delay != Delay.NONE;
  }

  boolean isHanging() {
    return delay == Delay.HANGING;
  }

  /** Tells whether nothing but the polling of keys keeps it busy. */
  boolean isSettled() {
    return members().stream().allMatch(BusClient::isSettled);
  }

  /** Gives a port its last turn. */
  void stop(BusClient port) {
    buses.stopping(port);
    enqueue(port);
  }

  void enqueue(BusClient port) {
    synchronized (this) {
      waiting.add(port);
      if (busy) {
        return;
      }
      busy = true;
    }
    // Outside the lock, which is the first thing that the woken worker needs.
    buses.start(this);
  }

  /** Serves waiting ports until there is none, or another bus needs the worker. */
  void work() {
    BusTurn turn = nextTurn();
    while (turn != null) {
      try {
        turn.port.serve(turn);
      } catch (RuntimeException | Error e) {
        LOG.error("A turn on {} failed", turn.port.route().physicalBus(), e);
      }
      if (!turn.end()) {
        returnedLate(turn);
        return;
      }
      setDelay(Delay.NONE);
      turn = buses.othersWait() ? yieldWorker() : nextTurn();
    }
  }

  /** Takes a tick of the watchdog, and tells whether this bus is holding up its worker. */
  boolean watch(int hangTicks) {
    BusTurn turn = current;
    int ticks = turn == null ? 0 : turn.tick();
    if (turn == null || ticks < hangTicks) {
      return ticks > 1;
    }
    Optional<InstalledDriver> hung = turn.abandonHungDriver(hangTicks);
    if (hung.isPresent()) {
      turn.port.driverFailed(hung.get(), PluginException.hangs());
      goOnWithout(turn);
    } else if (turn.port.isStopped()
        && turn.port.route().isWithdrawn()
        && turn.abandonWithdrawn()) {
      // Only a transport that replaces the stuck one may write while that call still hangs.
      turn.port.leave();
      goOnWithout(turn);
    } else if (turn.hangsOnBus(hangTicks)) {
      setDelay(Delay.HANGING);
    } else if (turn.isFirstOpen()) {
      setDelay(Delay.OPENING);
    }
    return true;
  }

  private synchronized @Nullable BusTurn nextTurn() {
    Iterator<BusClient> first = waiting.iterator();
    if (!first.hasNext()) {
      current = null;
      busy = false;
      buses.finished(this);
      return null;
    }
    BusTurn turn = new BusTurn(first.next());
    first.remove();
    current = turn;
    return turn;
  }

  private synchronized @Nullable BusTurn yieldWorker() {
    if (waiting.isEmpty()) {
      return nextTurn();
    }
    current = null;
    buses.start(this);
    return null;
  }

  private void goOnWithout(BusTurn turn) {
    buses.workerLost();
    if (turn.port.isStopped() && !turn.port.isClosed()) {
      enqueue(turn.port);
    }
    current = null;
    setDelay(Delay.NONE);
    buses.start(this);
  }

  // Its write may have landed on top of newer ones.
  private void returnedLate(BusTurn turn) {
    Thread.interrupted();
    buses.workerBack();
    if (turn.port.isClosed()) {
      turn.port.close(new BusTurn(turn.port));
    }
    members().forEach(BusClient::refresh);
  }

  private void setDelay(Delay now) {
    List<BusClient> told;
    synchronized (this) {
      // A turn that has ended meanwhile must not leave the mark behind.
      BusTurn turn = current;
      if (delay == now || (now != Delay.NONE && (turn == null || !turn.isOnBus()))) {
        return;
      }
      delay = now;
      told = members();
    }
    told.forEach(port -> port.hangChanged(now == Delay.HANGING));
  }

  private synchronized List<BusClient> members() {
    return List.copyOf(members);
  }
}

package io.segmenta.core;

import io.segmenta.core.time.RateLimiter;
import io.segmenta.support.text.Words;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The queue of events for one listener. They are delivered in order, on a pooled thread and under
 * no lock, so a listener that hangs or throws harms only itself.
 */
final class Mailbox<L> {
  private static final Logger LOG = LoggerFactory.getLogger(Mailbox.class);

  /** For events that cannot be merged. A listener that is this far behind will not catch up. */
  private static final int CAPACITY = 1000;

  /** In a flood, waking a thread for each change would take a third of the sender's time. */
  private static final Duration FLOOD_PAUSE = Duration.ofMillis(1);

  /** The key of an event that is never merged. */
  private record Serial(long number) {}

  private final L listener;
  private final Executor threads;
  private final Map<Object, Consumer<L>> waiting = new LinkedHashMap<>();

  /** A listener that throws at every change must not fill the log. */
  private final RateLimiter logRate = new RateLimiter(3, Duration.ofHours(1));

  private long serials;
  private int unmerged;
  private long calls;
  private long callsAtLastCheck = -1;
  private boolean busy;
  private boolean flooded;
  private boolean closed;
  private @Nullable Thread caller;

  Mailbox(L listener, Executor threads) {
    this.listener = listener;
    this.threads = threads;
  }

  String name() {
    return listener.getClass().getName();
  }

  /** Adds an event, unless one with an equal key is still waiting. */
  void merge(Object key, Consumer<L> event) {
    synchronized (this) {
      if (closed) {
        return;
      }
      flooded |= waiting.putIfAbsent(key, event) != null;
      if (busy) {
        return;
      }
      busy = true;
    }
    threads.execute(this::deliver);
  }

  /** Adds an event that is never merged, if there is room. */
  void add(Consumer<L> event) {
    Serial key;
    synchronized (this) {
      if (unmerged == CAPACITY) {
        logError("is too far behind, so events for it are dropped");
        return;
      }
      unmerged++;
      key = new Serial(serials++);
    }
    merge(key, event);
  }

  synchronized boolean isBusy() {
    return busy;
  }

  /** Tells whether the listener is in the same call as when this was last asked. */
  synchronized boolean isStuck() {
    boolean stuck = caller != null && calls == callsAtLastCheck;
    callsAtLastCheck = calls;
    return stuck;
  }

  /** Drops the waiting events, and with {@code interrupt} also interrupts a call under way. */
  synchronized void close(boolean interrupt) {
    closed = true;
    waiting.clear();
    if (interrupt && caller != null) {
      caller.interrupt();
    }
  }

  private void deliver() {
    for (Consumer<L> event = next(); event != null; event = next()) {
      try {
        event.accept(listener);
      } catch (RuntimeException | Error e) {
        logError("threw " + Words.cause(e));
      }
      if (takeFlooded()) {
        LockSupport.parkNanos(FLOOD_PAUSE.toNanos());
      }
    }
  }

  /** Tells whether an event has been merged since this was last asked. */
  private synchronized boolean takeFlooded() {
    boolean was = flooded;
    flooded = false;
    return was;
  }

  private synchronized @Nullable Consumer<L> next() {
    Iterator<Map.Entry<Object, Consumer<L>>> all = waiting.entrySet().iterator();
    busy = all.hasNext();
    caller = busy ? Thread.currentThread() : null;
    if (!busy) {
      return null;
    }
    Map.Entry<Object, Consumer<L>> first = all.next();
    Consumer<L> event = first.getValue();
    unmerged -= first.getKey() instanceof Serial ? 1 : 0;
    all.remove();
    calls++;
    return event;
  }

  private synchronized void logError(String whatItDid) {
    if (!closed && logRate.take(System.nanoTime())) {
      LOG.error("The listener {} {}", name(), whatItDid);
    }
  }
}

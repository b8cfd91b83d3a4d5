package io.segmenta.core.bus;

import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.ConfiguredChip;
import io.segmenta.core.plugin.PluginCalls;
import io.segmenta.core.plugin.Route;
import io.segmenta.core.time.Alarm;
import io.segmenta.core.time.Threads;
import io.segmenta.core.time.Time;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * The queue of each physical bus, and the workers that serve them. A few are enough for any number
 * of buses; a watchdog, awake only while there is work, adds one for each that is held up.
 */
public final class Buses implements AutoCloseable {

  /** A small board has few buses, and the watchdog adds a worker for each that is held up. */
  private static final int WORKERS = 3;

  /**
   * The watchdog's step, short enough that a bus which waits for a worker shows no lag. At 50 or
   * 100 ms it would wake just as a periodic publisher's next message is due, and delay that.
   */
  private static final Duration TICK = Duration.ofMillis(40);

  private static final int HANG_TICKS = (int) PluginCalls.TIMEOUT.dividedBy(TICK);

  private final Time time;
  private final TraceFile trace;
  private final Supplier<List<ConfiguredChip>> configuredChips;
  private final Alarm watchdog;
  private final Map<String, BusQueue> queues = new ConcurrentHashMap<>();
  private final Set<BusQueue> active = ConcurrentHashMap.newKeySet();
  private final Set<BusClient> closingOnGpio = ConcurrentHashMap.newKeySet();
  private final SharedLines sharedLines = new SharedLines(this::linePort);
  private final AtomicInteger lostWorkers = new AtomicInteger();
  private final ThreadPoolExecutor workers =
      new ThreadPoolExecutor(
          WORKERS,
          WORKERS,
          10,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          Threads.named("bus"),
          new ThreadPoolExecutor.DiscardPolicy());

  public Buses(Time time, TraceFile trace, Supplier<List<ConfiguredChip>> configuredChips) {
    this.time = time;
    this.trace = trace;
    this.configuredChips = configuredChips;
    watchdog = new Alarm(time, this::watch);
    // Leaves the watchdog room to raise the core size.
    workers.setMaximumPoolSize(Integer.MAX_VALUE);
    // A thread keeps the classes on its creator's stack alive, and later that could be a plug-in.
    workers.prestartAllCoreThreads();
  }

  /** Returns a new port, which does nothing until it is told what is wanted. For one thread. */
  public ChipPort port(
      Route route, DriverLines lines, TrafficCounters traffic, ChipPort.Events events) {
    return join(new ChipPort(route, queue(route), connection(route), lines, traffic, events, time));
  }

  /** Returns a new port for the buttons on these GPIO lines. For the same thread. */
  public ButtonPort buttons(Route route, List<Integer> lines) {
    return join(new ButtonPort(route, queue(route), connection(route), lines, time));
  }

  /** Returns the lines for one more chip's driver, which hold nothing until it uses one. */
  public DriverLines driverLines() {
    return new DriverLines(sharedLines);
  }

  /** Forgets the buses that no port is on. For the thread that makes ports. */
  public void removeUnused() {
    queues.values().removeIf(BusQueue::isUnused);
  }

  public boolean isHanging(String physicalBus) {
    BusQueue queue = queues.get(physicalBus);
    return queue != null && queue.isHanging();
  }

  /** Returns the number of buses on which a port has its turn or waits for one. */
  public int busyCount() {
    return active.size();
  }

  /** Tells whether nothing is being sent or waits to be. Keys may be being polled. */
  public boolean isIdle() {
    return active.stream().allMatch(BusQueue::isSettled);
  }

  /** Has a worker run a short task, which no bus that hangs can hold up. */
  public void execute(Runnable task) {
    workers.execute(task);
  }

  @Override
  public void close() {
    watchdog.cancel();
    Threads.stop(workers);
  }

  @SuppressWarnings("ThreadPriorityCheck") // The yield is a hint, and nothing relies on it.
  void start(BusQueue queue) {
    active.add(queue);
    workers.execute(queue::work);
    if (!watchdog.isSet()) {
      // After a lull, let a worker that shares this processor write before the caller tidies up.
      Thread.yield();
    }
    watchdog.within(TICK);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Only the side effect matters.
  void stopping(BusClient port) {
    if (isOnGpio(port.route())) {
      closingOnGpio.add(port);
      port.closed().thenRun(() -> closingOnGpio.remove(port));
    }
  }

  void finished(BusQueue queue) {
    active.remove(queue);
  }

  boolean othersWait() {
    return !workers.getQueue().isEmpty();
  }

  void workerLost() {
    lostWorkers.incrementAndGet();
  }

  void workerBack() {
    lostWorkers.decrementAndGet();
  }

  private BusQueue queue(Route route) {
    return queues.computeIfAbsent(route.physicalBus(), name -> new BusQueue(this));
  }

  private LinePort linePort(Route route) {
    return join(new LinePort(route, new BusQueue(this), connection(route)));
  }

  // A line can move from one port to another, as when a user swaps CLK and DIO in the settings.
  private LazyConnection connection(Route route) {
    Set<BusClient> earlier = isOnGpio(route) ? closingOnGpio : Set.of();
    CompletableFuture<?>[] closings =
        earlier.stream().map(BusClient::closed).toArray(CompletableFuture<?>[]::new);
    return new LazyConnection(route, trace, configuredChips, CompletableFuture.allOf(closings));
  }

  private static <P extends BusClient> P join(P port) {
    port.queue.join(port);
    return port;
  }

  private static boolean isOnGpio(Route route) {
    return route.endpoint().bus().scheme().equals(BusName.GPIO.scheme());
  }

  private void watch() {
    int heldUp = 0;
    for (BusQueue queue : active) {
      heldUp += queue.watch(HANG_TICKS) ? 1 : 0;
    }
    int needed = WORKERS + heldUp + lostWorkers.get();
    if (needed != workers.getCorePoolSize()) {
      workers.setCorePoolSize(Math.max(WORKERS, needed));
    }
    if (!active.isEmpty()) {
      watchdog.within(TICK);
    }
  }
}

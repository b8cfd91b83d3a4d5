package io.segmenta.core.bus;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.transport.Connection;
import io.segmenta.api.transport.Link;
import io.segmenta.api.transport.Protocol;
import io.segmenta.core.plugin.InstalledDriver;
import io.segmenta.core.plugin.InstalledTransport;
import io.segmenta.core.plugin.PluginCalls;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One port's turn on its bus. It stands between driver and transport, and so can tell which of the
 * two failed or hangs.
 */
final class BusTurn {

  /** Far more than any chip's full redraw, so only a driver in a loop gets there. */
  private static final int MAX_TRANSACTIONS = 5000;

  /** A driver that pauses for longer is itself at fault for holding the bus up. */
  private static final Duration LONGEST_PAUSE = Duration.ofMillis(500);

  /** Loading a native library takes seconds on a slow board. */
  private static final int FIRST_OPEN_FACTOR = 5;

  /** Work for a transport. */
  interface BusCall<T> {
    T call() throws IOException;
  }

  /** Work for a transport that returns nothing. */
  interface BusAction {
    void run() throws IOException;
  }

  final BusClient port;
  private @Nullable Thread thread = Thread.currentThread();
  private @Nullable InstalledDriver driver;
  private @Nullable HealthProblem busFailure;
  private boolean onBus;
  private boolean firstOpen;
  private boolean abandoned;
  private @Nullable CompletableFuture<Boolean> lateEnd;
  private int transactions;
  private int ticks;
  private int driverTicks;

  BusTurn(BusClient port) {
    this.port = port;
  }

  <T> T call(BusCall<T> call) throws IOException {
    return call(ProblemKind.CHIP, call);
  }

  /** Calls a transport, and takes an I/O error for a problem of this kind. */
  <T> T call(ProblemKind kindOfFailure, BusCall<T> call) throws IOException {
    boolean nested = enterBus();
    try {
      return call.call();
    } catch (IOException e) {
      busFailure = HealthProblem.of(kindOfFailure, FailureMode.FAILED, Words.cause(e));
      throw e;
    } catch (RuntimeException | Error e) {
      busFailure = transportThrew(e);
      throw new IOException(busFailure.message(), e);
    } finally {
      leaveBus(nested);
    }
  }

  void run(BusAction action) throws IOException {
    call(
        () -> {
          action.run();
          return true;
        });
  }

  /** Returns a link for a driver, which works only during this turn. */
  synchronized Link linkFor(
      Connection connection, DriverLines lines, InstalledDriver user, TrafficCounters traffic) {
    int header = port.route().endpoint().protocol() == Protocol.I2C ? 1 : 0;
    driver = user;
    driverTicks = 0;
    return new Link() {
      @Override
      public void write(byte[] bytes) throws IOException {
        count();
        run(() -> connection.write(bytes));
        traffic.bytes.addAndGet(header + bytes.length);
      }

      @Override
      public byte[] writeRead(byte[] bytes, int count) throws IOException {
        count();
        byte[] answer = call(() -> connection.writeRead(bytes, count));
        traffic.bytes.addAndGet((bytes.length == 0 ? 0 : header + bytes.length) + header + count);
        return answer;
      }

      @Override
      public void setLine(int line, boolean high) throws IOException {
        count();
        run(() -> lines.set(BusTurn.this, connection, line, high));
      }

      @Override
      public boolean readLine(int line) throws IOException {
        count();
        return call(() -> lines.read(BusTurn.this, connection, line));
      }

      @Override
      public void pause(Duration time) {
        count();
        if (time.compareTo(LONGEST_PAUSE) > 0) {
          Link.super.pause(time);
          return;
        }
        try {
          run(() -> connection.pause(time));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }

  /** Returns why the bus failed, whatever the driver made of that, and forgets it. */
  Optional<HealthProblem> takeBusFailure() {
    Optional<HealthProblem> failure = Optional.ofNullable(busFailure);
    busFailure = null;
    return failure;
  }

  /** Counts a tick of the watchdog. Ticks, unlike a clock, stand still while the process does. */
  synchronized int tick() {
    driverTicks += onBus ? 0 : 1;
    return ++ticks;
  }

  /**
   * Abandons the turn if the driver's own code has run for this many ticks, and returns the driver.
   */
  synchronized Optional<InstalledDriver> abandonHungDriver(int limit) {
    InstalledDriver user = driver;
    boolean hung =
        user != null
            && !onBus
            && driverTicks >= limit * user.calls().timeoutFactor()
            && abandon(user.calls());
    return hung ? Optional.ofNullable(user) : Optional.empty();
  }

  /** Tells whether it is the transport that has kept the turn going for this many ticks. */
  synchronized boolean hangsOnBus(int limit) {
    return onBus
        && ticks >= 2 * driverTicks
        && ticks >= limit * (firstOpen ? FIRST_OPEN_FACTOR : 1);
  }

  synchronized boolean isFirstOpen() {
    return firstOpen;
  }

  /**
   * Marks the start or end of a transport's first open, whose time does not count towards a hang.
   */
  synchronized void setFirstOpen(boolean now) {
    ticks = firstOpen ? 0 : ticks;
    firstOpen = now;
  }

  /** Ends the driver's part, and tells whether the turn still has the bus. */
  synchronized boolean leaveDriver() {
    driver = null;
    return !abandoned;
  }

  synchronized boolean isOnBus() {
    return onBus;
  }

  /** Lets the bus go on without this turn, which is stuck in a transport that has left. */
  synchronized boolean abandonWithdrawn() {
    boolean taken = onBus && abandon();
    if (taken) {
      interrupt();
    }
    return taken;
  }

  synchronized boolean isAbandoned() {
    return abandoned;
  }

  /** Ends the turn, and tells whether it still had the bus. */
  synchronized boolean end() {
    thread = null;
    if (lateEnd != null) {
      lateEnd.complete(true);
    }
    return !abandoned;
  }

  // Behind a multiplexer, either of two transports may have thrown.
  private HealthProblem transportThrew(Throwable thrown) {
    HealthProblem problem =
        HealthProblem.of(
            ProblemKind.PLUGIN, FailureMode.THREW, "its transport threw " + Words.cause(thrown));
    List<InstalledTransport> transports = port.route().transports();
    return transports.size() == 1
        ? problem.blaming(transports.get(0).pluginOrigin().plugin())
        : problem;
  }

  private boolean abandon() {
    boolean taken = thread != null && !abandoned;
    abandoned |= taken;
    return taken;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Only the side effect matters.
  private boolean abandon(PluginCalls calls) {
    if (!abandon()) {
      return false;
    }
    Thread stuck = requireNonNull(thread);
    lateEnd = new CompletableFuture<>();
    lateEnd.exceptionally(
        cancelled -> {
          stuck.interrupt();
          return false;
        });
    calls.abandon(this, lateEnd);
    return true;
  }

  private void interrupt() {
    requireNonNull(thread).interrupt();
  }

  private void count() {
    if (++transactions > MAX_TRANSACTIONS) {
      throw new IllegalStateException("it does not stop writing");
    }
  }

  /** Tells whether the turn was on the bus already. */
  private synchronized boolean enterBus() throws IOException {
    if (abandoned || thread == null) {
      throw new IOException("the link was only lent for one call");
    }
    boolean nested = onBus;
    onBus = true;
    return nested;
  }

  private synchronized void leaveBus(boolean nested) {
    onBus = nested;
  }
}

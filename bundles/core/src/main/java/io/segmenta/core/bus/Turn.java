package io.segmenta.core.bus;

import io.segmenta.api.transport.Connection;
import io.segmenta.api.transport.Link;
import io.segmenta.core.plugin.InstalledDriver;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One port's go on its bus. It stands between driver and transport, and so can tell which of the
 * two failed or hangs.
 */
final class Turn {
  private static final int MAX_TRANSACTIONS = 5000;

  /** Work for a transport. */
  interface BusCall<T> {
    T call() throws IOException;
  }

  /** Work for a transport that returns nothing. */
  interface BusAction {
    void run() throws IOException;
  }

  final Port port;
  private @Nullable Thread thread = Thread.currentThread();
  private @Nullable InstalledDriver driver;
  private @Nullable String busFailure;
  private boolean onBus;
  private boolean abandoned;
  private int transactions;
  private int ticks;
  private int driverTicks;

  Turn(Port port) {
    this.port = port;
  }

  <T> T ask(BusCall<T> call) throws IOException {
    enterBus();
    try {
      return call.call();
    } catch (IOException e) {
      busFailure = Words.cause(e);
      throw e;
    } catch (RuntimeException | Error e) {
      busFailure = "its transport threw " + Words.cause(e);
      throw new IOException(busFailure, e);
    } finally {
      leaveBus();
    }
  }

  void tell(BusAction action) throws IOException {
    ask(
        () -> {
          action.run();
          return true;
        });
  }

  /** Lends a driver the connection, for this turn only. */
  synchronized Link lend(Connection connection, InstalledDriver borrower, Tally tally, int header) {
    driver = borrower;
    return new Link() {
      @Override
      public void write(byte[] bytes) throws IOException {
        count();
        tell(() -> connection.write(bytes));
        tally.bytes.addAndGet(header + bytes.length);
      }

      @Override
      public byte[] writeRead(byte[] bytes, int count) throws IOException {
        count();
        byte[] answer = ask(() -> connection.writeRead(bytes, count));
        tally.bytes.addAndGet((bytes.length == 0 ? 0 : header + bytes.length) + header + count);
        return answer;
      }

      @Override
      public void setLine(int line, boolean high) throws IOException {
        count();
        tell(() -> connection.setLine(line, high));
      }
    };
  }

  /** Returns why the bus failed, whatever the driver made of that, and forgets it. */
  Optional<String> takeBusFailure() {
    Optional<String> failure = Optional.ofNullable(busFailure);
    busFailure = null;
    return failure;
  }

  /** Counts a tick of the watchdog. Ticks, unlike a clock, stand still while the process does. */
  synchronized int tick() {
    driverTicks += onBus ? 0 : 1;
    return ++ticks;
  }

  /** Gives the turn up if its driver has spent this many ticks on its own, and names the driver. */
  synchronized Optional<InstalledDriver> abandonHungDriver(int limit) {
    boolean hung = driver != null && !onBus && driverTicks >= limit && abandon();
    return hung ? Optional.ofNullable(driver) : Optional.empty();
  }

  /** Ends the driver's part, and tells whether the turn still has the bus. */
  synchronized boolean leaveDriver() {
    driver = null;
    return !abandoned;
  }

  synchronized int driverTicks() {
    return driverTicks;
  }

  synchronized boolean isOnBus() {
    return onBus;
  }

  /** Lets the bus go on without this turn, unless it has just ended. */
  synchronized boolean abandon() {
    if (thread == null || abandoned) {
      return false;
    }
    abandoned = true;
    thread.interrupt();
    return true;
  }

  synchronized boolean isAbandoned() {
    return abandoned;
  }

  /** Ends the turn, and tells whether it still had the bus. */
  synchronized boolean end() {
    thread = null;
    return !abandoned;
  }

  private void count() {
    if (++transactions > MAX_TRANSACTIONS) {
      throw new IllegalStateException("it does not stop writing");
    }
  }

  private synchronized void enterBus() throws IOException {
    if (abandoned || thread == null) {
      throw new IOException("the link was only lent for one call");
    }
    onBus = true;
  }

  private synchronized void leaveBus() {
    onBus = false;
  }
}

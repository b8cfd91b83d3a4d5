package io.segmenta.core.bus;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.transport.Link;
import io.segmenta.core.plugin.Encoder;
import io.segmenta.core.plugin.InstalledDriver;
import io.segmenta.core.plugin.PluginException;
import io.segmenta.core.plugin.Route;
import io.segmenta.core.time.Alarm;
import io.segmenta.core.time.Time;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one chip in step with its wanted state. Callers record what they want and return; the bus's
 * queue gives the port a turn, in which it sends the latest, and reads the keys if they are due.
 */
public final class ChipPort extends BusClient {

  /** A glitch on the wires is retried before anyone sees it. The delay doubles from here. */
  private static final Duration FIRST_RETRY = Duration.ofMillis(50);

  /** A chip that is plugged in again lights within a second. */
  private static final Duration LONGEST_RETRY = Duration.ofSeconds(1);

  /** What a port tells its display. It holds no lock while it does. */
  public interface Events {
    void healthChanged();

    void mismatched();

    void driverFailed(InstalledDriver driver, PluginException cause);
  }

  private enum Step {
    INITIALIZE,
    REFRESH,
    VERIFY_AND_REFRESH,
    UPDATE
  }

  private record Job(Step step, Encoder encoder, ChipState held, ChipState wanted) {}

  private final DriverLines lines;
  private final TrafficCounters traffic;
  private final Events events;
  private final Alarm retry;
  private final Polling polling;

  private @Nullable Encoder encoder;
  private @Nullable Encoder broken;
  private ChipState wanted = ChipState.BLANK;
  private @Nullable ChipState held;
  private boolean running;
  private boolean notYetWritten;
  private boolean refreshDue;
  private @Nullable HealthProblem failure;
  private Duration backOff = FIRST_RETRY;
  private boolean backingOff;
  private boolean sending;

  ChipPort(
      Route route,
      BusQueue queue,
      LazyConnection connection,
      DriverLines lines,
      TrafficCounters traffic,
      Events events,
      Time time) {
    super(route, queue, connection);
    this.lines = lines;
    this.traffic = traffic;
    this.events = events;
    retry = new Alarm(time, this::retryNow);
    polling = new Polling(time, this::askForTurn);
  }

  /** Says that the chip is already running, so that it is taken over with no reset. */
  public synchronized void assumeRunning() {
    running = true;
  }

  public synchronized boolean isRunning() {
    return running;
  }

  /**
   * Tells whether the chip runs, its bus is free, and it has been written to since the last pause.
   */
  public synchronized boolean isReached() {
    return running && !notYetWritten && !queue.isHeldUp();
  }

  /** Returns why the chip cannot be reached. */
  public synchronized Optional<HealthProblem> failure() {
    return queue.isHanging()
        ? Optional.of(
            HealthProblem.of(
                ProblemKind.BUS, FailureMode.HANGS, "the bus " + route().physicalBus() + " hangs"))
        : Optional.ofNullable(failure);
  }

  /** Records what the chip is to hold, and what encodes it. */
  public void want(Encoder with, ChipState state) {
    synchronized (this) {
      if (!isSame(with, encoder)) {
        encoder = with;
        held = null;
      }
      wanted = state;
    }
    // Outside the lock, or the worker would wake only to wait for it.
    askForTurn();
  }

  /** Leaves the chip as it is, and lets go of its driver. */
  public synchronized void pause() {
    encoder = null;
    broken = null;
    notYetWritten = true;
  }

  /** Polls the chip's keys for a scan, for as long as the chip is reached; with none, never. */
  public void scanKeys(@Nullable KeyScan scan) {
    polling.use(scan);
  }

  @Override
  public synchronized void refresh() {
    refreshDue = true;
    askForTurn();
  }

  @Override
  synchronized void stopTimers() {
    backingOff = false;
    refreshDue = false;
    retry.cancel();
    polling.use(null);
  }

  @Override
  synchronized boolean isSettled() {
    return super.isSettled() && !sending && !hasToSend();
  }

  @Override
  void hangChanged(boolean hanging) {
    if (hanging) {
      traffic.errors.incrementAndGet();
    }
    events.healthChanged();
  }

  @Override
  void work(BusTurn turn) {
    Job job = nextJob();
    if (job != null) {
      attempt(job.encoder(), turn, () -> send(job, turn), this::sent, this::failed);
      synchronized (this) {
        sending = false;
      }
    }
    KeyScan scan = polling.due();
    Encoder reader = keyReader();
    if (scan != null && reader != null && !turn.isAbandoned()) {
      attempt(
          reader,
          turn,
          () -> reader.chip().readKeys(linkFor(reader, turn)),
          down -> polling.againIn(scan.read(down)),
          cause -> {
            polling.againIn(scan.failed(cause.message()));
            // Not every adapter can read. If the chip is really gone, the refresh will say so.
            refresh();
          });
    }
  }

  @Override
  void leave() {
    pause();
    super.leave();
  }

  /** The next driver takes over with no reset. */
  @Override
  void driverFailed(InstalledDriver driver, PluginException cause) {
    synchronized (this) {
      held = null;
      broken = encoder != null && encoder.driver().equals(driver) ? encoder : broken;
      askForTurn();
    }
    traffic.errors.incrementAndGet();
    events.driverFailed(driver, cause);
  }

  private synchronized @Nullable Job nextJob() {
    sending = hasToSend();
    if (encoder == null || !sending) {
      return null;
    }
    Step step;
    if (!running) {
      step = Step.INITIALIZE;
    } else if (held == null) {
      step = Step.REFRESH;
    } else if (refreshDue) {
      step = Step.VERIFY_AND_REFRESH;
    } else {
      step = encoder.fullUpdates() ? Step.REFRESH : Step.UPDATE;
    }
    refreshDue = false;
    return new Job(step, encoder, held == null ? wanted : held, wanted);
  }

  /** Returns the encoder, if it has brought the chip to a state. */
  private synchronized @Nullable Encoder keyReader() {
    return running && held != null && !isSame(encoder, broken) ? encoder : null;
  }

  /** Calls a driver, and tells a failure of the bus from one of the driver. */
  private <T> void attempt(
      Encoder with,
      BusTurn turn,
      BusTurn.BusCall<T> call,
      Consumer<T> done,
      Consumer<HealthProblem> failed) {
    T result = null;
    Throwable thrown = null;
    try {
      result = call.call();
    } catch (IOException | RuntimeException | Error e) {
      thrown = e;
    }
    if (!turn.leaveDriver()) {
      return;
    }
    Optional<HealthProblem> busFailure = turn.takeBusFailure();
    if (busFailure.isPresent() || thrown instanceof IOException) {
      failed.accept(
          busFailure.isPresent() ? busFailure.get() : failureOf(with, requireNonNull(thrown)));
      connection.reset(turn);
    } else if (thrown != null) {
      driverFailed(with.driver(), PluginException.threw(thrown));
    } else {
      done.accept(requireNonNull(result));
    }
  }

  /** The bus has carried every byte, so this I/O error is the driver's own. */
  private static HealthProblem failureOf(Encoder encoder, Throwable thrown) {
    return HealthProblem.of(ProblemKind.CHIP, FailureMode.FAILED, Words.cause(thrown))
        .blaming(encoder.driver().pluginOrigin().plugin());
  }

  private Link linkFor(Encoder to, BusTurn turn) throws IOException {
    return turn.linkFor(connection.open(turn), lines, to.driver(), traffic);
  }

  private Job send(Job job, BusTurn turn) throws IOException {
    Link link = linkFor(job.encoder(), turn);
    Chip chip = job.encoder().chip();
    if (job.step() != Step.UPDATE) {
      turn.run(connection.open(turn)::forget);
    }
    if (job.step() == Step.VERIFY_AND_REFRESH) {
      verify(chip, link, job.held(), turn);
    }
    switch (job.step()) {
      case INITIALIZE -> chip.initialize(link, job.wanted());
      case REFRESH, VERIFY_AND_REFRESH -> chip.refresh(link, job.wanted());
      case UPDATE -> chip.update(link, job.held(), job.wanted());
    }
    return job;
  }

  private void verify(Chip chip, Link link, ChipState expected, BusTurn turn) {
    try {
      if (!chip.verify(link, expected)) {
        traffic.mismatches.incrementAndGet();
        events.mismatched();
      }
    } catch (IOException e) {
      // Not every adapter can read. If the chip is really gone, the refresh will say so.
      turn.takeBusFailure();
    }
  }

  private void sent(Job job) {
    boolean changed;
    synchronized (this) {
      changed = !isReached();
      notYetWritten = false;
      if (!job.wanted().equals(held)) {
        traffic.frames.incrementAndGet();
      }
      held = isSame(job.encoder(), encoder) ? job.wanted() : null;
      running = true;
      failure = null;
      backOff = FIRST_RETRY;
      askForTurn();
    }
    if (changed) {
      events.healthChanged();
    }
  }

  private void failed(HealthProblem cause) {
    boolean changed;
    synchronized (this) {
      changed = !cause.equals(failure);
      failure = cause;
      running = false;
      held = null;
      if (!isStopped()) {
        backingOff = true;
        retry.within(backOff);
        backOff = Collections.min(List.of(backOff.multipliedBy(2), LONGEST_RETRY));
      }
    }
    traffic.errors.incrementAndGet();
    if (changed) {
      events.healthChanged();
    }
  }

  private synchronized void retryNow() {
    backingOff = false;
    askForTurn();
  }

  private void askForTurn() {
    if (needsTurn()) {
      queue.enqueue(this);
    }
  }

  private synchronized boolean needsTurn() {
    return (hasToSend() || (polling.due() != null && keyReader() != null)) && !isClosed();
  }

  private boolean hasToSend() {
    return encoder != null
        && !backingOff
        && !isSame(encoder, broken)
        && (refreshDue || !wanted.equals(held));
  }

  // By identity, since equals would run a plug-in's code under the lock.
  @SuppressWarnings("ReferenceEquality")
  private static boolean isSame(@Nullable Encoder one, @Nullable Encoder other) {
    return one == other;
  }
}

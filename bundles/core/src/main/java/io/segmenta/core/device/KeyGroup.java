package io.segmenta.core.device;

import io.segmenta.api.display.KeyPress;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.core.bus.KeyScan;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keys that are read together: those of a chip, or a display's buttons. */
final class KeyGroup implements KeyScan {
  /** The wait while a key moves, after which the next reading confirms a release. */
  private static final Duration SHORTEST_WAIT = Debouncer.UP_TIME;

  /** The part of a tap that is left for a thread that wakes late. */
  private static final Duration MARGIN = Duration.ofMillis(4);

  /** Nobody knows what the keys did in a longer gap between two readings. */
  private static final Duration LONGEST_GAP = Duration.ofSeconds(1);

  /** A chip that goes offline fails once, and its outage is reported as such. */
  private static final int FAILURES_TO_REPORT = 3;

  /**
   * What is read.
   *
   * @param kind the word for these keys in a problem
   * @param bits each key's bit in a reading
   * @param scanTime the time between readings, of a chip that debounces by itself
   * @param shortestTap what must not be missed
   */
  record Wiring(
      String kind, Map<String, Integer> bits, Optional<Duration> scanTime, Duration shortestTap) {
    static Wiring ofButtons(Map<String, Integer> bits) {
      return new Wiring("buttons", bits, Optional.empty(), Duration.ofMillis(20));
    }

    /** A chip's keys take milliseconds to read, so they are read less often than buttons. */
    static Wiring ofChip(Map<String, Integer> bits, Optional<Duration> scanTime) {
      return new Wiring("keys", bits, scanTime, Duration.ofMillis(40));
    }
  }

  private final String display;
  private final Wiring wiring;
  private final DeviceContext context;
  private final KeyEvents events;
  private final Map<String, Debouncer> keys = new LinkedHashMap<>();
  private long lastReading;
  private long dueAt;
  private int failures;
  private @Nullable Problem reported;
  private boolean closed;

  KeyGroup(String display, Wiring wiring, DeviceContext context, KeyEvents events) {
    this.display = display;
    this.wiring = wiring;
    this.context = context;
    this.events = events;
    wiring.bits().keySet().forEach(it -> keys.put(it, new Debouncer(wiring.scanTime().isEmpty())));
  }

  Wiring wiring() {
    return wiring;
  }

  @Override
  public Duration read(long down) {
    debounce(down).forEach(this::tell);
    synchronized (this) {
      Duration wait = wiring.scanTime().orElseGet(this::nextWait);
      dueAt = lastReading + wait.toNanos();
      return wait;
    }
  }

  @Override
  public synchronized Duration failed(String cause) {
    failures = Math.min(failures + 1, FAILURES_TO_REPORT);
    if (failures < FAILURES_TO_REPORT || closed) {
      return wiring.scanTime().orElse(SHORTEST_WAIT);
    }
    if (reported == null) {
      reported = Problem.of(display, "its " + wiring.kind() + " cannot be read: " + cause);
      context.problems().report(reported);
      context
          .health()
          .raise(
              this,
              HealthProblem.of(ProblemKind.CHIP, FailureMode.FAILED, reported.message())
                  .onDisplay(display));
    }
    return LONGEST_GAP;
  }

  /** Clears its problem, and ignores a reading that is still under way. */
  synchronized void close() {
    closed = true;
    clearProblem();
  }

  private synchronized Map<String, Debouncer.Event> debounce(long down) {
    long now = context.time().nanos();
    if (closed || now - lastReading >= LONGEST_GAP.toNanos()) {
      keys.values().forEach(Debouncer::forget);
    }
    lastReading = now;
    failures = 0;
    clearProblem();
    Map<String, Debouncer.Event> happened = new LinkedHashMap<>();
    keys.forEach(
        (name, key) -> {
          Debouncer.Event event =
              key.read((down >> wiring.bits().getOrDefault(name, 0) & 1) == 1, now);
          if (event != Debouncer.Event.NONE) {
            happened.put(name, event);
          }
        });
    return happened;
  }

  private void tell(String key, Debouncer.Event event) {
    if (event == Debouncer.Event.DOWN) {
      events.wentDown(key);
    } else {
      events.pressed(key, event == Debouncer.Event.HOLD ? KeyPress.HOLD : KeyPress.PRESS);
    }
  }

  private void clearProblem() {
    if (reported != null) {
      context.problems().mended(reported);
      context.health().clear(this);
      reported = null;
    }
  }

  /**
   * A press takes two readings, so idle keys are read just often enough for the shortest tap to
   * span two. Each reading is assumed to take as long as the last.
   */
  private Duration nextWait() {
    long reading = Math.max(0, lastReading - dueAt);
    long untilConfirmation = Math.max(0, Debouncer.DOWN_TIME.toNanos() - reading);
    if (keys.values().stream().anyMatch(Debouncer::isGoingDown)) {
      return Duration.ofNanos(untilConfirmation);
    }
    Duration spare = wiring.shortestTap().minus(MARGIN).minusNanos(2 * reading + untilConfirmation);
    boolean atRest = keys.values().stream().allMatch(Debouncer::isAtRest);
    return atRest && spare.compareTo(SHORTEST_WAIT) > 0 ? spare : SHORTEST_WAIT;
  }
}

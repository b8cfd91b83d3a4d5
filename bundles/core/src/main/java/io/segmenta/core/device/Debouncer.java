package io.segmenta.core.device;

import java.time.Duration;

/** Turns the readings of one key into presses and holds. */
final class Debouncer {
  /** Longer than a spike on a long wire, and short, since the user waits for it. */
  static final Duration DOWN_TIME = Duration.ofMillis(3);

  /** Longer than contacts bounce. */
  static final Duration UP_TIME = Duration.ofMillis(15);

  private static final Duration HOLD_TIME = Duration.ofSeconds(1);

  enum Event {
    NONE,
    DOWN,
    PRESS,
    HOLD
  }

  private enum State {
    UP,
    DOWN,
    /**
     * It has been held, or nobody saw it go down, as when it is jammed. Nothing counts until its
     * release.
     */
    IGNORED
  }

  private final boolean bounces;
  private State state = State.IGNORED;
  private boolean wasDown = true;
  private long changedAt;
  private long pressedAt;

  /**
   * @param bounces whether a change counts only once it has lasted
   */
  Debouncer(boolean bounces) {
    this.bounces = bounces;
  }

  /** Drops a press of which readings are missing, since its length can no longer be told. */
  void forget() {
    state = State.IGNORED;
    wasDown = true;
  }

  /** Tells whether the key reads as down, and that is yet to be confirmed. */
  boolean isGoingDown() {
    return wasDown && state == State.UP;
  }

  /** Tells whether the key is up, or jammed, and its last reading has confirmed that. */
  boolean isAtRest() {
    return state == (wasDown ? State.IGNORED : State.UP);
  }

  Event read(boolean down, long now) {
    if (down != wasDown) {
      wasDown = down;
      changedAt = now;
    }
    if (bounces && now - changedAt < (down ? DOWN_TIME : UP_TIME).toNanos()) {
      return Event.NONE;
    }
    State before = state;
    if (!down) {
      state = State.UP;
      return before == State.DOWN ? Event.PRESS : Event.NONE;
    }
    if (before == State.UP) {
      state = State.DOWN;
      pressedAt = changedAt;
      return Event.DOWN;
    }
    if (before == State.DOWN && now - pressedAt >= HOLD_TIME.toNanos()) {
      state = State.IGNORED;
      return Event.HOLD;
    }
    return Event.NONE;
  }
}

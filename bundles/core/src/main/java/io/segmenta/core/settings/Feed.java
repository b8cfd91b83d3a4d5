package io.segmenta.core.settings;

import io.segmenta.api.layout.Value;
import java.time.Duration;
import java.util.Optional;

/**
 * Where a part's values come from besides commands, and how long they last.
 *
 * @param inherited true for a page's entry that only restyles the value of the display's own
 */
public record Feed(
    Optional<Value> initial,
    Optional<Source> source,
    Optional<ClockFormat> clock,
    Optional<Duration> staleAfter,
    boolean inherited) {

  static final Feed COMMANDS =
      new Feed(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), false);

  static Feed fixed(Optional<Value> value) {
    return new Feed(value, Optional.empty(), Optional.empty(), Optional.empty(), false);
  }

  /** Tells whether its value would turn wrong on a glass that nothing updates. */
  public boolean isPerishable() {
    return source.isPresent() || clock.isPresent() || staleAfter.isPresent();
  }
}

package io.segmenta.core.settings;

import io.segmenta.api.layout.Value;
import io.segmenta.core.value.definition.Definition;
import java.time.Duration;
import java.util.Optional;

/**
 * Where a part's values come from besides commands, and how long they last.
 *
 * @param inherited true for a page's entry that only restyles the value of the display's own
 * @param isCopy true for such an entry with no formula of its own, whose faults the display's has
 *     too
 */
public record Feed(
    Optional<Value> initial,
    Optional<Definition> followed,
    Optional<Duration> staleAfter,
    boolean inherited,
    boolean isCopy) {
  static final Feed COMMANDS = fixed(Optional.empty());

  static Feed fixed(Optional<Value> value) {
    return new Feed(value, Optional.empty(), Optional.empty(), false, false);
  }

  /** Returns a text that changes when the part comes to show another thing. */
  public String subject() {
    return followed.map(Definition::subject).orElse("");
  }
}

package io.segmenta.core.content;

import io.segmenta.api.display.Update;
import io.segmenta.api.layout.Value;
import io.segmenta.core.commands.PageCommand;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.reading.Age;
import java.util.List;

/**
 * A page that a command has made.
 *
 * @param at when it was last set
 * @param restored true if it came from the disk, so that only the system time can tell its age
 */
public record RuntimePage(String name, PageCommand command, Moment at, boolean restored) {
  boolean hasEnded(Moment now) {
    return now.nanos() >= endsAt(now);
  }

  /** Returns when to look whether it has ended. */
  long nextCheck(Moment now) {
    return restored && command.lifetime().isPresent()
        ? Math.min(endsAt(now), now.nextClockCheck())
        : endsAt(now);
  }

  /** Returns one of its values as a command that is as old as the page. */
  Command commandOf(Value value) {
    return new Command(value, "", "", at, restored);
  }

  /** Tells whether it differs from another in nothing but its age. */
  boolean repeats(RuntimePage other) {
    return facts().equals(other.facts());
  }

  private List<Object> facts() {
    Update content = command.content();
    return List.of(
        name,
        content.mainField(),
        content.fields(),
        content.icons(),
        content.bars(),
        content.blink(),
        command.turn(),
        command.lifetime());
  }

  private long endsAt(Moment now) {
    Age age = commandOf(Value.NONE).age();
    return command.lifetime().map(lifetime -> age.reaches(lifetime, now)).orElse(Time.NEVER);
  }
}

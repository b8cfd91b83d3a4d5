package io.segmenta.core.content;

import io.segmenta.api.layout.Value;
import io.segmenta.core.settings.Feed;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.Change;
import io.segmenta.core.value.reading.Age;
import io.segmenta.core.value.reading.Reading;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Holds the command of one field, icon or bar. Between that and a followed value the latest wins.
 */
final class Slot {
  /** What a part is to show, and whether that is a followed value. */
  record Held(Reading reading, boolean followed) {}

  private final Age created;
  private @Nullable Command command;
  private long savedAt;

  Slot(long now, @Nullable Command command) {
    this.created = Age.startingAt(now);
    this.command = command;
    this.savedAt = command == null ? now : command.at().nanos();
  }

  Optional<Command> command() {
    return Optional.ofNullable(command);
  }

  /** Takes a command, and tells whether that is worth a write to the disk. */
  boolean command(Value value, Feed feed, @Nullable Reading followed, Moment now) {
    boolean repeated = command != null && command.value().equals(value);
    String covered = followed != null && isCalculated(feed) ? followed.value().written() : "";
    command = new Command(value, feed.subject(), covered, now, false);
    // A saved time that lags only makes a restored value go stale early.
    long lagLimit = feed.staleAfter().map(limit -> limit.toNanos() / 2).orElse(Time.NEVER);
    if (repeated && now.nanos() - savedAt < lagLimit) {
      return false;
    }
    savedAt = now.nanos();
    return true;
  }

  /** Drops the command if a followed value is newer, and tells whether it did. */
  boolean dropIfOlderThan(Change change, Feed feed) {
    Reading reading = change.reading();
    if (command == null
        || !(change.news()
            || (isCalculated(feed)
                && reading.isKnown()
                && !reading.value().written().equals(command.covered())))) {
      return false;
    }
    command = null;
    return true;
  }

  /**
   * Drops a command from before the part followed what it does now: it could pass for a reading.
   */
  void dropIfSourceChanged(Feed feed) {
    if (command != null && !feed.subject().isEmpty() && !command.subject().equals(feed.subject())) {
      command = null;
    }
  }

  Held read(Feed feed, @Nullable Reading followed, Moment now) {
    Age age = command == null ? created : command.age();
    boolean stale = now.nanos() >= staleAt(feed, now);
    if (command != null && !stale) {
      return new Held(Reading.of(command.value(), Optional.of(age)), false);
    }
    boolean initialShows =
        followed != null && followed.isWaiting() && feed.initial().isPresent() && !stale;
    if (followed != null && !initialShows && (command == null || followed.isKnown())) {
      return new Held(followed, true);
    }
    return new Held(
        stale
            ? Reading.absent(age.stale(feed.staleAfter().orElseThrow(), now))
            : Reading.of(feed.initial().orElse(Value.BLANK), Optional.of(age)),
        false);
  }

  /** Returns when its command or its initial value goes stale, if that is still to come. */
  long nextChange(Feed feed, Moment now) {
    boolean onlyFollows =
        command == null && feed.followed().isPresent() && feed.initial().isEmpty();
    long staleAt = onlyFollows ? Time.NEVER : staleAt(feed, now);
    if (staleAt <= now.nanos() || staleAt == Time.NEVER) {
      return Time.NEVER;
    }
    // The age of a command from the disk goes by the system clock.
    return command != null && command.restored()
        ? Math.min(staleAt, now.nextClockCheck())
        : staleAt;
  }

  private long staleAt(Feed feed, Moment now) {
    return feed.staleAfter().isEmpty()
        ? Time.NEVER
        : (command == null ? created : command.age()).reaches(feed.staleAfter().get(), now);
  }

  // Clocks and formulas can change with no message.
  private static boolean isCalculated(Feed feed) {
    return feed.followed().filter(it -> it.selection().isEmpty()).isPresent();
  }
}

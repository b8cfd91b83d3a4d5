package io.segmenta.core.content;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.layout.Value;
import io.segmenta.core.settings.Feed;
import io.segmenta.core.settings.Source;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Holds the latest value of one field, icon or bar, and knows when that goes stale. */
final class Slot {
  private static final String CLOCK = "clock";

  private final long createdAt;
  private @Nullable Reading reading;
  private @Nullable Value lastTime;
  private long savedAt;

  Slot(long now, @Nullable Reading reading) {
    this.createdAt = now;
    this.reading = reading;
    this.savedAt = reading == null ? now : reading.at().nanos();
  }

  Optional<Reading> reading() {
    return Optional.ofNullable(reading);
  }

  /** Takes a command, and tells whether that is worth a write to the disk. */
  boolean command(Value value, Feed feed, Moment now) {
    boolean repeated = holdsCommand() && requireNonNull(reading).value().equals(value);
    reading =
        new Reading(value, true, sourceOf(feed), reading == null ? 0 : reading.seen(), now, false);
    // A saved time that lags only makes a restored value go stale early.
    long lagLimit = feed.staleAfter().map(limit -> limit.toNanos() / 2).orElse(Time.NEVER);
    if (repeated && now.nanos() - savedAt < lagLimit) {
      return false;
    }
    savedAt = now.nanos();
    return true;
  }

  void follow(Value value, Source source, long fingerprint, Moment now) {
    reading = new Reading(value, false, source.toString(), fingerprint, now, false);
  }

  boolean holdsCommand() {
    return reading != null && reading.isCommand();
  }

  boolean holdsFollowed() {
    return reading != null && !reading.isCommand();
  }

  /** Drops a value from before the slot followed what it does now: it could pass for a new one. */
  void keepOnlyFrom(Feed feed) {
    String source = sourceOf(feed);
    boolean justCommands = source.isEmpty() && holdsCommand();
    if (reading != null && !justCommands && !reading.source().equals(source)) {
      reading = null;
    }
    lastTime = null;
  }

  /** Returns what to show. A clock's tick counts as a newer value than any command before it. */
  Value read(Feed feed, Moment now) {
    if (feed.clock().isPresent()) {
      Value time = feed.clock().get().read(now);
      if (!time.equals(lastTime) || !holdsCommand() || isStale(feed, now)) {
        reading = new Reading(time, false, CLOCK, 0, now, false);
      }
      lastTime = time;
    }
    if (isStale(feed, now)) {
      return Value.NONE;
    }
    if (reading != null) {
      return reading.value();
    }
    return feed.initial().orElse(feed.source().isPresent() ? Value.NONE : Value.BLANK);
  }

  boolean isStale(Feed feed, Moment now) {
    if (feed.staleAfter().isEmpty()) {
      return false;
    }
    // A board without a battery learns only later how long it was switched off.
    return now.nanos() >= staleAt(feed)
        || (reading != null
            && reading.restored()
            && reading.at().wall().plus(feed.staleAfter().get()).isBefore(now.wall()));
  }

  /** Returns when {@link #read} next changes by itself. */
  long nextChange(Feed feed, Moment now) {
    long tick = feed.clock().isPresent() ? feed.clock().get().nextTick(now) : Time.NEVER;
    return isStale(feed, now) ? tick : Math.min(tick, staleAt(feed));
  }

  private static String sourceOf(Feed feed) {
    return feed.source().map(Source::toString).orElse("");
  }

  private long staleAt(Feed feed) {
    long since = reading == null ? createdAt : reading.at().nanos();
    return feed.staleAfter().isPresent() ? since + feed.staleAfter().get().toNanos() : Time.NEVER;
  }
}

package io.segmenta.core.value.reading;

import io.segmenta.core.time.Moment;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.support.text.Durations;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;

/**
 * When a reading came about.
 *
 * @param since on the monotonic clock
 * @param notAfter a system time that makes it older still: its own stamp, or one from the disk
 */
public record Age(long since, Optional<Instant> notAfter) {
  /** More than any {@code stale-after}, so that an age which cannot be told counts as too old. */
  private static final Duration UNKNOWN = Duration.ofDays(3651);

  public static Age startingAt(long nanos) {
    return new Age(nanos, Optional.empty());
  }

  /** Returns the age of something that may be of any age. */
  public static Age unknown(long now) {
    return startingAt(now - UNKNOWN.toNanos());
  }

  /** Returns the age of something that the disk dates like this, and that was so old when saved. */
  public static Age restored(Instant then, Duration whenSaved, Moment now) {
    Duration passed = Duration.between(then, now.wall());
    boolean known = now.wallIsSet() && !passed.isNegative();
    long nanos = known ? Math.max(capped(passed), capped(whenSaved)) : UNKNOWN.toNanos();
    // A board without a battery learns only later how long it was switched off.
    return new Age(now.nanos() - nanos, Optional.of(then));
  }

  /** Returns the age of something that came about at a system time in the past. */
  public static Age since(Instant then, Moment now) {
    return new Age(now.nanos() - capped(Duration.between(then, now.wall())), Optional.of(then));
  }

  public Age stamped(Optional<Instant> stamp) {
    return stamp.isPresent() && notAfter.filter(it -> it.isBefore(stamp.get())).isEmpty()
        ? new Age(since, stamp)
        : this;
  }

  public long nanosAt(Moment now) {
    long elapsed = now.nanos() - since;
    return notAfter.isEmpty()
        ? elapsed
        : Math.max(elapsed, capped(Duration.between(notAfter.get(), now.wall())));
  }

  /** Returns the age, unless it cannot be told. */
  public Optional<Duration> at(Moment now) {
    return Optional.of(Duration.ofNanos(nanosAt(now))).filter(age -> age.compareTo(UNKNOWN) < 0);
  }

  /** Returns when, on the monotonic clock, it is this old. */
  public long reaches(Duration limit, Moment now) {
    return now.nanos() + limit.toNanos() - nanosAt(now);
  }

  /** Says since when it has been older than a limit. */
  public Absence stale(Duration limit, Moment now) {
    Optional<Duration> age = at(now);
    if (age.isEmpty()) {
      return Absence.of(Absence.Kind.STALE, "stale: its age is unknown");
    }
    if (!now.wallIsSet()) {
      return Absence.of(
          Absence.Kind.STALE, "stale: nothing new for more than " + Durations.format(limit));
    }
    Instant since = now.wall().minus(age.get()).plus(limit);
    String local =
        LocalDateTime.ofInstant(since, ZoneId.systemDefault())
            .format(DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT));
    return Absence.of(Absence.Kind.STALE, "stale since " + local);
  }

  private static long capped(Duration age) {
    return age.isNegative() ? 0 : (age.compareTo(UNKNOWN) < 0 ? age : UNKNOWN).toNanos();
  }
}

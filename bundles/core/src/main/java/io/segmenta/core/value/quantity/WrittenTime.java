package io.segmenta.core.value.quantity;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A time as a device wrote it. It has several readings if it lies in the hour that autumn repeats,
 * or leaves out its day or year.
 *
 * @param readings at least one, from the earliest
 */
public record WrittenTime(List<Instant> readings) {
  /** How far a device's clock may differ from ours before the other reading is the likelier one. */
  private static final Duration CLOCK_ERROR = Duration.ofMinutes(5);

  static WrittenTime of(Instant time) {
    return new WrittenTime(List.of(time));
  }

  static WrittenTime of(List<LocalDateTime> times, ZoneId zone) {
    return new WrittenTime(
        times.stream()
            .map(time -> time.atZone(zone))
            .flatMap(
                time ->
                    Stream.of(time.withEarlierOffsetAtOverlap(), time.withLaterOffsetAtOverlap()))
            .map(ZonedDateTime::toInstant)
            .distinct()
            .sorted()
            .toList());
  }

  public Instant earliest() {
    return readings.get(0);
  }

  /** Reads it as the time of something that had happened when the message came. */
  public Instant asPast(Instant arrival) {
    Instant limit = arrival.plus(CLOCK_ERROR);
    return readings.stream()
        .filter(it -> !it.isAfter(limit))
        .reduce((first, second) -> second)
        .orElse(earliest());
  }

  /** Reads it as the time of something that was still to happen when the message came. */
  public Instant asFuture(Instant arrival) {
    return firstAfter(arrival.minus(CLOCK_ERROR)).orElse(readings.get(readings.size() - 1));
  }

  public Optional<Instant> firstAfter(Instant time) {
    return readings.stream().filter(it -> it.isAfter(time)).findFirst();
  }
}

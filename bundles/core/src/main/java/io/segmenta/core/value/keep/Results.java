package io.segmenta.core.value.keep;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Works out what a tally amounts to at some time, and leaves it as it is. */
final class Results {
  private Results() {}

  static Optional<Result> of(Keep keep, Tally kept, long time) {
    Tally tally = kept.copy();
    Hold hold = tally.hold();
    long now = hold == null ? time : Math.max(time, hold.from());
    tally.advance(now);
    Slices slices = tally.slices();
    slices.trim(now);
    long start = slices.startOf(now);
    if (keep.previous()) {
      return Optional.ofNullable(slices.find(keep.span().oldestSlice(start)))
          .filter(Slice::hasReading)
          .flatMap(slice -> result(keep.statistic(), List.of(slice), null, slice.whole()));
    }
    BigDecimal held = hold != null && tally.holdsAt(now) ? hold.number() : null;
    if (held != null) {
      slices.put(slices.at(now));
    }
    List<Slice> counting = new ArrayList<>(slices.all());
    if (keep.span() instanceof Period) {
      counting.removeIf(slice -> slice.start() != start);
    }
    if (counting.isEmpty()) {
      return Optional.empty();
    }
    Slice first = counting.get(0);
    long edge = start;
    if (keep.span() instanceof Window window) {
      edge = now - window.length();
      counting.set(0, cut(keep.statistic(), window, first, edge));
    } else if (keep.span() instanceof Period period && period.isEndless()) {
      edge = first.since();
    }
    return result(keep.statistic(), counting, held, tally.missesNothingSince(edge, first, now));
  }

  /**
   * Leaves out the share of a slice before the window's edge, so a steady load gives no sawtooth.
   */
  private static Slice cut(Statistic statistic, Window window, Slice slice, long edge) {
    BigDecimal sum = slice.number();
    if (!statistic.isWeightedByTime() || sum == null || edge <= slice.since()) {
      return slice;
    }
    long millis = Math.min(slice.millis(), window.sliceEnd(slice.start()) - edge);
    BigDecimal rest =
        sum.multiply(BigDecimal.valueOf(millis))
            .divide(BigDecimal.valueOf(slice.millis()), Digits.READING);
    return new Slice(slice.start(), edge, rest, millis, slice.hasReading(), slice.whole());
  }

  /** Joins slices. Until they have a number of their own, the one that holds stands in. */
  private static Optional<Result> result(
      Statistic statistic, List<Slice> slices, @Nullable BigDecimal held, boolean whole) {
    BigDecimal joined = null;
    long millis = 0;
    for (Slice slice : slices) {
      joined = statistic.combine(joined, slice.number());
      millis += slice.millis();
    }
    BigDecimal number =
        switch (statistic) {
          case MIN, MAX -> joined == null ? held : joined;
          case MEAN ->
              joined == null || millis == 0
                  ? held
                  : joined.divide(BigDecimal.valueOf(millis), Digits.READING).stripTrailingZeros();
          case CHANGE, INCREASE -> joined == null ? BigDecimal.ZERO : joined;
          case INTEGRAL -> joined == null ? BigDecimal.ZERO : joined.movePointLeft(3);
        };
    Instant since = Instant.ofEpochMilli(slices.get(0).since());
    return Optional.ofNullable(number).map(it -> new Result(it, whole, since));
  }
}

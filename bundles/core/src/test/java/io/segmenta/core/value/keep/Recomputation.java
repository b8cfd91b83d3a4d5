package io.segmenta.core.value.keep;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.DoubleStream;

/** Remembers every reading of one source, and works each result out from them all. */
final class Recomputation {
  /** A reading, and whether the source had no value at some time since the one before. */
  private record Read(long at, double number, boolean afterGap) {}

  /** A time in which the source had one number. */
  private record Held(long from, long to, double number) {}

  /** What a counter added between two readings. */
  private record Added(long from, long gapAt, long at, double amount) {}

  private final List<Read> reads = new ArrayList<>();
  private final List<Held> helds = new ArrayList<>();
  private final List<Added> additions = new ArrayList<>();
  private final List<Long> gaps = new ArrayList<>();
  private List<Read> lows = new ArrayList<>();
  private Read counted;
  private boolean hasValue;

  Recomputation copy() {
    Recomputation copy = new Recomputation();
    copy.reads.addAll(reads);
    copy.helds.addAll(helds);
    copy.additions.addAll(additions);
    copy.gaps.addAll(gaps);
    copy.lows = new ArrayList<>(lows);
    copy.counted = counted;
    copy.hasValue = hasValue;
    return copy;
  }

  /** Returns it without what came before some time, which is quicker to search. */
  Recomputation since(long time) {
    Recomputation recent = copy();
    recent.reads.removeIf(it -> it.at() < time);
    recent.helds.removeIf(it -> it.to() < time);
    recent.additions.removeIf(it -> it.at() < time);
    return recent;
  }

  boolean hasValue() {
    return hasValue;
  }

  void read(long at, double number) {
    Read read = new Read(at, number, !hasValue);
    reads.add(read);
    helds.add(new Held(at, at, number));
    hasValue = true;
    if (number == 0) {
      lows.clear();
    } else if (counted == null || number >= counted.number()) {
      count(counted, read);
    } else {
      if (!lows.isEmpty() && number < lows.get(lows.size() - 1).number()) {
        lows.clear();
      }
      if (lows.isEmpty() || number > lows.get(lows.size() - 1).number()) {
        lows.add(read);
      }
      if (lows.size() == 3) {
        count(lows.get(0), read);
      }
    }
  }

  /** Lets time pass, which the clock does not skip. */
  void pass(long from, long to) {
    if (hasValue && from < to) {
      helds.add(new Held(from, to, reads.get(reads.size() - 1).number()));
    }
  }

  void lapse(long at) {
    if (hasValue) {
      gaps.add(at);
    }
    hasValue = false;
  }

  boolean hasReading(long from, long to) {
    return reads.stream().anyMatch(it -> it.at() >= from && it.at() < to);
  }

  boolean hadValueAllTheTime(long from, long to) {
    return millis(from, to) == to - from;
  }

  /** Returns the result from one time until before another, for a period or a window. */
  double of(Statistic statistic, long from, long to, boolean window) {
    DoubleStream numbers =
        window
            ? helds.stream()
                .filter(it -> it.to() > from || it.from() >= from)
                .mapToDouble(Held::number)
            : reads.stream()
                .filter(it -> it.at() >= from && it.at() < to)
                .mapToDouble(Read::number);
    double latest = reads.get(reads.size() - 1).number();
    long millis = millis(from, to);
    return switch (statistic) {
      case MIN -> numbers.min().orElse(latest);
      case MAX -> numbers.max().orElse(latest);
      case MEAN -> millis == 0 ? latest : area(from, to) / millis;
      case INTEGRAL -> area(from, to) / 3_600_000;
      case CHANGE -> change(from, to);
      case INCREASE -> increase(from, to, window);
    };
  }

  /**
   * Returns the times within a range at which moving a window's edge can change a result's trend.
   */
  TreeSet<Long> turningPoints(long from, long to) {
    TreeSet<Long> points = new TreeSet<>(List.of(from, to));
    for (Held held : helds) {
      for (long time : new long[] {held.from(), held.from() + 1, held.to(), held.to() + 1}) {
        if (time > from && time < to) {
          points.add(time);
        }
      }
    }
    return points;
  }

  private void count(Read from, Read read) {
    if (from != null) {
      long gapAt = gaps.stream().filter(it -> it >= from.at()).findFirst().orElse(Long.MAX_VALUE);
      additions.add(new Added(from.at(), gapAt, read.at(), read.number() - from.number()));
    }
    counted = read;
    lows.clear();
  }

  private double increase(long from, long to, boolean window) {
    return additions.stream()
        .filter(it -> it.at() >= from && it.at() < to)
        .filter(
            it ->
                it.gapAt() == Long.MAX_VALUE || it.from() >= from || (window && it.gapAt() > from))
        .mapToDouble(Added::amount)
        .sum();
  }

  private double change(long from, long to) {
    List<Read> within = reads.stream().filter(it -> it.at() >= from && it.at() < to).toList();
    if (within.isEmpty()) {
      return 0;
    }
    Read first = within.get(0);
    double start =
        helds.stream()
            .filter(it -> it.from() < first.at() && it.to() > from)
            .mapToDouble(Held::number)
            .findFirst()
            .orElse(first.afterGap() ? first.number() : before(first));
    return within.get(within.size() - 1).number() - start;
  }

  private double before(Read read) {
    return helds.stream()
        .filter(it -> it.from() < read.at())
        .reduce((earlier, later) -> later)
        .map(Held::number)
        .orElse(read.number());
  }

  private double area(long from, long to) {
    return helds.stream().mapToDouble(it -> it.number() * overlap(it, from, to)).sum();
  }

  private long millis(long from, long to) {
    return helds.stream().mapToLong(it -> overlap(it, from, to)).sum();
  }

  private static long overlap(Held held, long from, long to) {
    return Math.max(0, Math.min(held.to(), to) - Math.max(held.from(), from));
  }
}

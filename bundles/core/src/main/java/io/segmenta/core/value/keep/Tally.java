package io.segmenta.core.value.keep;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sums readings up in slices. The time since the latest reading is added only when the next comes,
 * so a reading that is a little late still finds its place.
 */
final class Tally {

  private final Statistic statistic;
  private final Span span;
  private final Slices slices;
  private Counter counter;
  private @Nullable Hold hold;

  Tally(Statistic statistic, Span span) {
    this(statistic, span, new Slices(span, List.of()), Counter.NEW, null);
  }

  Tally(Statistic statistic, Span span, Slices slices, Counter counter, @Nullable Hold hold) {
    this.statistic = statistic;
    this.span = span;
    this.slices = slices;
    this.counter = counter;
    this.hold = hold;
  }

  Tally copy() {
    return new Tally(statistic, span, slices.copy(), counter, hold);
  }

  Slices slices() {
    return slices;
  }

  Counter counter() {
    return counter;
  }

  @Nullable Hold hold() {
    return hold;
  }

  boolean holdsAt(long time) {
    return hold != null && time < hold.until();
  }

  /**
   * Counts a reading in the slice of its time.
   *
   * @return whether a counter has got a new starting point by it
   */
  boolean count(BigDecimal number, long time, boolean jump) {
    advance(time);
    slices.put(slices.at(time).withReading().with(statistic, extreme(number)));
    if (statistic == Statistic.CHANGE) {
      changeTo(number, time);
    } else if (statistic == Statistic.INCREASE) {

      Counter.Step step = counter.read(number, slices.effective(time), jump);
      if (step.from() != null) {
        addDifference(step.from(), number, time);
      } else if (step.startsAnew() && !reachesBackTo(counter.counted(), time)) {
        slices.put(slices.at(time).countingFrom(slices.effective(time)));
      }
      counter = step.next();
      return step.startsAnew();
    }
    return false;
  }

  /** Counts a reading that is older than another which has counted. Only an extreme can use it. */
  void countLate(BigDecimal number, long time) {
    if (statistic.isExtreme()) {
      slices.put(slices.at(time).withReading().with(statistic, number));
    }
  }

  /** Lets a number hold from some time on, or from where the slices have got to. */
  void hold(BigDecimal number, long from, long until) {
    long start = holdWithoutBaseline(number, from, until);
    Baseline counted = counter.counted();
    if (statistic == Statistic.CHANGE) {
      changeTo(number, start);
    } else if (counted != null
        && counted.number().compareTo(number) == 0
        && counted.hasGap()
        && reachesBackTo(counted, start)) {
      // The counter has not moved during the gap.
      counter = Counter.at(number, slices.effective(start));
    }
  }

  /** Lets a number hold, but takes no difference from it. Returns when it starts to hold. */
  long holdWithoutBaseline(BigDecimal number, long from, long until) {
    long start = hold == null ? from : Math.max(from, hold.from());
    advance(start);
    boolean unbroken = hold != null && hold.until() >= start;
    long since = hold != null && unbroken ? hold.unbrokenSince() : slices.effective(start);
    hold = new Hold(number, start, Math.max(start, until), since);
    return start;
  }

  /** Notes when the source stops having a value. A gap that has begun stays. */
  void holdUntil(long until, long now) {
    if (hold != null && hold.until() > now) {
      hold = hold.endingAt(Math.max(hold.from(), until));
    }
  }

  /** Notes that nothing is known of the time right after a reading. */
  void interrupt(long time) {
    counter = counter.map(it -> it.interruptedAt(time));
  }

  /** Adds the time up to a moment to the slices. */
  void advance(long to) {
    Hold held = hold;
    if (held == null || to < held.from()) {
      return;
    }
    if (held.from() <= held.until() && held.until() < to) {
      interrupt(held.until());
    }
    long end = Math.min(to, held.until());
    long from = held.from();
    if (slices.startOf(from) < span.oldestSlice(slices.effective(to))) {
      from = span.oldestSlice(slices.effective(to));
    }
    while (from < end) {
      Slice slice = slices.at(from);
      long sliceEnd = span.sliceEnd(slice.start());
      long millis = Math.min(end, sliceEnd) - from;
      boolean endsWhole = sliceEnd <= end && missesNothingSince(slice.start(), slice, from);
      slices.put(slice.with(statistic, share(held.number(), millis)).heldFor(millis, endsWhole));
      from += millis;
    }
    hold = held.startingAt(to);
    slices.trim(to);
  }

  /** Follows a jump of the system clock. The time that it skips adds nothing. */
  void jump(long before, long now, boolean leavesGap) {
    advance(before);
    long shift = now < before ? slices.setBack(before, now) : 0;
    counter = counter.map(it -> it.movedBy(shift));
    Hold held = hold;
    if (held != null) {
      long until = Long.MIN_VALUE;
      if (held.until() > before) {
        until = held.until() == Long.MAX_VALUE ? held.until() : held.until() + now - before;
      } else {
        interrupt(Math.max(held.until(), before - 1) + shift);
      }
      long since = leavesGap ? slices.effective(now) : held.unbrokenSince();
      hold = new Hold(held.number(), now, until, since);
    }
  }

  /** Tells whether nothing is missing from some time until now, given the slice of that time. */
  boolean missesNothingSince(long start, Slice first, long now) {
    if (statistic.isDifference()) {
      return first.since() <= start && reachesBackTo(counter.counted(), now);
    }
    return hold != null && now < hold.until() && hold.unbrokenSince() <= start;
  }

  private void changeTo(BigDecimal number, long time) {
    Baseline last = counter.counted();
    if (last != null) {
      addDifference(last, number, time);
    }
    counter = Counter.at(number, slices.effective(time));
  }

  private void addDifference(Baseline from, BigDecimal number, long time) {
    if (!reachesBackTo(from, time)) {
      slices.put(slices.at(time).countingFrom(slices.effective(time)));
      return;
    }
    // What was added in a gap leaves a window together with the start of that gap.
    long at = from.hasGap() && span instanceof Window ? from.lastHeld() : time;
    slices.put(slices.at(at).with(statistic, number.subtract(from.number())));
  }

  /** Tells whether the difference from a baseline belongs to the period or window of some time. */
  private boolean reachesBackTo(@Nullable Baseline from, long time) {
    if (from == null || !from.hasGap()) {
      return from != null;
    }
    if (span instanceof Window) {
      return from.lastHeld() >= span.oldestSlice(time);
    }
    long known = statistic == Statistic.CHANGE ? from.lastHeld() : from.at();
    return slices.startOf(known) == slices.startOf(time);
  }

  private @Nullable BigDecimal extreme(BigDecimal number) {
    return statistic.isExtreme() ? number : null;
  }

  /** Returns what a number adds to a slice by holding in it. */
  private @Nullable BigDecimal share(BigDecimal number, long millis) {
    if (statistic.isWeightedByTime()) {
      return Digits.ofSum(number.multiply(BigDecimal.valueOf(millis)));
    }
    // A reading belongs to one period only, or yesterday's peak would be today's as well.
    return span instanceof Window ? extreme(number) : null;
  }
}

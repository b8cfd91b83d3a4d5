package io.segmenta.core.value.keep;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The slices of one kept value, oldest first. Time in which nothing counted has none. */
final class Slices {
  /** A clock that is set back by more than this is taken to have been wrong before. */
  static final long SMALL_SETBACK = Duration.ofDays(1).toMillis();

  private static final long NONE = Long.MIN_VALUE;

  private final Span span;
  private final List<Slice> slices;

  /** The start of a period that the clock has been set back out of, and that goes on meanwhile. */
  private long begunEarly = NONE;

  Slices(Span span, List<Slice> slices) {
    this.span = span;
    this.slices = new ArrayList<>(slices);
  }

  Slices copy() {
    Slices copy = new Slices(span, slices);
    copy.begunEarly = begunEarly;
    return copy;
  }

  List<Slice> all() {
    return slices;
  }

  /** Returns the start of the slice in which this time counts. */
  long startOf(long time) {
    return span.sliceStart(effective(time));
  }

  /** Returns a time, or just after the start of a period that has begun early and is not whole. */
  long effective(long time) {
    return time < begunEarly ? begunEarly + 1 : time;
  }

  @Nullable Slice find(long start) {
    int index = indexFrom(start);
    return index < slices.size() && slices.get(index).start() == start ? slices.get(index) : null;
  }

  /** Returns the slice of a time, old or new, as one that counts from then at the latest. */
  Slice at(long time) {
    long start = startOf(time);
    long since = effective(time);
    Slice known = find(start);
    if (known == null) {
      return Slice.empty(start, since);
    }
    return known.since() <= since ? known : known.countingFrom(since);
  }

  void put(Slice slice) {
    int index = indexFrom(slice.start());
    if (index < slices.size() && slices.get(index).start() == slice.start()) {
      slices.set(index, slice);
    } else {
      slices.add(index, slice);
    }
  }

  /** Drops what no result needs any more. */
  void trim(long now) {
    begunEarly = now < begunEarly ? begunEarly : NONE;
    slices.subList(0, indexFrom(span.oldestSlice(effective(now)))).clear();
  }

  /**
   * Follows a clock that has been set back. A window moves with it. A period does not turn back for
   * a small step, since yesterday's total would return.
   *
   * @return how far the slices have moved
   */
  long setBack(long before, long now) {
    if (span instanceof Window) {
      long shift = span.sliceStart(now) - span.sliceStart(before);
      slices.replaceAll(slice -> slice.movedBy(shift));
      return shift;
    }
    long latest = startOf(before);
    boolean stays = now < latest && now >= span.oldestSlice(latest) && latest - now < SMALL_SETBACK;
    begunEarly = stays ? latest : NONE;
    slices.removeIf(slice -> slice.start() > startOf(now));
    return 0;
  }

  /**
   * Fits the periods to the calendar of another time zone. One stays if all that it has counted
   * lies within the present period of that.
   */
  void fitToZone(long now) {
    if (span instanceof Period
        && slices.stream().anyMatch(slice -> span.sliceStart(slice.start()) != slice.start())) {
      Slice last = slices.get(slices.size() - 1);
      begunEarly = NONE;
      slices.clear();
      long start = span.sliceStart(now);
      if (last.since() >= start) {
        slices.add(
            new Slice(start, last.since(), last.number(), last.millis(), last.hasReading(), false));
      }
    }
  }

  /** Returns the index of the first slice that starts at this time or later. */
  private int indexFrom(long start) {
    int index = slices.size();
    while (index > 0 && slices.get(index - 1).start() >= start) {
      index--;
    }
    return index;
  }
}

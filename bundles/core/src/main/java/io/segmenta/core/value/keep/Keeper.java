package io.segmenta.core.value.keep;

import io.segmenta.core.time.Moment;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One kept value. It shields a {@link Tally} from spikes, replays, restarts, and a system clock
 * that jumps. Call {@link #moveTo} before the other methods.
 */
public final class Keeper {
  private static final long NEVER = Long.MIN_VALUE;

  /** A time that is worked out from an age may be off by this much. */
  private static final long JITTER = 500;

  /** A step of the clock up to this size is routine, and leaves a period whole. */
  private static final long ROUTINE_STEP = 2000;

  /** A smaller step forward is not worth a rollback to the checkpoint. */
  private static final long LEAST_CORRECTION = 60_000;

  /** For this long after a boot, or after a larger jump, the clock may turn out to be wrong. */
  private static final Duration CORRECTION_WINDOW = Duration.ofHours(1);

  /** How soon the disk needs what has changed, in rising order. */
  public enum SaveUrgency {
    NOT_NEEDED,
    ROUTINE,
    /** A counter goes on from another reading, which a crash must not undo. */
    NEW_BASELINE,
    AT_ONCE
  }

  /** How the last run ended and this one began. */
  enum Restart {
    /** The core was swapped, and its sources had their values all along. */
    SWAP,
    PROCESS,
    /** The machine has booted, so its clock may be yet to be corrected. */
    BOOT
  }

  /** The state before the clock became doubtful, to return to if a jump this way corrects it. */
  private record Checkpoint(KeeperState state, boolean forward, long expiresAt) {}

  /**
   * The first reading after a gap, which {@code max-step} may have had nothing to compare with.
   *
   * @param previous the last reading before the gap
   * @param without the tally before it counted
   */
  private record Unchecked(BigDecimal number, BigDecimal previous, Tally without) {
    /** Tells whether the source has gone on from the previous reading rather than from this one. */
    boolean isSpikeBeside(BigDecimal later) {
      return later.subtract(previous).abs().compareTo(number.subtract(previous).abs()) < 0;
    }
  }

  private Keep keep;
  private Tally tally;
  private String unit = "";
  private long lastReading = NEVER;
  private long lastStamp = NEVER;
  private long now = NEVER;
  private long jumpedFrom = NEVER;
  private long runningSince = NEVER;

  /** The last save before a crash, until a message has come that was published since. */
  private long savedBeforeCrash = NEVER;

  private @Nullable Unchecked unchecked;
  private @Nullable Moment lastMove;
  private Restart restart = Restart.PROCESS;
  private @Nullable Checkpoint checkpoint;
  private SaveUrgency saveUrgency = SaveUrgency.NOT_NEEDED;

  public Keeper(Keep keep) {
    this.keep = keep;
    tally = new Tally(keep.statistic(), keep.span());
  }

  Keeper(Keep keep, KeeperState saved, Restart restart, boolean crashed) {
    this(keep);
    this.restart = restart;
    load(saved);
    savedBeforeCrash = crashed && !isEmpty() ? saved.time() : NEVER;
  }

  /** Takes an edit that leaves the statistic and the span as they are. */
  void use(Keep edited) {
    keep = edited;
  }

  /** Lets time pass. While the clock is unset nothing counts, as if the gateway were off. */
  public void moveTo(Moment moment) {
    Moment last = lastMove;
    long before = now;
    jumpedFrom = NEVER;
    long expected = last == null ? now : now + (moment.nanos() - last.nanos()) / 1_000_000;
    if (checkpoint != null && moment.nanos() >= checkpoint.expiresAt()) {
      checkpoint = null;
    }
    if (!moment.wallIsSet()) {
      lastMove = null;
      now = expected;
      restart = restart == Restart.SWAP ? Restart.PROCESS : restart;
      return;
    }
    lastMove = moment;
    long wall = moment.wall().toEpochMilli();
    now = expected;
    if (before == NEVER) {
      now = wall;
      return;
    }
    tally.slices().fitToZone(before);
    if (last == null) {
      resume(wall, moment);
    } else if (Math.abs(wall - expected) > JITTER) {
      followJump(wall, moment);
    }
    now = wall;
    if (!isEmpty() && turnsLongPeriod(before, now)) {
      requestSave(SaveUrgency.AT_ONCE);
    }
  }

  /** Takes the source's present reading, or one that went stale before it came. */
  public void observe(Observation seen) {
    BigDecimal number = Digits.ofReading(seen.number());
    long at = isEmpty() && !seen.isNew() ? now : seen.at();

    if (seen.stamped() && at + JITTER < lastStamp) {
      countLate(number, at, seen.until());
      return;
    }
    if (seen.isNew() && !seen.stored()) {
      savedBeforeCrash = NEVER;
    }
    if (mayBeOfAnEarlierPeriod(at, seen)) {
      holdUncounted(number, at, seen.until());
    } else if (!isCounted(number, at, seen)) {
      count(number, at, seen);
      if (at >= runningSince && (seen.isNew() || at == now)) {
        tally.hold(number, at, seen.until());
        return;
      }
      // It holds no earlier than the gateway knew of it.
      if (!tally.holdsAt(now)) {
        tally.interrupt(at);
      }
    }
    if (seen.until() > now) {
      holdFromNow(number, seen.until());
    }
  }

  /** Notes that the source has no value, or none that may count. */
  public void noteGap() {
    // Nothing tells when, in the time that the clock has skipped, a stamped reading went stale.
    if (jumpedFrom != NEVER && jumpedFrom < now) {
      tally.interrupt(jumpedFrom);
    }
    tally.holdUntil(now, now);
  }

  /** Starts anew. */
  public void forget() {
    tally = new Tally(keep.statistic(), keep.span());
    unit = "";
    lastReading = NEVER;
    lastStamp = NEVER;
    savedBeforeCrash = NEVER;
    unchecked = null;
    checkpoint = null;
    requestSave(SaveUrgency.AT_ONCE);
  }

  public Optional<Result> result() {
    return Results.of(keep, tally, now);
  }

  /** Returns the unit that its readings are in, which is empty for none. */
  public String unit() {
    return unit;
  }

  public void useUnit(String symbol) {
    unit = symbol;
  }

  /** Returns the milliseconds until the result may change with no reading. */
  public long untilChange() {
    long start = tally.slices().startOf(now);
    long end = keep.span().sliceEnd(start);
    long length = end - start;
    if (keep.span() instanceof Window window) {
      length = window.length();
      end = Math.min(end, window.sliceEnd(window.oldestSlice(now)) + length);
    }
    if (keep.statistic().isWeightedByTime() && !keep.previous() && tally.holdsAt(now)) {
      long tick = Math.max(1, Math.min(10, length / 900_000)) * 1000;
      end = Math.min(end, now - now % tick + tick);
    }
    return end - now;
  }

  /** Returns how soon the disk needs what has changed since the last call. */
  public SaveUrgency takeSaveUrgency() {
    if (keep.statistic().isWeightedByTime() && tally.holdsAt(now)) {
      requestSave(SaveUrgency.ROUTINE);
    }
    SaveUrgency due = saveUrgency;
    saveUrgency = SaveUrgency.NOT_NEEDED;
    return due;
  }

  public boolean isEmpty() {
    return lastReading == NEVER;
  }

  /** Returns what a later run is to start from. */
  KeeperState saved(Moment moment) {
    if (lastMove != null) {
      moveTo(moment);
    }
    // A clock that is far behind must not cost the totals, however often the gateway restarts.
    return checkpoint != null && checkpoint.state().time() - now > Slices.SMALL_SETBACK
        ? checkpoint.state()
        : state();
  }

  private KeeperState state() {
    return new KeeperState(
        unit, now, lastReading, List.copyOf(tally.slices().all()), tally.counter(), tally.hold());
  }

  private void load(KeeperState saved) {
    Slices slices = new Slices(keep.span(), saved.slices());
    tally = new Tally(keep.statistic(), keep.span(), slices, saved.counter(), saved.hold());
    unchecked = null;
    unit = saved.unit();
    lastReading = saved.lastReading();
    lastStamp = lastReading;
    now = saved.time();
  }

  /** Goes on after a time in which nothing was counted. */
  private void resume(long wall, Moment moment) {
    if (restart != Restart.SWAP) {
      noteGap();
      runningSince = wall;
    }
    // A replay from before then that has not counted was refused, as by max-step.
    lastReading = isEmpty() ? NEVER : Math.max(lastReading, now);
    long reached = state().reached();
    if (restart == Restart.BOOT || wall < reached) {
      checkpoint = new Checkpoint(state(), true, moment.nanos() + CORRECTION_WINDOW.toNanos());
    }
    if (wall < reached) {
      jump(keep.span() instanceof Window ? now : reached, wall);
    }
    restart = Restart.PROCESS;
  }

  private void followJump(long wall, Moment moment) {
    boolean forward = wall > now;
    boolean large = Math.abs(wall - now) > CORRECTION_WINDOW.toMillis();
    Checkpoint earlier = checkpoint;
    boolean corrects =
        earlier != null
            && earlier.forward() == forward
            && wall >= earlier.state().reached()
            && (large || wall - now > LEAST_CORRECTION);
    if (earlier != null && corrects) {
      checkpoint = null;
      long present = keep.span().sliceStart(wall);
      if (tally.slices().startOf(now) != present
          || keep.span().sliceStart(earlier.state().reached()) != present) {
        // What was counted under the wrong clock has gone into the wrong period.
        load(earlier.state());
        noteGap();
        runningSince = wall;
        requestSave(SaveUrgency.AT_ONCE);
        return;
      }
    } else if (large && (earlier == null || earlier.forward() == forward)) {
      checkpoint = new Checkpoint(state(), !forward, moment.nanos() + CORRECTION_WINDOW.toNanos());
    }
    jump(now, wall);
  }

  private void jump(long from, long to) {
    tally.jump(from, to, Math.abs(to - from) > ROUTINE_STEP);
    unchecked = null;
    jumpedFrom = from;
    // The age of the latest reading goes on, so its time moves with the clock.
    lastReading = isEmpty() ? NEVER : to;
    lastStamp = Math.min(lastStamp, to - Slices.SMALL_SETBACK);
    runningSince = Math.min(runningSince, to);
  }

  /** A retained reading with no stamp may have come in the minutes that a crash has cost. */
  private boolean mayBeOfAnEarlierPeriod(long at, Observation seen) {
    Span span = keep.span();
    return savedBeforeCrash != NEVER
        && seen.stored()
        && !seen.stamped()
        && savedBeforeCrash < (span instanceof Window ? span.oldestSlice(at) : span.sliceStart(at));
  }

  private boolean isCounted(BigDecimal number, long at, Observation seen) {
    Hold latest = tally.hold();
    if (isEmpty()) {
      return false;
    }
    boolean sameNumber = latest != null && latest.number().compareTo(number) == 0;
    boolean later = at > lastReading + JITTER;
    if (!seen.isNew()) {
      return !later && (sameNumber || at < now);
    }
    return sameNumber && (seen.stamped() ? at <= lastStamp : seen.stored());
  }

  private void count(BigDecimal number, long at, Observation seen) {
    boolean jump = seen.jump();
    if (jump && unchecked != null && unchecked.isSpikeBeside(number)) {
      tally = unchecked.without();
      jump = false;
      requestSave(SaveUrgency.NEW_BASELINE);
    }
    Hold latest = tally.hold();
    unchecked =
        latest == null || tally.holdsAt(at) || seen.jump()
            ? null
            : new Unchecked(number, latest.number(), tally.copy());
    Baseline before = tally.counter().counted();
    boolean newBaseline = tally.count(number, at, jump);
    Baseline after = tally.counter().counted();
    // Until the disk has a reading of the new day, a crash would cost all since midnight.
    boolean firstOfPeriod =
        after != null && (before == null || turnsLongPeriod(before.at(), after.at()));
    if (isEmpty() || firstOfPeriod) {
      requestSave(SaveUrgency.AT_ONCE);
    }
    requestSave(newBaseline ? SaveUrgency.NEW_BASELINE : SaveUrgency.ROUTINE);
    lastReading = Math.max(lastReading, at);
    lastStamp = seen.stamped() ? Math.max(lastStamp, at) : lastStamp;
  }

  /** Takes a reading with an earlier stamp than the last, which goes on holding. */
  private void countLate(BigDecimal number, long at, long until) {
    tally.countLate(number, at);
    requestSave(SaveUrgency.ROUTINE);
    Hold latest = tally.hold();
    if (latest != null && until > now) {
      holdFromNow(latest.number(), until);
    }
  }

  /** Lets a reading show without counting, also when a timer offers it again. */
  private void holdUncounted(BigDecimal number, long at, long until) {
    lastReading = Math.max(lastReading, at);
    if (until > now && !tally.holdsAt(now)) {
      tally.holdWithoutBaseline(number, now, until);
    }
  }

  private void holdFromNow(BigDecimal number, long until) {
    Hold latest = tally.hold();
    if (latest != null && tally.holdsAt(now) && latest.number().compareTo(number) == 0) {
      tally.holdUntil(until, now);
    } else {
      tally.hold(number, now, until);
    }
  }

  private boolean turnsLongPeriod(long from, long to) {
    return keep.span() instanceof Period period
        && !period.isPartOfDay()
        && period.sliceStart(from) < period.sliceStart(to);
  }

  private void requestSave(SaveUrgency urgency) {
    saveUrgency = urgency.compareTo(saveUrgency) > 0 ? urgency : saveUrgency;
  }
}

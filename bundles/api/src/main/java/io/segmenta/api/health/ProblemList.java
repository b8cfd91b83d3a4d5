package io.segmenta.api.health;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongSupplier;

/**
 * The problems that one bundle has raised and not cleared. The gateway's health is the sum of all
 * lists that are registered as services, so a bundle's problems leave with it, and outlast a swap
 * of any other. Any thread may call, under any lock.
 *
 * <pre>{@code
 * ProblemList problems = new ProblemList();
 * context.registerService(ProblemList.class, problems, null);
 *
 * problems.raise("log", HealthProblem.of(ProblemKind.DISK, FailureMode.FAILED, "the card is full"));
 * problems.clear("log");
 * }</pre>
 */
public final class ProblemList {
  /** Less drift between the clocks than this is no reason to change a time that has been told. */
  private static final Duration CLOCK_JUMP = Duration.ofMinutes(1);

  private record Entry(List<HealthProblem> problems, Instant since, long sinceNanos) {}

  private final InstantSource wallClock;
  private final LongSupplier nanoTime;
  private final Map<Object, Entry> entries = new LinkedHashMap<>();
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();

  /** Makes an empty list on the system's clocks. */
  public ProblemList() {
    this(InstantSource.system(), System::nanoTime);
  }

  /** Makes an empty list on other clocks, the second of which is monotonic. */
  public ProblemList(InstantSource wallClock, LongSupplier nanoTime) {
    this.wallClock = wallClock;
    this.nanoTime = nanoTime;
  }

  /**
   * Raises a problem in place of those that the key has.
   *
   * @param key stands for the thing that is wrong, and is compared with {@code equals}
   */
  public void raise(Object key, HealthProblem problem) {
    set(key, List.of(problem));
  }

  /** Clears the key's problems, if it has any. */
  public void clear(Object key) {
    set(key, List.of());
  }

  /** Replaces the key's problems. They count as having begun when the key last had none. */
  public void set(Object key, List<HealthProblem> problems) {
    if (replace(key, List.copyOf(problems))) {
      listeners.forEach(Runnable::run);
    }
  }

  /** Returns the problems, oldest first, each with the time at which it began. */
  public synchronized List<HealthProblem> problems() {
    entries.replaceAll((key, entry) -> afterClockJump(entry));
    List<HealthProblem> all = new ArrayList<>();
    for (Entry entry : entries.values()) {
      Instant since = entry.since().truncatedTo(ChronoUnit.SECONDS);
      entry.problems().forEach(problem -> all.add(problem.startedAt(since)));
    }
    return all;
  }

  /** Runs a task after each change, on the changer's thread. It must not wait, or throw. */
  public void addListener(Runnable listener) {
    listeners.add(listener);
  }

  /** Undoes {@link #addListener}. */
  public void removeListener(Runnable listener) {
    listeners.remove(listener);
  }

  private synchronized boolean replace(Object key, List<HealthProblem> problems) {
    Entry before = entries.get(key);
    if (problems.isEmpty()) {
      return entries.remove(key) != null;
    }
    entries.put(
        key,
        before == null
            ? new Entry(problems, wallClock.instant(), nanoTime.getAsLong())
            : new Entry(problems, before.since(), before.sinceNanos()));
    return before == null || !before.problems().equals(problems);
  }

  // A board with no battery raises its first problems before its clock is set.
  private Entry afterClockJump(Entry entry) {
    Instant since = wallClock.instant().minusNanos(nanoTime.getAsLong() - entry.sinceNanos());
    return Duration.between(since, entry.since()).abs().compareTo(CLOCK_JUMP) < 0
        ? entry
        : new Entry(entry.problems(), since, entry.sinceNanos());
  }
}

package io.segmenta.core.value.keep;

import io.segmenta.api.input.RefusedException;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.keep.Keeper.Restart;
import io.segmenta.core.value.keep.KeptSnapshot.Entry;
import io.segmenta.support.text.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Gives each kept value what it has counted so far, through edits and restarts. */
public final class Keepers {
  public static final int MAX_VALUES = 1000;

  /** An edit that is undone, or a release that is rolled back, must not cost the year's total. */
  private static final Duration KEPT_AFTER_REMOVAL = Duration.ofDays(1);

  /** A core that takes longer to get its values has missed readings. */
  static final Duration LONGEST_SWAP = Duration.ofMinutes(1);

  /**
   * A kept value of the configuration.
   *
   * @param fingerprint changes with any key on which the count depends
   */
  public record Wanted(Keep keep, String fingerprint) {}

  private record Active(String fingerprint, Keeper keeper) {}

  private record Unused(Entry entry, Restart restart, boolean crashed, long since) {}

  private final Map<String, Active> active = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<Unused> unused = new ArrayList<>();

  public Keepers(KeptSnapshot start, long now) {
    start.entries.forEach(
        entry -> unused.add(new Unused(entry, start.restart, !start.complete, now)));
  }

  /**
   * Replaces the kept values. Each goes on from the count with its fingerprint, by preference under
   * its own name, so that a renamed value loses nothing.
   */
  public void assign(Map<String, Wanted> wanted, Moment now) {
    dropExpired(now);
    Map<String, Active> next = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    wanted.forEach(
        (name, it) -> next.put(name, new Active(it.fingerprint(), keeper(name, it, now))));
    active.forEach(
        (name, old) -> {
          if (!isIn(next, name, old.fingerprint())) {
            unused.add(new Unused(entry(name, old, now), Restart.PROCESS, false, now.nanos()));
          }
        });
    unused.removeIf(it -> isIn(next, it.entry().name(), it.entry().fingerprint()));
    unused.subList(0, Math.max(0, unused.size() - MAX_VALUES)).clear();
    active.clear();
    active.putAll(next);
  }

  /**
   * Returns the keeper of a value.
   *
   * @throws RefusedException if no kept value has that name
   */
  public Keeper get(String name) {
    Active found = active.get(name);
    if (found == null) {
      throw new RefusedException(
          active.isEmpty()
              ? "no value of the configuration has a 'keep'"
              : Words.unknown("kept value", name, active.keySet()));
    }
    return found.keeper();
  }

  public KeptSnapshot snapshot(Moment now) {
    dropExpired(now);
    List<Entry> entries = new ArrayList<>();
    active.forEach((name, it) -> entries.add(entry(name, it, now)));
    unused.forEach(it -> entries.add(it.entry()));
    return new KeptSnapshot(entries, Restart.SWAP, true);
  }

  private Keeper keeper(String name, Wanted wanted, Moment now) {
    Active own = active.get(name);
    if (own != null && own.fingerprint().equals(wanted.fingerprint())) {
      own.keeper().use(wanted.keep());
      return own.keeper();
    }
    Stream<Unused> twins =
        active.entrySet().stream()
            .filter(it -> it.getValue().fingerprint().equals(wanted.fingerprint()))
            .limit(1)
            .map(
                it ->
                    new Unused(
                        entry(it.getKey(), it.getValue(), now), Restart.SWAP, false, now.nanos()));
    Optional<Unused> earlier =
        Stream.concat(twins, unused.stream())
            .filter(it -> it.entry().fingerprint().equals(wanted.fingerprint()))
            .min(Comparator.comparing(it -> !it.entry().name().equalsIgnoreCase(name)));
    return earlier
        .map(it -> new Keeper(wanted.keep(), it.entry().saved(), restart(it, now), it.crashed()))
        .orElseGet(() -> new Keeper(wanted.keep()));
  }

  private static Restart restart(Unused earlier, Moment now) {
    boolean late = now.nanos() - earlier.since() > LONGEST_SWAP.toNanos();
    return late && earlier.restart() == Restart.SWAP ? Restart.PROCESS : earlier.restart();
  }

  private void dropExpired(Moment now) {
    unused.removeIf(it -> now.nanos() - it.since() > KEPT_AFTER_REMOVAL.toNanos());
  }

  private static boolean isIn(Map<String, Active> all, String name, String fingerprint) {
    Active found = all.get(name);
    return found != null && found.fingerprint().equals(fingerprint);
  }

  private static Entry entry(String name, Active value, Moment now) {
    return new Entry(name, value.fingerprint(), value.keeper().saved(now));
  }
}

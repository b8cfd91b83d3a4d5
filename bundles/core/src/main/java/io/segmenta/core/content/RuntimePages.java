package io.segmenta.core.content;

import io.segmenta.api.input.RefusedException;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A display's pages that were made at run time, in the order in which they were added. */
final class RuntimePages {
  private static final int LIMIT = 32;

  private record Entry(RuntimePage page, long savedAt) {}

  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Runnable requestSave;

  RuntimePages(List<RuntimePage> start, Runnable requestSave) {
    this.requestSave = requestSave;
    start.forEach(page -> entries.put(key(page.name()), new Entry(page, page.at().nanos())));
  }

  List<RuntimePage> all() {
    return entries.values().stream().map(Entry::page).toList();
  }

  /** Returns a name in the letter case of the page that has it, if there is one. */
  String spelling(String name) {
    Entry entry = entries.get(key(name));
    return entry == null ? name : entry.page().name();
  }

  /**
   * Adds a page, or replaces the one of its name.
   *
   * @param staleAfter the shortest time after which one of its values can go stale
   */
  void put(RuntimePage page, Optional<Duration> staleAfter) {
    Entry before = entries.get(key(page.name()));
    if (before == null && entries.size() >= LIMIT) {
      throw new RefusedException("the limit of " + LIMIT + " pages made at run time is reached");
    }
    // A saved time that lags only makes a restored page end early, so repeats can spare the disk.
    long lagLimit =
        Stream.concat(page.command().lifetime().stream(), staleAfter.stream())
            .mapToLong(limit -> limit.toNanos() / 2)
            .min()
            .orElse(Time.NEVER);
    long now = page.at().nanos();
    if (before != null && page.repeats(before.page()) && now - before.savedAt() < lagLimit) {
      entries.put(key(page.name()), new Entry(page, before.savedAt()));
    } else {
      entries.put(key(page.name()), new Entry(page, now));
      requestSave.run();
    }
  }

  /** Removes some, and tells whether there were any. */
  boolean removeIf(Predicate<RuntimePage> test) {
    boolean removed = entries.values().removeIf(entry -> test.test(entry.page()));
    if (removed) {
      requestSave.run();
    }
    return removed;
  }

  long nextCheck(Moment now) {
    long next = Time.NEVER;
    for (Entry entry : entries.values()) {
      next = Math.min(next, entry.page().nextCheck(now));
    }
    return next;
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}

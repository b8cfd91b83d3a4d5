package io.segmenta.core.content;

import io.segmenta.core.settings.Page;
import io.segmenta.core.time.Time;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Shows the pages that pass a test in turn, each for its time. */
final class Rotation {
  private final Supplier<List<Page>> source;
  private final Predicate<Page> takesPart;
  private List<Page> pages = List.of();
  private Optional<Page> current = Optional.empty();
  private long turnsAt = Time.NEVER;

  Rotation(Supplier<List<Page>> source, Predicate<Page> takesPart) {
    this.source = source;
    this.takesPart = takesPart;
  }

  /** Returns the first page after one in a direction that passes a test, which may be itself. */
  static Optional<Page> neighbour(
      List<Page> pages, Optional<Page> from, int direction, Predicate<Page> test) {
    int start = from.map(page -> position(pages, page)).orElse(direction < 0 ? 0 : -1);
    for (int step = 1; step <= pages.size(); step++) {
      Page candidate = pages.get(Math.floorMod(start + direction * step, pages.size()));
      if (test.test(candidate)) {
        return Optional.of(candidate);
      }
    }
    return Optional.empty();
  }

  /** Turns to the page whose time it is. */
  Optional<Page> advance(long now) {
    followSource();
    if (current.filter(takesPart).isEmpty()) {
      pauseAt(next());
    }
    if (next().map(Page::name).equals(current.map(Page::name))) {
      turnsAt = Time.NEVER;
    } else if (turnsAt == Time.NEVER) {
      turnsAt = now + duration();
    }
    while (turnsAt <= now) {
      current = next();
      turnsAt += duration();
    }
    return current;
  }

  /** Stops the clock. The page gets its full time when the rotation next advances. */
  void pauseAt(Optional<Page> page) {
    pages = source.get();
    current = page;
    pause();
  }

  void pause() {
    turnsAt = Time.NEVER;
  }

  long nextTurn() {
    return turnsAt;
  }

  // The turn goes on, or else a page that is set every second would keep the others from showing.
  private void followSource() {
    List<Page> before = pages;
    List<Page> after = source.get();
    pages = after;
    if (current.isEmpty() || before.equals(after)) {
      return;
    }
    Page was = current.get();
    current =
        before.stream()
            .skip(position(before, was))
            .map(page -> position(after, page))
            .filter(position -> position >= 0)
            .findFirst()
            .map(after::get);
    if (current
        .filter(page -> page.name().equals(was.name()) && page.duration().equals(was.duration()))
        .isEmpty()) {
      pause();
    }
  }

  private Optional<Page> next() {
    return neighbour(pages, current, 1, takesPart);
  }

  private long duration() {
    return current.orElseThrow().duration().toNanos();
  }

  private static int position(List<Page> pages, Page page) {
    for (int i = 0; i < pages.size(); i++) {
      if (pages.get(i).name().equals(page.name())) {
        return i;
      }
    }
    return -1;
  }
}

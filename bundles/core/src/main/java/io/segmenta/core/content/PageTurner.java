package io.segmenta.core.content;

import io.segmenta.api.input.RefusedException;
import io.segmenta.core.settings.DisplaySettings.Page;
import io.segmenta.core.time.Time;
import io.segmenta.support.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Knows which page shows: each for its time, unless one is held. */
final class PageTurner {
  private final List<Page> pages;
  private final List<String> names;
  private int index;
  private long since;
  private boolean held;

  PageTurner(List<Page> pages, Optional<String> heldPage, long now) {
    this.pages = pages;
    this.names = pages.stream().map(Page::name).toList();
    this.since = now;
    heldPage.filter(names::contains).ifPresent(name -> command(name, now));
  }

  /** Returns the command in its own spelling, or refuses it. */
  String check(String command) {
    if (pages.isEmpty()) {
      throw new RefusedException("this display has no pages");
    }
    List<String> known = new ArrayList<>(names);
    known.addAll(List.of("next", "previous", "auto"));
    return Words.match(command, known)
        .orElseThrow(() -> new RefusedException(Words.unknown("page", command, known)));
  }

  void command(String checked, long now) {
    advance(now);
    if (checked.equals("auto") && !held) {
      return;
    }
    index =
        switch (checked) {
          case "auto" -> index;
          case "next" -> (index + 1) % pages.size();
          case "previous" -> Math.floorMod(index - 1, pages.size());
          default -> names.indexOf(checked);
        };
    held = !checked.equals("auto");
    since = now;
  }

  /** Turns to the page whose time it is, and returns its position; -1 without pages. */
  int advance(long now) {
    for (long turn = nextTurn(); turn <= now; turn = nextTurn()) {
      since = turn;
      index = (index + 1) % pages.size();
    }
    return pages.isEmpty() ? -1 : index;
  }

  long nextTurn() {
    return held || pages.size() < 2 ? Time.NEVER : since + pages.get(index).duration().toNanos();
  }

  Optional<String> showing() {
    return pages.isEmpty() ? Optional.empty() : Optional.of(names.get(index));
  }

  Optional<String> heldPage() {
    return held ? showing() : Optional.empty();
  }
}

package io.segmenta.config;

import io.segmenta.internal.config.Part;
import java.util.ArrayList;
import java.util.List;

/**
 * A configuration that runs or has run, and what it was made of.
 *
 * @param releases the ids of the releases that a rollback may return to, and then the current one
 */
record Applied(
    Configurations configurations, OwnFiles own, List<Part> parts, List<String> releases) {
  /** One on trial, the one that runs, and the one before that. */
  private static final int RELEASES_KEPT = 3;

  boolean isRollbackTo(String release) {
    int place = releases.indexOf(release);
    return place >= 0 && place < releases.size() - 1;
  }

  /** Returns what the list becomes once this release runs. */
  List<String> releasesUpTo(String release) {
    int place = releases.indexOf(release);
    List<String> ids = new ArrayList<>(place < 0 ? releases : releases.subList(0, place));
    ids.add(release);
    return List.copyOf(ids.subList(Math.max(0, ids.size() - RELEASES_KEPT), ids.size()));
  }
}

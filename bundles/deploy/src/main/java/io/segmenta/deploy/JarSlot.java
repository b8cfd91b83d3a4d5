package io.segmenta.deploy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One file of {@code deploy/}, or the release: its latest jars, and those to fall back on. */
final class JarSlot {
  /** The newest first, and two at most. */
  private final List<Candidate> candidates = new ArrayList<>();

  List<Candidate> candidates() {
    return List.copyOf(candidates);
  }

  Optional<Candidate> running() {
    return candidates.stream().filter(Candidate::mayRun).findFirst();
  }

  /** Returns the one that runs if this one does not. */
  Optional<Candidate> fallbackOf(Candidate candidate) {
    return candidates.stream()
        .skip(candidates.indexOf(candidate) + 1L)
        .filter(Candidate::mayRun)
        .findFirst();
  }

  /** Puts a candidate first, ahead of the one that has been running. */
  void offer(Candidate next) {
    Optional<Candidate> before = running();
    String id = Candidate.idOf(next.jars);
    Optional<Candidate> fallback =
        before.flatMap(it -> Candidate.idOf(it.jars).equals(id) ? fallbackOf(it) : before);
    candidates.clear();
    candidates.add(next);
    fallback.ifPresent(candidates::add);
    // It stops running, and must not take the blame for its successor.
    fallback.ifPresent(older -> older.record.onTrial = false);
  }

  /** Puts a candidate of an earlier run last. */
  void recall(Candidate older) {
    candidates.add(older);
  }

  void keepOnly(Optional<Candidate> candidate) {
    candidates.clear();
    candidate.ifPresent(candidates::add);
  }
}

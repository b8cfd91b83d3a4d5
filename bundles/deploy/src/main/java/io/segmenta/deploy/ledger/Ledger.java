package io.segmenta.deploy.ledger;

import io.segmenta.api.input.RefusedException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * All that a gateway remembers of its changes. Each place runs its newest entry that is not queued
 * or set aside. No time is stored, so no wrong clock can spoil it.
 *
 * @param places the entries of each, the newest first
 * @param highest the highest serial that has been accepted, by the key's id
 */
public record Ledger(Map<String, List<Entry>> places, Map<String, Long> highest) {
  public static final Ledger EMPTY = new Ledger(Map.of(), Map.of());

  /**
   * Far more than fail between two good releases. Older ones are refused for their serial anyway.
   */
  private static final int MAX_FAILURES = 32;

  public Ledger {
    places = Collections.unmodifiableMap(new LinkedHashMap<>(places));
    highest = Collections.unmodifiableMap(new TreeMap<>(highest));
  }

  public List<Entry> of(String place) {
    return places.getOrDefault(place, List.of());
  }

  public List<Entry> all() {
    return places.values().stream().flatMap(List::stream).toList();
  }

  public Entry get(Change change) {
    return find(change).orElseThrow();
  }

  public List<Entry> running() {
    return places.values().stream().flatMap(it -> firstToRun(it.stream()).stream()).toList();
  }

  /** Returns those that would run if they were not set aside, the newest of each place first. */
  public List<Entry> setAside() {
    return places.values().stream()
        .flatMap(it -> it.stream().takeWhile(entry -> !isAccepted(entry)))
        .filter(entry -> entry.failure().isPresent())
        .toList();
  }

  /**
   * Returns those of {@link #setAside} to report: the newest of each place, and the last accepted
   * release.
   */
  public List<Entry> troubles() {
    List<Entry> troubles = new ArrayList<>();
    for (Entry entry : setAside()) {
      String place = entry.place();
      if (troubles.stream().noneMatch(it -> it.place().equals(place)) || isLastAccepted(entry)) {
        troubles.add(entry);
      }
    }
    return troubles;
  }

  /** Tells whether it has the highest accepted serial of its key, even if it is set aside now. */
  public boolean isLastAccepted(Entry entry) {
    return entry.release().filter(it -> it.serial() == highestSerialOf(it)).isPresent();
  }

  /** Returns the release that has been accepted, and runs unless another is on trial. */
  public Optional<Release> release() {
    return firstRelease(Ledger::isAccepted).flatMap(Entry::release);
  }

  public Optional<Release> onTrial() {
    return firstRelease(it -> it.state().isProvisional()).flatMap(Entry::release);
  }

  /** Returns the newest release that has failed, until one is accepted. */
  public Optional<Entry> rolledBack() {
    return setAside().stream().filter(it -> it.release().isPresent()).findFirst();
  }

  /** Returns the release with this digest, if it is set aside. */
  public Optional<Entry> failure(String digest) {
    return firstRelease(it -> it.release().orElseThrow().digest().equals(digest))
        .filter(it -> it.failure().isPresent());
  }

  /**
   * Checks that a release may be tried.
   *
   * @throws RefusedException if it may not
   */
  public void admit(Release release) {
    Optional<Failure> failure = failure(release.digest()).flatMap(Entry::failure);
    if (failure.isPresent() && !failure.get().isTemporary()) {
      throw new RefusedException("it has failed here before: " + failure.get().cause());
    }
    long highestSerial = highestSerialOf(release);
    // The last accepted release may come again, if the gateway has lost its files.
    if (release.serial() < highestSerial
        || (release.serial() == highestSerial && failure.isEmpty())) {
      throw new RefusedException(
          "its serial is not above " + highestSerial + ", which has run here from the same key");
    }
  }

  /** A change has come. What runs in its place stays, to fall back on. */
  public Ledger offered(Change change) {
    List<Entry> others =
        of(change.place()).stream().filter(it -> !it.id().equals(change.id())).toList();
    if (!change.isRelease()) {
      Stream<Entry> fallback = firstToRun(others.stream()).stream();
      return with(change.place(), Stream.of(Entry.of(change, State.NEW)), fallback);
    }
    int attempts = find(change).map(Entry::attempts).orElse(0);
    Entry queued = new Entry(change, State.QUEUED, Optional.empty(), attempts, 0, false, 0);
    Stream<Entry> failed = others.stream().filter(it -> !it.needsFiles());
    List<Entry> forgotten = failed.skip(MAX_FAILURES).toList();
    return with(
        change.place(), Stream.of(queued), others.stream().filter(it -> !forgotten.contains(it)));
  }

  /** A release has passed its trial. Of the earlier ones, only the last stays for a rollback. */
  public Ledger accepted(Change change) {
    Map<String, Long> serials = new TreeMap<>(highest);
    change.release().ifPresent(it -> serials.merge(it.key(), it.serial(), Math::max));
    Ledger raised = new Ledger(places, serials);
    Stream<Entry> fallback = firstRelease(Ledger::isAccepted).map(Entry::stopped).stream();
    return raised.with(
        Change.RELEASE,
        Stream.concat(Stream.of(get(change).passed()), fallback),
        of(Change.RELEASE).stream().filter(raised::canBeOfferedAgain));
  }

  /** The gateway starts. If any were young, it has died, and the least trusted take the blame. */
  public Ledger restarted(long now) {
    int least = all().stream().filter(Entry::young).mapToInt(Entry::trust).min().orElse(0);
    return map(it -> it.restarted(it.young() && it.trust() == least, now));
  }

  public Ledger update(Change change, UnaryOperator<Entry> transition) {
    return map(it -> it.id().equals(change.id()) ? transition.apply(it) : it);
  }

  public Ledger map(UnaryOperator<Entry> transition) {
    Map<String, List<Entry>> next = new LinkedHashMap<>(places);
    next.replaceAll((place, entries) -> entries.stream().map(transition).toList());
    return new Ledger(next, highest);
  }

  public Ledger without(Predicate<Entry> gone) {
    Map<String, List<Entry>> next = new LinkedHashMap<>(places);
    next.replaceAll((place, entries) -> entries.stream().filter(gone.negate()).toList());
    next.values().removeIf(List::isEmpty);
    return new Ledger(next, highest);
  }

  /** Adds an entry behind the others of its place. */
  public Ledger withOlder(Entry entry) {
    String place = entry.place();
    return with(place, of(place).stream(), Stream.of(entry));
  }

  public Optional<Entry> find(Change change) {
    return of(change.place()).stream().filter(it -> it.id().equals(change.id())).findFirst();
  }

  /** Tells whether a failed release could be offered again, so that its failure still matters. */
  public boolean canBeOfferedAgain(Entry entry) {
    Optional<Release> release = entry.release();
    return !entry.needsFiles()
        && (entry.state() == State.REJECTED
            || release.orElseThrow().serial() > highestSerialOf(release.orElseThrow()));
  }

  private Ledger with(String place, Stream<Entry> newer, Stream<Entry> older) {
    Map<String, List<Entry>> next = new LinkedHashMap<>(places);
    next.put(place, Stream.concat(newer, older).toList());
    return new Ledger(next, highest);
  }

  private long highestSerialOf(Release release) {
    return highest.getOrDefault(release.key(), 0L);
  }

  private Optional<Entry> firstRelease(Predicate<Entry> wanted) {
    return of(Change.RELEASE).stream()
        .filter(it -> it.release().isPresent() && wanted.test(it))
        .findFirst();
  }

  private static Optional<Entry> firstToRun(Stream<Entry> entries) {
    return entries.filter(it -> it.state().mayRun()).findFirst();
  }

  private static boolean isAccepted(Entry entry) {
    return entry.state().mayRun() && !entry.state().isProvisional();
  }
}

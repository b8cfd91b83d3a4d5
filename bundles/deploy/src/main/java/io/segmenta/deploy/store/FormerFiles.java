package io.segmenta.deploy.store;

import io.segmenta.api.input.RefusedException;
import io.segmenta.deploy.ledger.Change;
import io.segmenta.deploy.ledger.Entry;
import io.segmenta.deploy.ledger.Failure;
import io.segmenta.deploy.ledger.Ledger;
import io.segmenta.deploy.ledger.Release;
import io.segmenta.deploy.ledger.Releases;
import io.segmenta.deploy.ledger.State;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.TreeSet;

/** Reads the two files in which version 0.1 kept what the ledger holds. */
final class FormerFiles {
  static final String HISTORY = "data/deployed/history.properties";
  static final String RELEASES = Releases.FOLDER + "/ledger.json";

  private FormerFiles() {}

  /** Reads lines of {@code RANK PLACE = ON-TRIAL STANDING DEATHS JARS}. */
  static Ledger history(Path file) throws IOException {
    Properties lines = new Properties();
    lines.load(new StringReader(Files.readString(file)));
    Ledger ledger = Ledger.EMPTY;
    for (String key : new TreeSet<>(lines.stringPropertyNames())) {
      String[] words = lines.getProperty(key).split(" ", 4);
      String place = key.split(" ", 2)[1];
      List<String> contents =
          List.of(words[3].replace("RELEASE/", "bundles/").split(" (?=bundles/)"));
      Change change =
          new Change(
              place, place.equals(Change.RELEASE) ? contents : List.of(words[3]), Optional.empty());
      int deaths = Integer.parseInt(words[2]);
      boolean young = Boolean.parseBoolean(words[0]);
      ledger =
          ledger.withOlder(
              new Entry(change, State.valueOf(words[1]), Optional.empty(), 0, deaths, young, 0));
    }
    return ledger;
  }

  /**
   * Reads the releases.
   *
   * @param history what the other file says of the release's jars, the newest first
   * @throws RefusedException if it is damaged
   */
  static Ledger releases(Path file, List<Entry> history) throws IOException {
    Cursor root = Cursor.root(Json.parse(Files.readString(file)));
    root.get("version").required().integer(1, 1);
    Ledger ledger = new Ledger(Map.of(), LedgerJson.highest(root));
    List<Entry> failures =
        root.get("failures").items().stream().flatMap(at -> failure(at).stream()).toList();
    Map<String, Integer> attempts = new TreeMap<>();
    failures.forEach(it -> attempts.put(it.id(), it.attempts()));

    Optional<Release> onTrial = LedgerJson.release(root.get("on-trial"));
    // In a trial, the history does not tell which of its jars are whose.
    Optional<Entry> jars = history.stream().findFirst().filter(it -> onTrial.isEmpty());
    List<Entry> entries = new ArrayList<>();
    onTrial.ifPresent(it -> entries.add(entry(it, State.TRIAL, attempts, Optional.empty())));
    failure(root.get("rolled-back")).ifPresent(entries::add);
    LedgerJson.release(root.get("running"))
        .ifPresent(it -> entries.add(entry(it, State.PASSED, attempts, jars)));
    LedgerJson.release(root.get("previous"))
        .ifPresent(it -> entries.add(entry(it, State.PASSED, attempts, Optional.empty())));
    failures.stream().filter(ledger::canBeOfferedAgain).forEach(entries::add);
    root.throwIfFaulty();
    for (Entry entry : entries) {
      ledger = ledger.find(entry.change()).isPresent() ? ledger : ledger.withOlder(entry);
    }
    return ledger;
  }

  private static Entry entry(
      Release release, State state, Map<String, Integer> attempts, Optional<Entry> jars) {
    List<String> contents = jars.map(it -> it.change().contents()).orElse(List.of());
    return new Entry(
        new Change(Change.RELEASE, contents, Optional.of(release)),
        jars.map(Entry::state).filter(State.PROVEN::equals).orElse(state),
        Optional.empty(),
        attempts.getOrDefault(release.folder(), 0),
        jars.map(Entry::deaths).orElse(0),
        jars.map(Entry::young).orElse(state == State.TRIAL),
        0);
  }

  private static Optional<Entry> failure(Cursor at) {
    boolean isFinal = LedgerJson.isTrue(at.get("final"));
    Failure.Kind kind = isFinal ? Failure.Kind.FAULTY : Failure.Kind.OUTAGE;
    return LedgerJson.release(at)
        .map(
            release ->
                new Entry(
                    new Change(Change.RELEASE, List.of(), Optional.of(release)),
                    isFinal ? State.REJECTED : State.DROPPED,
                    Optional.of(new Failure(kind, at.get("cause").text().orElse(""))),
                    LedgerJson.count(at.get("attempts")),
                    0,
                    false,
                    0));
  }
}

package io.segmenta.deploy.trial;

import io.segmenta.deploy.ledger.Change;
import io.segmenta.deploy.ledger.Entry;
import io.segmenta.deploy.ledger.Failure;
import io.segmenta.deploy.ledger.Ledger;
import io.segmenta.deploy.ledger.Release;
import io.segmenta.deploy.ledger.State;
import io.segmenta.deploy.store.Jar;
import io.segmenta.deploy.store.Store;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the gateway run what the ledger says, and sets aside what cannot start. */
final class Changes {
  private static final Logger LOG = LoggerFactory.getLogger(Changes.class);

  private final Store store;
  private final Target target;

  /** By the change's id. Those of a stored release are read when it is first to run. */
  private final Map<String, List<Jar>> jars = new HashMap<>();

  /** The ids of the changes that a trial leaves out, to see how the gateway does without them. */
  private final Set<String> leftOut = new HashSet<>();

  Changes(Store store, Target target) {
    this.store = store;
    this.target = target;
  }

  Ledger ledger() {
    return store.ledger().get();
  }

  void update(Change change, UnaryOperator<Entry> transition) {
    store.ledger().update(it -> it.update(change, transition));
  }

  void setAside(Change change, Failure failure) {
    update(change, it -> it.failed(failure, target.now()));
  }

  /** Accepts a release, if the disk records that. */
  void accept(Change release) throws IOException {
    store.ledger().commit(it -> it.accepted(release));
  }

  boolean mayRun(Change change) {
    return ledger().get(change).state().mayRun();
  }

  List<Jar> jarsOf(Collection<Change> changes) {
    return changes.stream().flatMap(it -> jars.getOrDefault(it.id(), List.of()).stream()).toList();
  }

  /** Returns the earlier jar of the same file that would run instead. */
  Optional<Entry> fallbackOf(Change change) {
    return ledger().of(change.place()).stream()
        .dropWhile(it -> !it.id().equals(change.id()))
        .skip(1)
        .filter(it -> !change.isRelease() && it.state().mayRun())
        .findFirst();
  }

  /** Adds jars to the ledger, ahead of those that run in their place. */
  Change offer(String place, List<Jar> offered) {
    Change change = register(place, offered);
    store.ledger().update(it -> it.offered(change));
    return change;
  }

  /** Reads a change's jars anew: a release's may be mended, and the disk may now hold a copy. */
  void refresh(Change change) {
    if (change.release().isPresent()) {
      jars.remove(change.id());
    } else if (!change.isRelease()) {
      register(change.place(), jarsOf(List.of(change)));
    }
  }

  /** Matches the last run's ledger with the jars that are there at the start. */
  void resume(List<Jar> whole, Set<String> files) {
    Ledger last = ledger().restarted(target.now());
    List<Entry> found = new ArrayList<>();
    try {
      List<Jar> loose = store.releases().looseJars();
      if (!loose.isEmpty()) {
        Change change = register(Change.RELEASE, loose);
        found.add(last.find(change).orElse(Entry.of(change, State.PASSED)));
      }
    } catch (IOException e) {
      LOG.error("The release cannot be read: {}", Words.cause(e));
    }
    for (String file : files) {
      Optional<Change> content =
          whole.stream()
              .filter(it -> it.file().equals(file))
              .findFirst()
              .map(it -> register(Change.placeOf(file), List.of(it)));
      content.ifPresent(it -> found.add(last.find(it).orElse(Entry.of(it, State.NEW))));
      fallback(file, content, last.of(Change.placeOf(file))).ifPresent(found::add);
    }
    Ledger next = last.without(it -> it.release().isEmpty());
    for (Entry entry : found) {
      next = next.withOlder(entry);
    }
    Ledger resumed = next;
    store.ledger().update(it -> resumed);
    load();
    // Before any jar starts, since one of them may read the release's files.
    link();
  }

  /** Has the next {@link #settle} run the gateway without these changes. */
  void leaveOut(Collection<Change> changes) {
    changes.forEach(it -> leftOut.add(it.id()));
  }

  void bringBack(Collection<Change> changes) {
    changes.forEach(it -> leftOut.remove(it.id()));
  }

  /**
   * Runs each place's newest change that starts. The jars come first, as the files may need them.
   */
  void settle() {
    Optional<Target.Refusal> refusal;
    do {
      load();
      List<Change> running = wanted().running().stream().map(Entry::change).toList();
      refusal =
          target.run(jarsOf(running.stream().filter(it -> !leftOut.contains(it.id())).toList()));
      refusal.ifPresent(this::setAside);
    } while (refusal.isPresent());
    if (link()) {
      target.applyRelease();
    }
  }

  /** Sets aside the jars whose components have failed since they started. */
  void review() {
    for (Optional<Target.Refusal> refusal = target.review();
        refusal.isPresent();
        refusal = target.review()) {
      setAside(refusal.get());
      settle();
    }
  }

  /** Deletes the files that the ledger no longer needs. */
  void tidy() {
    List<Change> needed =
        ledger().all().stream().filter(Entry::needsFiles).map(Entry::change).toList();
    List<String> ids = needed.stream().map(Change::id).toList();
    jars.keySet().retainAll(ids);
    leftOut.retainAll(ids);
    if (!store.readOnly()) {
      store.copies().retain(jarsOf(needed).stream().map(Jar::path).collect(Collectors.toSet()));
      store.releases().deleteUnneeded();
    }
  }

  // Leaving an accepted release out only stops its jars, so that its displays stay.
  private Ledger wanted() {
    return ledger()
        .without(
            it -> leftOut.contains(it.id()) && (it.state().isProvisional() || !it.isRelease()));
  }

  /** Tells whether the link has changed. A release cannot be tried unless it is linked. */
  private boolean link() {
    Optional<Entry> entry =
        wanted().without(it -> it.release().isEmpty()).running().stream().findFirst();
    try {
      return !store.readOnly() && store.releases().link(entry.flatMap(Entry::release));
    } catch (IOException e) {
      LOG.error("The link to the release cannot be set: {}", Words.cause(e));
      entry
          .filter(it -> it.state().isProvisional())
          .ifPresent(
              it -> setAside(it.change(), new Failure(Failure.Kind.NO_ROOM, Words.cause(e))));
      return false;
    }
  }

  /** Reads the release that is to run, or else the one before it. */
  private void load() {
    for (Entry entry : wanted().of(Change.RELEASE)) {
      if (entry.state().mayRun() && (jars.containsKey(entry.id()) || load(entry))) {
        return;
      }
    }
  }

  private boolean load(Entry entry) {
    Release release = entry.release().orElseThrow();
    Failure.Kind kind = Failure.Kind.DAMAGED;
    try {
      Change found = store.releases().verify(entry.change());
      // In a release that has just been verified, a bad jar is the signer's fault and not the
      // disk's.
      kind = entry.state().isProvisional() ? Failure.Kind.FAULTY : kind;
      jars.put(entry.id(), store.releases().jars(release));
      update(found, it -> it.withChange(found));
      return true;
    } catch (IOException e) {
      setAside(entry.change(), new Failure(kind, Words.cause(e)));
      return false;
    }
  }

  private Optional<Entry> fallback(String file, Optional<Change> content, List<Entry> former) {
    for (Entry entry : former) {
      // The first may never have run. The second was running when the first came.
      boolean hasRun = entry.state() != State.NEW || former.indexOf(entry) > 0;
      if (hasRun && entry.state().mayRun() && !content.equals(Optional.of(entry.change()))) {
        Optional<Jar> copy =
            entry.change().contents().stream()
                .findFirst()
                .flatMap(it -> store.copies().find(file, it));
        if (copy.isPresent()) {
          jars.put(entry.id(), List.of(copy.get()));
          return Optional.of(entry);
        }
      }
    }
    return Optional.empty();
  }

  // A copy lets a jar come back after its file has been overwritten.
  private Change register(String place, List<Jar> read) {
    Change change = Jar.changeOf(place, read);
    boolean copied = !store.readOnly() && !change.isRelease();
    jars.put(change.id(), copied ? read.stream().map(store.copies()::copy).toList() : read);
    return change;
  }

  private void setAside(Target.Refusal refusal) {
    Change owner =
        wanted().running().stream()
            .map(Entry::change)
            .filter(it -> jarsOf(List.of(it)).stream().anyMatch(refusal.jar()::isSame))
            .findFirst()
            .orElseThrow();
    Failure failure = refusal.failure();
    setAside(
        owner,
        owner.isRelease()
            ? new Failure(failure.kind(), refusal.jar() + " " + failure.cause())
            : failure);
  }
}

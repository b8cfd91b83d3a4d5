package io.segmenta.deploy.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.deploy.ledger.Change;
import io.segmenta.deploy.ledger.Entry;
import io.segmenta.deploy.ledger.Ledger;
import io.segmenta.deploy.ledger.Release;
import io.segmenta.deploy.ledger.Releases;
import io.segmenta.deploy.ledger.State;
import io.segmenta.support.files.AtomicFiles;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The ledger of a home. Each change replaces its file atomically. Any thread may call. */
public final class LedgerFile {
  private static final Logger LOG = LoggerFactory.getLogger(LedgerFile.class);

  private interface Reader {
    Ledger read(Path file) throws IOException;
  }

  private final Path home;
  private final Path file;
  private volatile Ledger ledger;
  private Ledger written;
  private boolean closed;
  private boolean warned;

  /**
   * Reads the ledger, and changes nothing.
   *
   * @param readOnly for a command-line tool, beside which a gateway may be running
   */
  public LedgerFile(Path home, boolean readOnly) {
    this.home = home;
    file = home.resolve("data/ledger.json");
    Optional<Ledger> stored = read(file, it -> LedgerJson.parse(Files.readString(it)));
    written = stored.orElse(Ledger.EMPTY);
    ledger = withFormerFiles(stored);
    if (readOnly) {
      ledger = ledger.map(Entry::stopped);
      closed = true;
    }
  }

  public Ledger get() {
    return ledger;
  }

  /** Makes a change that must hold even if the disk will not record it, such as a rollback. */
  public synchronized void update(UnaryOperator<Ledger> change) {
    ledger = change.apply(ledger);
    try {
      write(ledger);
    } catch (IOException e) {
      if (!warned) {
        LOG.warn("{} cannot be written, so deaths go uncounted: {}", file, Words.cause(e));
      }
      warned = true;
    }
  }

  /** Makes a change only if the disk records it. */
  public synchronized void commit(UnaryOperator<Ledger> change) throws IOException {
    if (closed) {
      throw new IOException("the gateway is stopping");
    }
    Ledger next = change.apply(ledger);
    write(next);
    ledger = next;
  }

  /** Writes nothing more. If this run ends on purpose, nothing is suspected of a death. */
  public synchronized void close(boolean onPurpose) {
    if (onPurpose) {
      update(it -> it.map(Entry::stopped));
    }
    closed = true;
  }

  private void write(Ledger next) throws IOException {
    if (!closed && !next.equals(written)) {
      AtomicFiles.write(file, (LedgerJson.write(next) + "\n").getBytes(UTF_8));
      Files.deleteIfExists(home.resolve(FormerFiles.HISTORY));
      Files.deleteIfExists(home.resolve(FormerFiles.RELEASES));
      written = next;
      warned = false;
    }
  }

  // The first write deletes the files of version 0.1, so if they exist they are the newer.
  private Ledger withFormerFiles(Optional<Ledger> stored) {
    Ledger jars =
        read(home.resolve(FormerFiles.HISTORY), FormerFiles::history)
            .or(() -> stored)
            .orElse(Ledger.EMPTY);
    Optional<Ledger> former =
        read(
            home.resolve(FormerFiles.RELEASES),
            it ->
                FormerFiles.releases(
                    it,
                    jars.of(Change.RELEASE).stream()
                        .filter(entry -> entry.release().isEmpty())
                        .toList()));
    // Deleting the folder is how a user makes the gateway forget all releases.
    if (!Files.isDirectory(home.resolve(Releases.FOLDER))) {
      return new Ledger(jars.without(it -> it.release().isPresent()).places(), Map.of());
    }
    Ledger all = former.or(() -> stored).orElseGet(this::linked).without(it -> !it.isRelease());
    for (Entry entry : jars.without(Entry::isRelease).all()) {
      all = all.withOlder(entry);
    }
    return all;
  }

  /** Returns the ledger of a gateway that knows of nothing but the release that it runs. */
  private Ledger linked() {
    Optional<Release> release = ReleaseFolders.linked(home);
    if (release.isEmpty()) {
      return Ledger.EMPTY;
    }
    return new Ledger(Map.of(), Map.of(release.get().key(), release.get().serial()))
        .withOlder(Entry.of(new Change(Change.RELEASE, List.of(), release), State.PASSED));
  }

  private static Optional<Ledger> read(Path file, Reader reader) {
    try {
      return Files.exists(file) ? Optional.of(reader.read(file)) : Optional.empty();
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      LOG.warn("{} is damaged, so what it held is forgotten: {}", file, Words.cause(e));
      return Optional.empty();
    }
  }
}

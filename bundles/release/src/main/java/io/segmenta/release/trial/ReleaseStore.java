package io.segmenta.release.trial;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.install.Installer;
import io.segmenta.support.files.AtomicFiles;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The releases on disk. Each has a folder in {@code data/releases}, and the link {@code
 * data/release} shows one of them to the deployer and the configuration. Replacing the ledger's
 * file is the one step that counts: the link and the folders are put in line with it at each start.
 */
public final class ReleaseStore {
  private static final Logger LOG = LoggerFactory.getLogger(ReleaseStore.class);

  private static final Path BUNDLES = Path.of(Installer.RELEASE_BUNDLES);

  private final Path link;
  private final Path folder;
  private final Path file;
  private volatile Ledger ledger;

  /** Reads the ledger of a home, and changes nothing. */
  public ReleaseStore(Path home) {
    link = home.resolve(BUNDLES).resolve("..").normalize();
    folder = folder(home);
    file = folder.resolve("ledger.json");
    ledger = read();
  }

  /** Returns the folder that holds all releases. It exists only once one has come. */
  public static Path folder(Path home) {
    return home.resolve("data/releases");
  }

  public Ledger ledger() {
    return ledger;
  }

  /** Undoes whatever a crash has left half done. */
  public synchronized void recover() {
    if (ledger.onTrial().isPresent()) {
      fallBack(ledger.rejected("the gateway stopped during its trial", true));
      ledger.rolledBack().ifPresent(failure -> LOG.warn("{}", failure.message()));
    } else {
      show(ledger.running());
    }
    sweep();
  }

  /** Copies a release's files, and notes that it is on trial. */
  synchronized void begin(Release release, List<Path> files) throws IOException {
    Path target = folder.resolve(release.folder());
    try {
      delete(target);
      Path bundles = Files.createDirectories(target.resolve(BUNDLES.getFileName()));
      Path panels = Files.createDirectories(target.resolve("panels"));
      for (Path source : files) {
        String name = source.getFileName().toString();
        boolean isBundle = name.toLowerCase(Locale.ROOT).endsWith(".jar");
        AtomicFiles.sync(Files.copy(source, (isBundle ? bundles : panels).resolve(name)));
      }
      for (Path made : List.of(bundles, panels, target)) {
        AtomicFiles.sync(made);
      }
      write(ledger.trying(release));
    } catch (IOException e) {
      sweep();
      throw e;
    }
  }

  /** Points the link at the release on trial. */
  synchronized void showTrial() throws IOException {
    point(ledger.onTrial());
  }

  synchronized void accept() throws IOException {
    write(ledger.accepted());
  }

  synchronized void reject(String cause, boolean maybeOutage) {
    fallBack(ledger.rejected(cause, maybeOutage));
  }

  /** Gives up the running release, unless another's trial has begun, and tells whether it did. */
  synchronized boolean revert(String cause, boolean maybeOutage) {
    boolean due = ledger.running().isPresent() && ledger.onTrial().isEmpty();
    if (due) {
      fallBack(ledger.reverted(cause, maybeOutage));
    }
    return due;
  }

  /** Returns the jars of a release; none for what is shipped. */
  List<Path> jars(Optional<Release> release) {
    if (release.isEmpty()) {
      return List.of();
    }
    Path bundles = folder.resolve(release.get().folder()).resolve(BUNDLES.getFileName());
    String[] names = bundles.toFile().list();
    return names == null ? List.of() : Stream.of(names).sorted().map(bundles::resolve).toList();
  }

  /** Deletes the folders of the releases that the ledger no longer needs. */
  synchronized void sweep() {
    List<String> needed =
        Stream.of(ledger.running(), ledger.previous(), ledger.onTrial())
            .flatMap(Optional::stream)
            .map(Release::folder)
            .toList();
    String[] names = folder.toFile().list();
    for (String name : names == null ? new String[0] : names) {
      if (Release.ofFolder(name, "").isPresent() && !needed.contains(name)) {
        try {
          delete(folder.resolve(name));
        } catch (IOException e) {
          LOG.warn("{} cannot be deleted: {}", folder.resolve(name), Words.cause(e));
        }
      }
    }
  }

  /** Takes a step back, which must happen even if the disk will not record it. */
  private void fallBack(Ledger next) {
    ledger = next;
    show(next.running());
    try {
      write(next);
    } catch (IOException e) {
      LOG.warn("{} cannot be written: {}", file, Words.cause(e));
    }
  }

  private void show(Optional<Release> release) {
    try {
      try {
        point(release);
      } catch (IOException perhapsFull) {
        sweep();
        point(release);
      }
    } catch (IOException e) {
      LOG.error("{} cannot be set: {}", link, Words.cause(e));
    }
  }

  private void point(Optional<Release> release) throws IOException {
    if (release.isEmpty()) {
      Files.deleteIfExists(link);
      return;
    }
    // Relative, so that the home can move.
    Path target = folder.getFileName().resolve(release.get().folder());
    if (!Files.isSymbolicLink(link) || !Files.readSymbolicLink(link).equals(target)) {
      Path next = folder.resolve("link.new");
      Files.deleteIfExists(next);
      Files.move(Files.createSymbolicLink(next, target), link, ATOMIC_MOVE);
    }
  }

  private void write(Ledger next) throws IOException {
    AtomicFiles.write(file, (next.toJson() + "\n").getBytes(UTF_8));
    ledger = next;
  }

  private Ledger read() {
    try {
      if (Files.exists(file)) {
        return Ledger.parse(Files.readString(file));
      }
    } catch (IOException | RefusedException e) {
      LOG.warn("{} is damaged, so only the linked release is known: {}", file, Words.cause(e));
    }
    return Ledger.startingWith(linked());
  }

  private Optional<Release> linked() {
    try {
      return Release.ofFolder(String.valueOf(link.toRealPath().getFileName()), "");
    } catch (IOException none) {
      return Optional.empty();
    }
  }

  private static void delete(Path tree) throws IOException {
    if (Files.exists(tree, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> paths = Files.walk(tree)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}

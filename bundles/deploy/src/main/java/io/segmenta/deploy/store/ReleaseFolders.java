package io.segmenta.deploy.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import io.segmenta.api.install.Installer;
import io.segmenta.deploy.ledger.Change;
import io.segmenta.deploy.ledger.Entry;
import io.segmenta.deploy.ledger.Release;
import io.segmenta.deploy.ledger.Releases;
import io.segmenta.support.files.AtomicFiles;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The releases on disk. Each has a folder in {@code data/releases}, and the link {@code
 * data/release} points at the one whose configuration and panels apply. Both follow the ledger.
 */
public final class ReleaseFolders {
  private static final Logger LOG = LoggerFactory.getLogger(ReleaseFolders.class);
  private static final String LINK = "data/release";
  private static final String BUNDLES = "bundles";

  private final Path home;
  private final Path link;
  private final Path folder;
  private final LedgerFile ledger;

  public ReleaseFolders(Path home, LedgerFile ledger) {
    this.home = home;
    this.ledger = ledger;
    link = home.resolve(LINK);
    folder = home.resolve(Releases.FOLDER);
  }

  static Optional<Release> linked(Path home) {
    try {
      return Release.ofFolder(String.valueOf(home.resolve(LINK).toRealPath().getFileName()), "");
    } catch (IOException none) {
      return Optional.empty();
    }
  }

  /** Copies a release's files, and queues it for its trial. */
  public synchronized void store(Release release, Map<String, Path> files) throws IOException {
    Path target = folder.resolve(release.folder());
    try {
      delete(target);
      Files.createDirectories(target.resolve(BUNDLES));
      Files.createDirectories(target.resolve("panels"));
      for (Map.Entry<String, Path> file : files.entrySet()) {
        Files.copy(file.getValue(), target.resolve(file.getKey()));
      }
      for (Path made : tree(target)) {
        AtomicFiles.sync(made);
      }
      AtomicFiles.sync(folder);
      Change change = list(release);
      ledger.commit(it -> it.offered(change));
    } catch (IOException e) {
      deleteUnneeded();
      throw e;
    }
  }

  /**
   * Returns a release with all that its folder holds.
   *
   * @throws IOException if any of its known files is missing or has changed
   */
  public Change verify(Change change) throws IOException {
    Change found = list(change.release().orElseThrow());
    for (String file : change.contents()) {
      if (!found.contents().contains(file)) {
        String name = file.substring(0, file.lastIndexOf('/'));
        throw new IOException(Words.oneLine(name) + " is missing or damaged on the disk");
      }
    }
    return found;
  }

  public List<Jar> jars(Release release) throws IOException {
    return jarsIn(folder.resolve(release.folder()).resolve(BUNDLES));
  }

  /** Returns the jars that lie where the link would be, on a gateway that knows of no release. */
  public List<Jar> looseJars() throws IOException {
    return isLoose() ? jarsIn(home.resolve(Installer.RELEASE_BUNDLES)) : List.of();
  }

  /** Points the link at a release, and tells whether that is a change. */
  public synchronized boolean link(Optional<Release> release) throws IOException {
    try {
      return point(release);
    } catch (IOException perhapsFull) {
      deleteUnneeded();
      return point(release);
    }
  }

  /** Deletes the folders of the releases that the ledger no longer needs. */
  public synchronized void deleteUnneeded() {
    List<String> needed =
        ledger.get().all().stream().filter(Entry::needsFiles).map(Entry::id).toList();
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

  private boolean point(Optional<Release> release) throws IOException {
    if (release.isEmpty()) {
      return !isLoose() && delete(link);
    }
    // Relative, so that the home can move.
    Path target = folder.getFileName().resolve(release.get().folder());
    if (Files.isSymbolicLink(link) && Files.readSymbolicLink(link).equals(target)) {
      return false;
    }
    Path next = folder.resolve("link.new");
    delete(next);
    Files.createSymbolicLink(next, target);
    // A backup that follows links has a copy of the folder in the link's place.
    if (Files.isDirectory(link, NOFOLLOW_LINKS)) {
      delete(link);
    }
    Files.move(next, link, ATOMIC_MOVE);
    return true;
  }

  private boolean isLoose() {
    return Files.isDirectory(link, NOFOLLOW_LINKS)
        && ledger.get().all().stream().allMatch(it -> it.release().isEmpty());
  }

  private Change list(Release release) throws IOException {
    Path root = folder.resolve(release.folder());
    if (!Files.isDirectory(root)) {
      throw new IOException("its folder is missing on the disk");
    }
    List<String> contents = new ArrayList<>();
    for (Path file : tree(root)) {
      if (Files.isRegularFile(file)) {
        contents.add(root.relativize(file) + "/" + Jar.checksumOf(file));
      }
    }
    return new Change(Change.RELEASE, contents, Optional.of(release));
  }

  private static List<Jar> jarsIn(Path bundles) throws IOException {
    String[] names = bundles.toFile().list();
    Stream<String> all = names == null ? Stream.empty() : Stream.of(names);
    return Jar.readRelease(all.filter(Jar::isJar).sorted().map(bundles::resolve).toList());
  }

  private static boolean delete(Path root) throws IOException {
    boolean exists = Files.exists(root, NOFOLLOW_LINKS);
    for (Path path : exists ? tree(root) : List.<Path>of()) {
      Files.delete(path);
    }
    return exists;
  }

  /** Returns each folder after what it holds, and follows no link. */
  private static List<Path> tree(Path root) throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      return paths.sorted(Comparator.reverseOrder()).toList();
    } catch (UncheckedIOException e) {
      throw new IOException(Words.cause(e), e);
    }
  }
}

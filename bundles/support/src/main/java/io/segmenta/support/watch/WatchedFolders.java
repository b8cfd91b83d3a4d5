package io.segmenta.support.watch;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.segmenta.support.text.Words;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The folders to watch for some paths, as they resolve at one moment. The kernel watches a folder
 * and not its path, so every folder along each path is watched, through any symbolic links.
 */
final class WatchedFolders {
  /** Linux has the same limit for detecting a loop. */
  private static final int MAX_LINKS = 40;

  private final WatchService service;
  private final Map<WatchKey, List<Predicate<String>>> names = new HashMap<>();
  private final Set<Path> watchedForWrites = new HashSet<>();
  private int linksLeft;
  private @Nullable String failure;

  /** Watches the way to each folder, and its entries whose names match. */
  WatchedFolders(WatchService service, Map<Path, Predicate<String>> folders) {
    this.service = service;
    folders.forEach(this::watchFolder);
  }

  /** Returns why some change could go unnoticed. */
  Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  /** Takes a key's events, and tells whether any of them matters. */
  boolean matters(WatchKey key) {
    List<Predicate<String>> wanted = names.getOrDefault(key, List.of());
    // An overflow has no name, and may hide anything.
    boolean matters =
        key.pollEvents().stream()
            .anyMatch(
                event ->
                    !(event.context() instanceof Path name)
                        || wanted.stream().anyMatch(test -> test.test(name.toString())));
    // A key also ends when its folder is deleted or unmounted.
    return (!key.reset() && !wanted.isEmpty()) || matters;
  }

  void cancelUnusedBy(WatchedFolders next) {
    names.keySet().stream().filter(key -> !next.names.containsKey(key)).forEach(WatchKey::cancel);
  }

  private void watchFolder(Path folder, Predicate<String> wanted) {
    Path real = follow(folder.toAbsolutePath(), false);
    watch(real, wanted, true);
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(real)) {
      for (Path entry : entries) {
        if (wanted.test(entry.getFileName().toString()) && Files.isSymbolicLink(entry)) {
          follow(entry, true);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      failed(real, e);
    }
  }

  private Path follow(Path absolute, boolean isFile) {
    linksLeft = MAX_LINKS;
    return follow(requireNonNull(absolute.getRoot()), absolute, isFile);
  }

  /** Resolves a path as the kernel does. Each step is watched before it is looked at. */
  private Path follow(Path from, Path path, boolean isFile) {
    Path at = requireNonNullElse(path.getRoot(), from);
    for (int step = 0; step < path.getNameCount(); step++) {
      String name = path.getName(step).toString();
      boolean atFile = isFile && step == path.getNameCount() - 1;
      if (name.equals("..")) {
        at = requireNonNullElse(at.getParent(), at);
      } else if (!name.equals(".")) {
        watch(at, name::equals, atFile);
        at = enter(at, path.getName(step), atFile);
      }
    }
    return at;
  }

  private Path enter(Path folder, Path name, boolean isFile) {
    Path entry = folder.resolve(name);
    try {
      return Files.isSymbolicLink(entry) && linksLeft-- > 0
          ? follow(folder, Files.readSymbolicLink(entry), isFile)
          : entry;
    } catch (IOException replacedMeanwhile) {
      return entry;
    }
  }

  // Writes are watched only where needed, since a folder on the way may hold a busy log.
  private void watch(Path folder, Predicate<String> wanted, boolean forWrites) {
    if (forWrites) {
      watchedForWrites.add(folder);
    }
    try {
      WatchKey key =
          watchedForWrites.contains(folder)
              ? folder.register(service, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY)
              : folder.register(service, ENTRY_CREATE, ENTRY_DELETE);
      names.computeIfAbsent(key, k -> new ArrayList<>()).add(wanted);
    } catch (IOException e) {
      // A parent folder may be searchable but not readable, as home folders often are. That is
      // fine.
      if (forWrites || !(e instanceof AccessDeniedException)) {
        failed(folder, e);
      }
    }
  }

  // What is not there yet will be noticed by the folder above it.
  private void failed(Path folder, Exception e) {
    if (!(e instanceof NoSuchFileException || e instanceof NotDirectoryException)) {
      failure = folder + ": " + Words.cause(e);
    }
  }
}

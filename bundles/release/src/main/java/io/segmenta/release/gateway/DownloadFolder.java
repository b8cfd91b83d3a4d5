package io.segmenta.release.gateway;

import io.segmenta.release.format.Manifest;
import io.segmenta.release.format.Sha256;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Holds the files of one release while their pieces come. Pieces on the disk are recognised by
 * their hash, so a download resumes after any crash, and a file that the next release shares is not
 * fetched again.
 */
final class DownloadFolder {
  /** The installer keeps a copy of a release, and the framework another. */
  private static final int FURTHER_COPIES = 2;

  /** What a release must leave free, so that the displays' state can still be saved. */
  private static final long RESERVE = 1 << 20;

  /** One piece's place. */
  record Piece(Manifest.Entry file, int index) {
    String hash() {
      return file.pieces().get(index);
    }

    long offset() {
      return (long) index * Manifest.PIECE_BYTES;
    }

    int size() {
      return (int) Math.min(Manifest.PIECE_BYTES, file.size() - offset());
    }

    boolean matches(byte[] bytes) {
      return bytes.length == size() && Sha256.of(bytes).equals(hash());
    }
  }

  private final Path folder;
  private final ToLongFunction<Path> freeBytes;

  DownloadFolder(Path folder, ToLongFunction<Path> freeBytes) {
    this.folder = folder;
    this.freeBytes = freeBytes;
  }

  /** Drops all that is not this release's, and returns the pieces that are yet to come. */
  List<Piece> prepare(Manifest manifest) throws IOException {
    Files.createDirectories(folder);
    deleteAllBut(folder, files(manifest));
    List<Piece> missing = missing(manifest);
    long needed =
        missing.stream().mapToLong(Piece::size).sum() + FURTHER_COPIES * manifest.size() + RESERVE;
    long free = freeBytes.applyAsLong(folder);
    if (free < needed) {
      throw new IOException("the disk is full: it needs " + (needed >> 10) + " KiB free");
    }
    return missing;
  }

  /** Returns the pieces that the disk does not hold as they were signed. */
  List<Piece> missing(Manifest manifest) throws IOException {
    List<Piece> missing = new ArrayList<>();
    for (Manifest.Entry entry : manifest.files()) {
      try (RandomAccessFile file = open(entry)) {
        if (file.length() != entry.size()) {
          file.setLength(entry.size());
        }
        for (int i = 0; i < entry.pieces().size(); i++) {
          Piece piece = new Piece(entry, i);
          byte[] bytes = new byte[piece.size()];
          file.readFully(bytes);
          if (!piece.matches(bytes)) {
            missing.add(piece);
          }
        }
      }
    }
    return missing;
  }

  void write(Piece piece, byte[] bytes) throws IOException {
    try (RandomAccessFile file = open(piece.file())) {
      file.seek(piece.offset());
      file.write(bytes);
    }
  }

  List<Path> files(Manifest manifest) {
    return manifest.files().stream().map(entry -> folder.resolve(entry.name())).toList();
  }

  /** Returns the files by their paths in a stored release. */
  Map<String, Path> byPlace(Manifest manifest) {
    return manifest.files().stream()
        .map(Manifest.Entry::name)
        .collect(Collectors.toMap(Manifest::place, folder::resolve));
  }

  SavedOffers offers() {
    return new SavedOffers(folder.resolveSibling("offers"));
  }

  void clear() throws IOException {
    if (Files.isDirectory(folder)) {
      deleteAllBut(folder, List.of());
    }
  }

  static void deleteAllBut(Path folder, List<Path> wanted) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(it -> !wanted.contains(it)).toList()) {
        Files.delete(file);
      }
    }
  }

  private RandomAccessFile open(Manifest.Entry entry) throws IOException {
    return new RandomAccessFile(folder.resolve(entry.name()).toFile(), "rw");
  }
}

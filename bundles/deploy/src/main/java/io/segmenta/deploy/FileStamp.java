package io.segmenta.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What changes when a file is written, replaced, or made readable. */
record FileStamp(long size, FileTime modified, @Nullable Object inode, boolean readable) {
  /** Returns nothing for what is not a plain file, or has just gone. */
  static Optional<FileStamp> of(Path file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      return now.isRegularFile()
          ? Optional.of(
              new FileStamp(
                  now.size(), now.lastModifiedTime(), now.fileKey(), Files.isReadable(file)))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}

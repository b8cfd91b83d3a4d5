package io.segmenta.support.files;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.CopyOption;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Writes files atomically, even through a power cut: a temporary file is synced and then renamed. A
 * user's file may have several writers, so its temporary files get unique names.
 */
public final class AtomicFiles {
  private static final String OWNER_ONLY = "rw-------";

  private AtomicFiles() {}

  /** The content of a file that is too large to hold in memory. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /**
   * Writes a file that has one writer, such as the gateway's state, and makes its folder. The
   * temporary file is always {@code FILE.new}, so that years of power cuts leave no more than one
   * behind.
   */
  public static void write(Path file, byte[] content) throws IOException {
    write(file, out -> out.write(content));
  }

  /** Like {@link #write(Path, byte[])}, for content that is streamed. */
  public static void write(Path file, Content content) throws IOException {
    Files.createDirectories(folder(file));
    Path temporary = Path.of(file + ".new");
    writeAndSync(temporary, content);
    commit(temporary, file, ATOMIC_MOVE);
  }

  /**
   * Replaces a file, or the one that it links to. It keeps its mode, and its owner where that is
   * permitted.
   *
   * @param expected what it held when it was read
   * @param secret whether to remove the permissions of "others"
   * @return false, with nothing changed, if it now holds something else
   */
  public static boolean replace(Path file, byte[] expected, byte[] content, boolean secret)
      throws IOException {
    Path real = file.toRealPath();
    PosixFileAttributes old = Files.readAttributes(real, PosixFileAttributes.class);
    if (!old.permissions().contains(OWNER_WRITE)) {
      throw new IOException("it is marked read-only");
    }
    Predicate<PosixFilePermission> kept = it -> !secret || !it.name().startsWith("OTHERS");
    Path temporary = temporary(real, OWNER_ONLY);
    try {
      fill(
          temporary,
          content,
          old,
          old.permissions().stream().filter(kept).collect(Collectors.toSet()));
      if (!Arrays.equals(Files.readAllBytes(real), expected)) {
        return false;
      }
      commit(temporary, real, ATOMIC_MOVE);
      return true;
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  /**
   * Writes a file that belongs to the owner and group of its folder.
   *
   * @param mode such as {@code rw-r-----}
   */
  public static void create(Path file, byte[] content, String mode) throws IOException {
    Path temporary = temporary(file, OWNER_ONLY);
    try {
      PosixFileAttributes folder = Files.readAttributes(folder(file), PosixFileAttributes.class);
      fill(temporary, content, folder, PosixFilePermissions.fromString(mode));
      commit(temporary, file, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  /** Writes a file with the default owner and mode. A symbolic link at that path is replaced. */
  public static void create(Path file, byte[] content) throws IOException {
    createWithUsualMode(file, content, ATOMIC_MOVE);
  }

  /**
   * Writes a new file with the default owner and mode.
   *
   * @throws FileAlreadyExistsException if the name is taken
   */
  public static void createNew(Path file, byte[] content) throws IOException {
    // A plain move refuses an existing file. It checks before it renames, so a brief race remains.
    createWithUsualMode(file, content);
  }

  /** Waits until a file, or the names in a folder, have reached the disk. */
  public static void sync(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      channel.force(true);
    }
  }

  private static void createWithUsualMode(Path file, byte[] content, CopyOption... move)
      throws IOException {
    // The umask is applied to this mode.
    Path temporary = temporary(file, "rw-rw-rw-");
    try {
      writeAndSync(temporary, content);
      commit(temporary, file, move);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  private static Path temporary(Path file, String mode) throws IOException {
    return Files.createTempFile(
        folder(file),
        "." + file.getFileName(),
        ".tmp",
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode)));
  }

  private static void fill(
      Path temporary, byte[] content, PosixFileAttributes owners, Set<PosixFilePermission> mode)
      throws IOException {
    writeAndSync(temporary, content);
    PosixFileAttributeView view =
        Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
    try {
      view.setPermissions(mode);
      view.setGroup(owners.group());
      view.setOwner(owners.owner());
    } catch (FileSystemException e) {
      // Only root may change an owner, and FAT has none. The writer can read its own file.
    }
  }

  private static void writeAndSync(Path temporary, byte[] content) throws IOException {
    writeAndSync(temporary, out -> out.write(content));
  }

  private static void writeAndSync(Path temporary, Content content) throws IOException {
    // Not a channel, which an interrupt would close.
    try (FileOutputStream out = new FileOutputStream(temporary.toFile())) {
      content.writeTo(out);
      out.getFD().sync();
    }
  }

  private static void commit(Path temporary, Path file, CopyOption... move) throws IOException {
    Files.move(temporary, file, move);
    try {
      sync(folder(file));
    } catch (IOException e) {
      // The file is in place. Some network file systems cannot sync a folder.
    }
  }

  private static Path folder(Path file) {
    return Objects.requireNonNull(file.toAbsolutePath().getParent());
  }
}

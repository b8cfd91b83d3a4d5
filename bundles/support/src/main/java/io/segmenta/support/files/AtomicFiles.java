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
 * Writes files whole or not at all, even through a power cut: a draft reaches the disk, and is then
 * renamed. A user's file may have several writers, so each of its drafts has a name of its own.
 */
public final class AtomicFiles {
  private static final String OWNER_ONLY = "rw-------";

  private AtomicFiles() {}

  /** The content of a file that is too large to hold in memory. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /**
   * Writes a file that has one writer, such as the gateway's state, and makes its folder. The draft
   * is always {@code FILE.new}, so that years of power cuts leave no more than one behind.
   */
  public static void write(Path file, byte[] content) throws IOException {
    write(file, out -> out.write(content));
  }

  /** Does the same with content that is made as it is written. */
  public static void write(Path file, Content content) throws IOException {
    Files.createDirectories(folder(file));
    Path draft = Path.of(file + ".new");
    writeAndSync(draft, content);
    commit(draft, file, ATOMIC_MOVE);
  }

  /**
   * Replaces a file, or the one that it links to. It keeps its mode, and its owner if it may.
   *
   * @param expected what it held when it was read
   * @param secret whether to take away what all users may do with it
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
    Path draft = draft(real, OWNER_ONLY);
    try {
      fill(
          draft, content, old, old.permissions().stream().filter(kept).collect(Collectors.toSet()));
      if (!Arrays.equals(Files.readAllBytes(real), expected)) {
        return false;
      }
      commit(draft, real, ATOMIC_MOVE);
      return true;
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /**
   * Writes a file that belongs to the owner and group of its folder.
   *
   * @param mode such as {@code rw-r-----}
   */
  public static void create(Path file, byte[] content, String mode) throws IOException {
    Path draft = draft(file, OWNER_ONLY);
    try {
      PosixFileAttributes folder = Files.readAttributes(folder(file), PosixFileAttributes.class);
      fill(draft, content, folder, PosixFilePermissions.fromString(mode));
      commit(draft, file, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Writes a file with the owner and mode of any new one. A link there is replaced. */
  public static void create(Path file, byte[] content) throws IOException {
    createWithUsualMode(file, content, ATOMIC_MOVE);
  }

  /**
   * Writes a file with the owner and mode of any new one, unless the name is taken.
   *
   * @throws FileAlreadyExistsException if it is taken by the time that the draft is on the disk
   */
  public static void createNew(Path file, byte[] content) throws IOException {
    // A plain move refuses a taken name. It looks and then renames, so a brief race remains.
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
    // The umask takes from this mode.
    Path draft = draft(file, "rw-rw-rw-");
    try {
      writeAndSync(draft, content);
      commit(draft, file, move);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static Path draft(Path file, String mode) throws IOException {
    return Files.createTempFile(
        folder(file),
        "." + file.getFileName(),
        ".tmp",
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode)));
  }

  private static void fill(
      Path draft, byte[] content, PosixFileAttributes owners, Set<PosixFilePermission> mode)
      throws IOException {
    writeAndSync(draft, content);
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    try {
      view.setPermissions(mode);
      view.setGroup(owners.group());
      view.setOwner(owners.owner());
    } catch (FileSystemException e) {
      // Only root gives files away, and FAT has no owners. The writer can read its own file.
    }
  }

  private static void writeAndSync(Path draft, byte[] content) throws IOException {
    writeAndSync(draft, out -> out.write(content));
  }

  private static void writeAndSync(Path draft, Content content) throws IOException {
    // Not a channel, which an interrupt would close.
    try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
      content.writeTo(out);
      out.getFD().sync();
    }
  }

  private static void commit(Path draft, Path file, CopyOption... move) throws IOException {
    Files.move(draft, file, move);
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

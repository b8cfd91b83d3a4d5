package io.segmenta.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;

/** A listening Unix socket that no other user can open, not even for a moment. */
final class PrivateSocket implements Closeable {

  /** A socket's address holds 104 bytes on macOS and 108 on Linux. */
  private static final int LONGEST_SOCKET_PATH = 100;

  private final Path file;
  private final ServerSocketChannel channel;
  private final Object identity;

  private PrivateSocket(Path file, ServerSocketChannel channel) throws IOException {
    this.file = file;
    this.channel = channel;
    this.identity = identityOf(file);
  }

  /** Listens at this path, in place of whatever a killed gateway has left there. */
  static PrivateSocket listen(Path file) throws IOException {
    Path folder = requireNonNull(file.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    // A new socket has the umask's permissions, so it is made in a private folder and then moved.
    Path privateFolder = folder.resolve(".control");
    Path temporary = privateFolder.resolve("s");
    deleteBoth(temporary, privateFolder);
    Files.createDirectory(
        privateFolder,
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    try {
      bind(channel, privateFolder, "s");
      Files.setPosixFilePermissions(temporary, PosixFilePermissions.fromString("rw-------"));
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
      return new PrivateSocket(file, channel);
    } catch (IOException e) {
      channel.close();
      throw e;
    } finally {
      deleteBoth(temporary, privateFolder);
    }
  }

  // The kernel takes a socket's path only up to 108 bytes, but it follows links.
  private static void bind(ServerSocketChannel channel, Path folder, String name)
      throws IOException {
    if (folder.resolve(name).toString().getBytes(UTF_8).length <= LONGEST_SOCKET_PATH) {
      channel.bind(UnixDomainSocketAddress.of(folder.resolve(name)));
      return;
    }
    Path scratch = Files.createTempDirectory("segmenta");
    Path link = scratch.resolve("d");
    try {
      Files.createSymbolicLink(link, folder);
      channel.bind(UnixDomainSocketAddress.of(link.resolve(name)));
    } finally {
      deleteBoth(link, scratch);
    }
  }

  SocketChannel accept() throws IOException {
    return channel.accept();
  }

  @Override
  public void close() throws IOException {
    // A newer version of this bundle may have put its own socket there.
    try (channel) {
      if (Files.exists(file) && identity.equals(identityOf(file))) {
        Files.delete(file);
      }
    }
  }

  private static Object identityOf(Path file) throws IOException {
    return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
  }

  private static void deleteBoth(Path file, Path folder) throws IOException {
    Files.deleteIfExists(file);
    Files.deleteIfExists(folder);
  }
}

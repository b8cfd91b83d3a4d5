package io.segmenta.launcher.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * One conversation with a gateway. A request is a count and that many texts, the first being its
 * kind. A reply is an exit code, the output and the errors. A text is its length and its UTF-8.
 */
final class ControlConnection implements Closeable {
  private static final String SOCKET = "control.sock";

  /** A socket's address holds 104 bytes on macOS and 108 on Linux. */
  private static final int LONGEST_SOCKET_PATH = 100;

  private final SocketChannel channel;
  private final DataInputStream in;
  private final DataOutputStream out;

  private ControlConnection(SocketChannel channel) {
    this.channel = channel;
    in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel)));
    out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel)));
  }

  static ControlConnection to(Path home) throws IOException {
    Path data = home.toAbsolutePath().resolve("data");
    try {
      return new ControlConnection(connect(data));
    } catch (IOException e) {
      throw new IOException(whyUnreachable(home, data.resolve(SOCKET), e), e);
    }
  }

  static Path socketOf(Path home) {
    return home.resolve("data").resolve(SOCKET);
  }

  // The kernel takes a socket's path only up to 108 bytes, but it follows links.
  private static SocketChannel connect(Path data) throws IOException {
    Path socket = data.resolve(SOCKET);
    if (socket.toString().getBytes(UTF_8).length <= LONGEST_SOCKET_PATH) {
      return SocketChannel.open(UnixDomainSocketAddress.of(socket));
    }
    Path scratch = Files.createTempDirectory("segmenta");
    Path link = scratch.resolve("d");
    try {
      Files.createSymbolicLink(link, data);
      return SocketChannel.open(UnixDomainSocketAddress.of(link.resolve(SOCKET)));
    } finally {
      Files.deleteIfExists(link);
      Files.delete(scratch);
    }
  }

  private static String whyUnreachable(Path home, Path socket, IOException failure) {
    if (Files.notExists(socket) || failure instanceof ConnectException) {
      return "no gateway is running in "
          + home
          + ": start one with 'segmenta run', or name its home with --home";
    }
    if (!Files.isWritable(socket)) {
      return "no permission to open "
          + socket
          + ": run this as the gateway's own user, or with sudo";
    }
    return "cannot open " + socket + ": " + failure.getMessage();
  }

  /** Makes a request fail that is still waiting by then, unless the returned task is run first. */
  Runnable giveUpAfter(int seconds) {
    Future<?> closing =
        CompletableFuture.runAsync(
            () -> {
              try {
                close();
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            },
            CompletableFuture.delayedExecutor(seconds, TimeUnit.SECONDS, Runnable::run));
    return () -> closing.cancel(false);
  }

  /** Sends a request, and returns the reply's output. Its errors become the exception. */
  String output(List<String> request, int seconds) throws IOException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    Runnable answered = giveUpAfter(seconds);
    int exitCode = ask(request.get(0), request.subList(1, request.size()), output, errors);
    answered.run();
    if (exitCode != 0) {
      throw new IOException(errors.toString(UTF_8).strip());
    }
    return output.toString(UTF_8);
  }

  /** Sends a request, prints the reply, and returns its exit code. */
  int ask(String kind, List<String> words) throws IOException {
    return ask(kind, words, System.out, System.err);
  }

  private int ask(String kind, List<String> words, OutputStream output, OutputStream errors)
      throws IOException {
    try {
      out.writeInt(1 + words.size());
      writeText(kind);
      for (String word : words) {
        writeText(word);
      }
      out.flush();
      int exitCode = in.readInt();
      copyText(output);
      copyText(errors);
      return exitCode;
    } catch (ClosedChannelException e) {
      throw new IOException("the gateway does not answer", e);
    } catch (IOException e) {
      throw new IOException("the gateway has closed the connection", e);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private void writeText(String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private void copyText(OutputStream to) throws IOException {
    to.write(in.readNBytes(in.readInt()));
    to.flush();
  }
}

package io.segmenta.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ControlServerTest {
  private static final Conversation PARROT = (kind, words) -> Reply.of(kind + words);

  @TempDir Path home;

  private Path socket() {
    return home.resolve("data/control.sock");
  }

  @Test
  void onlyItsUserMayOpenItAndNothingIsLeftBehind() throws IOException {
    try (var server = ControlServer.start(socket(), () -> PARROT)) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(socket())))
          .isEqualTo("rw-------");
      assertThat(ask(socket(), "words", "20 °C", "")).isEqualTo(Reply.of("words[20 °C, ]"));
    }

    assertThat(home.resolve("data")).isEmptyDirectory();
  }

  @Test
  void replacesWhatAKilledGatewayLeft() throws IOException {
    Files.createDirectories(home.resolve("data/.control"));
    for (Path stale : List.of(socket(), home.resolve("data/.control/s"))) {
      ServerSocketChannel.open(StandardProtocolFamily.UNIX)
          .bind(UnixDomainSocketAddress.of(stale))
          .close();
    }

    try (var server = ControlServer.start(socket(), () -> PARROT)) {
      assertThat(ask(socket(), "status")).isEqualTo(Reply.of("status[]"));
    }
  }

  @Test
  void listensInAHomeOfAnyLength() throws IOException {
    Path deep = home.resolve("a long way down ".repeat(10)).resolve("control.sock");

    try (var server = ControlServer.start(deep, () -> PARROT)) {
      Path link = Files.createSymbolicLink(home.resolve("link"), deep);
      assertThat(ask(link, "status")).isEqualTo(Reply.of("status[]"));
    }
  }

  @Test
  void anOlderVersionLeavesItsSuccessorsSocketAlone() throws IOException {
    ControlServer older = ControlServer.start(socket(), () -> (kind, words) -> Reply.of("older"));
    try (var newer = ControlServer.start(socket(), () -> PARROT)) {
      older.close();

      assertThat(ask(socket(), "status")).isEqualTo(Reply.of("status[]"));
    }
  }

  @Test
  void aSilentClientHoldsUpNeitherOthersNorTheStop() throws IOException {
    ControlServer server = ControlServer.start(socket(), () -> PARROT);
    try (SocketChannel silent = SocketChannel.open(UnixDomainSocketAddress.of(socket()))) {
      assertThat(ask(socket(), "status").exitCode()).isZero();

      server.close();

      assertThat(silent.read(ByteBuffer.allocate(1))).isEqualTo(-1);
    }
    await()
        .until(
            () ->
                Thread.getAllStackTraces().keySet().stream()
                    .noneMatch(t -> t.getName().equals("segmenta-control")));
  }

  @Test
  void refusesARequestPastTheLimitBeforeReadingIt() throws IOException {
    try (var server = ControlServer.start(socket(), () -> PARROT);
        SocketChannel client = SocketChannel.open(UnixDomainSocketAddress.of(socket()))) {
      client.write(ByteBuffer.allocate(8).putInt(1).putInt(Integer.MAX_VALUE).flip());

      assertThat(reply(client).errors()).contains("256 KiB");
    }
  }

  @Test
  void failsPlainlyWhereItCannotWrite() throws IOException {
    Files.writeString(home.resolve("data"), "a file");

    assertThatThrownBy(() -> ControlServer.start(socket(), () -> PARROT))
        .isInstanceOf(IOException.class);
  }

  private static Reply ask(Path socket, String... texts) throws IOException {
    try (SocketChannel client = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
      DataOutputStream out = new DataOutputStream(Channels.newOutputStream(client));
      out.writeInt(texts.length);
      for (String text : texts) {
        out.writeInt(text.getBytes(UTF_8).length);
        out.write(text.getBytes(UTF_8));
      }
      return reply(client);
    }
  }

  private static Reply reply(SocketChannel client) throws IOException {
    DataInputStream in = new DataInputStream(Channels.newInputStream(client));
    return new Reply(
        in.readInt(),
        new String(in.readNBytes(in.readInt()), UTF_8),
        new String(in.readNBytes(in.readInt()), UTF_8));
  }
}

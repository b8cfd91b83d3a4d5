package io.segmenta.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Answers that no broker at hand gives, from a socket that the test speaks through. */
class ScriptedBrokerTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ");
  private static final int VERSION_AT = 6;

  private ServerSocket server;
  private Rig rig;

  @BeforeEach
  void listen() throws IOException {
    server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    server.setSoTimeout(30_000);
    rig = new Rig("tcp://127.0.0.1:" + server.getLocalPort());
  }

  @AfterEach
  void stopAll() throws IOException {
    server.close();
    rig.close();
  }

  @Test
  void theSessionOfMqtt5ExpiresAndThatOfMqtt311IsClean() throws IOException {
    rig.launch();
    try (Socket first = server.accept()) {
      // Property 0x11, Session Expiry Interval: 300 s.
      assertThat(HEX.formatHex(readBody(first))).contains("4d 51 54 54 05", "11 00 00 01 2c");
      first.getOutputStream().write(HEX.parseHex("20 02 00 01"));
    }
    try (Socket second = server.accept()) {
      // A retained will at QoS 1, a clean session, and a keep-alive of 10 s.
      assertThat(HEX.formatHex(readBody(second))).startsWith("00 04 4d 51 54 54 04 2e 00 0a 00");
      second.getOutputStream().write(HEX.parseHex("20 02 00 00"));
      await().until(() -> rig.bridge().protocol().equals(Optional.of("3.1.1")));
    }
  }

  @Test
  void oneHangUpDoesNotCostMqtt5() throws IOException {
    rig.launch();
    try (Socket first = server.accept()) {
      assertThat(readBody(first)[VERSION_AT]).isEqualTo((byte) 5);
    }
    try (Socket second = server.accept()) {
      assertThat(readBody(second)[VERSION_AT]).isEqualTo((byte) 4);
      second.getOutputStream().write(HEX.parseHex("20 02 00 00"));
      try (Socket third = server.accept()) {
        assertThat(readBody(third)[VERSION_AT]).isEqualTo((byte) 5);
      }
    }
  }

  @Test
  void mqtt311IsNotTriedAfterAHangUpUntilTheSessionHasExpired() throws IOException {
    rig.launch();
    try (Socket first = server.accept()) {
      readBody(first);
      first.getOutputStream().write(HEX.parseHex("20 03 00 00 00"));
      readBody(first);
    }
    assertThat(List.of(hangUp(), hangUp())).containsOnly(5);

    rig.skip(Duration.ofMinutes(6));

    assertThat(List.of(hangUp(), hangUp(), hangUp())).contains(4);
  }

  @Test
  void theKeepAliveIsAskedForAndTheSessionLastsAsLong() throws IOException {
    rig.properties.put("keep-alive", "10m");
    rig.launch();
    try (Socket only = server.accept()) {
      // After the flags come 600 s, and the same as Session Expiry Interval.
      assertThat(HEX.formatHex(readBody(only))).contains("54 54 05 2e 02 58", "11 00 00 02 58");
    }
  }

  @Test
  void aBrokerThatAnswersNoPingIsLost() throws IOException {
    rig.properties.put("keep-alive", "1s");
    rig.launch();
    try (Socket only = server.accept()) {
      readBody(only);
      only.getOutputStream().write(HEX.parseHex("20 03 00 00 00"));
      readBody(only);
      assertThat(only.getInputStream().read()).as("PINGREQ").isEqualTo(0xC0);
      rig.awaitProblem("it stopped answering");
    }
  }

  @Test
  void aPinnedProtocolIsNotGivenUp() throws IOException {
    rig.properties.put("protocol", "5");
    rig.launch();
    try (Socket only = server.accept()) {
      readBody(only);
      only.getOutputStream().write(HEX.parseHex("20 02 00 01"));
      assertThat(rig.awaitProblem("does not speak")).isEqualTo("it does not speak MQTT 5");
    }
  }

  @Test
  void theLargestReceiveMaximumWorksAndAReasonToDisconnectIsTold() throws IOException {
    rig.launch();
    try (Socket only = server.accept()) {
      readBody(only);
      only.getOutputStream().write(HEX.parseHex("20 06 00 00 03 21 ff ff"));
      assertThat(new String(readBody(only), UTF_8)).contains("gw/echo");
      only.getOutputStream().write(HEX.parseHex("e0 01 8e"));
      rig.awaitProblem("another client has connected with the same 'client-id'");
    }
  }

  @Test
  void aWebSocketAnswersAPingAndAClose() throws Exception {
    rig.properties.put("url", "ws://127.0.0.1:" + server.getLocalPort());
    rig.launch();
    try (Socket only = server.accept()) {
      InputStream in = only.getInputStream();
      String key = readRequest(in).replaceAll("(?s).*Sec-WebSocket-Key: (\\S+).*", "$1");
      byte[] hash =
          MessageDigest.getInstance("SHA-1")
              .digest((key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").getBytes(UTF_8));
      OutputStream out = only.getOutputStream();
      out.write(
          String.join(
                  "\r\n",
                  "HTTP/1.1 101 Switching Protocols",
                  "Upgrade: websocket",
                  "Connection: Upgrade",
                  "Sec-WebSocket-Protocol: mqtt",
                  "Sec-WebSocket-Accept: " + Base64.getEncoder().encodeToString(hash),
                  "\r\n")
              .getBytes(UTF_8));
      awaitFrame(in, 0x82);

      // CONNACK in two fragments, with a ping between them.
      out.write(HEX.parseHex("02 02 20 03 89 01 2a 80 03 00 00 00"));
      awaitFrame(in, 0x8A);
      await().until(() -> rig.bridge().problem().isEmpty());
      out.write(HEX.parseHex("88 02 03 e8"));

      awaitFrame(in, 0x88);
    }
  }

  @Test
  void aWebServerThatDoesNotUpgradeIsQuoted() throws IOException {
    rig.properties.put("url", "ws://127.0.0.1:" + server.getLocalPort());
    rig.launch();
    try (Socket only = server.accept()) {
      assertThat(readRequest(only.getInputStream())).startsWith("GET /mqtt HTTP/1.1\r\n");
      only.getOutputStream()
          .write("HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n".getBytes(UTF_8));
      assertThat(rig.awaitProblem("no WebSocket")).contains("404");
    }
  }

  /** Takes a login, and returns its version of MQTT in place of an answer. */
  private int hangUp() throws IOException {
    try (Socket socket = server.accept()) {
      return readBody(socket)[VERSION_AT];
    }
  }

  // The packets here are under 128 bytes, so their length is one byte.
  private static byte[] readBody(Socket socket) throws IOException {
    socket.setSoTimeout(30_000);
    InputStream in = socket.getInputStream();
    in.skipNBytes(1);
    return in.readNBytes(in.read());
  }

  private static String readRequest(InputStream in) throws IOException {
    StringBuilder request = new StringBuilder();
    while (request.indexOf("\r\n\r\n") < 0) {
      request.append((char) new DataInputStream(in).readUnsignedByte());
    }
    return request.toString();
  }

  private static void awaitFrame(InputStream in, int wanted) throws IOException {
    DataInputStream frames = new DataInputStream(in);
    int first;
    do {
      first = frames.readUnsignedByte();
      int length = frames.readUnsignedByte() & 0x7F;
      frames.skipNBytes(4L + (length == 126 ? frames.readUnsignedShort() : length));
    } while (first != wanted);
  }
}

package io.segmenta.itests.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.HexFormat;

/**
 * Publishes at QoS 0, each message with one write on the caller's thread. A client library would
 * put a queue and a thread of its own into every figure.
 */
final class Publisher implements Closeable {
  private static final byte[] CONNECT = HexFormat.of().parseHex("100c00044d515454040200000000");
  private static final byte[] ACCEPTED = HexFormat.of().parseHex("20020000");
  private static final byte PUBLISH = 0x30;

  private final Socket socket;

  Publisher(int port) throws IOException {
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setTcpNoDelay(true);
    socket.getOutputStream().write(CONNECT);
    assertThat(socket.getInputStream().readNBytes(ACCEPTED.length)).isEqualTo(ACCEPTED);
  }

  /** Publishes a short message, and returns the {@link System#nanoTime()} just before it left. */
  long publish(String topic, String payload) throws IOException {
    byte[] text = (topic + payload).getBytes(UTF_8);
    ByteBuffer packet = ByteBuffer.allocate(4 + text.length);
    packet.put(PUBLISH).put((byte) (2 + text.length)).putShort((short) topic.length()).put(text);
    OutputStream out = socket.getOutputStream();
    long now = System.nanoTime();
    out.write(packet.array());
    return now;
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}

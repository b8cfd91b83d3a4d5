package io.segmenta.mqtt.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.support.protocol.BrokerUrl;
import io.segmenta.support.text.Words;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;

/**
 * The client's side of RFC 6455, as a stream of the frames' content. Paho's own holds each frame in
 * memory whatever its size, and drops the connection at a ping or a continuation frame.
 */
final class WebSocket extends InputStream {
  private static final String ACCEPT_SUFFIX = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";
  private static final int MAX_RESPONSE = 16 * 1024;
  private static final int MAX_CONTROL = 125;
  private static final int CONTINUATION = 0;
  private static final int BINARY = 2;
  private static final int CLOSE = 8;
  private static final int PING = 9;
  private static final int PONG = 10;

  /**
   * Mosquitto sends a large frame in pieces of this size, and sleeps 100 ms after each unless a
   * client stirs. An unasked pong, which needs no answer, keeps it awake.
   */
  private static final int MOSQUITTO_PIECE = 4096;

  private final SecureRandom random = new SecureRandom();
  private final DataInputStream in;
  private final OutputStream out;
  private long leftInFrame;
  private boolean inLargeFrame;

  WebSocket(InputStream in, OutputStream out) {
    this.in = new DataInputStream(new BufferedInputStream(in));
    this.out = out;
  }

  void shakeHands(BrokerUrl url) throws IOException {
    String key = Base64.getEncoder().encodeToString(randomBytes(16));
    String request =
        String.join(
            "\r\n",
            "GET " + url.resource() + " HTTP/1.1",
            "Host: " + url.authority(),
            "Upgrade: websocket",
            "Connection: Upgrade",
            "Sec-WebSocket-Key: " + key,
            "Sec-WebSocket-Protocol: mqtt",
            "Sec-WebSocket-Version: 13",
            "\r\n");
    out.write(request.getBytes(UTF_8));
    String response = readResponse();
    String status = response.lines().findFirst().orElse("");
    if (!status.startsWith("HTTP/1.1 101") || !response.contains(acceptance(key))) {
      throw new IOException("it offers no WebSocket there, and answers " + Words.quote(status));
    }
  }

  void send(byte[] content) throws IOException {
    send(BINARY, content);
  }

  @Override
  public int read() throws IOException {
    awaitContent();
    leftInFrame--;
    return in.read();
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    awaitContent();
    if (inLargeFrame && in.available() == 0) {
      send(PONG, new byte[0]);
    }
    int count = in.read(buffer, offset, (int) Math.min(length, leftInFrame));
    leftInFrame -= Math.max(count, 0);
    return count;
  }

  private void awaitContent() throws IOException {
    while (leftInFrame == 0) {
      int opcode = in.readUnsignedByte() & 0x0F;
      long length = readLength();
      if (opcode == BINARY || opcode == CONTINUATION) {
        leftInFrame = length;
        inLargeFrame = length > MOSQUITTO_PIECE;
      } else if (opcode == CLOSE) {
        throw new EOFException();
      } else if ((opcode == PING || opcode == PONG) && length <= MAX_CONTROL) {
        byte[] content = in.readNBytes((int) length);
        if (opcode == PING) {
          send(PONG, content);
        }
      } else {
        throw malformed();
      }
    }
  }

  private long readLength() throws IOException {
    int first = in.readUnsignedByte();
    long length = first == 126 ? in.readUnsignedShort() : first == 127 ? in.readLong() : first;
    boolean masked = first > 127;
    if (masked || length < 0) {
      throw malformed();
    }
    return length;
  }

  private synchronized void send(int opcode, byte[] content) throws IOException {
    ByteBuffer frame = ByteBuffer.allocate(14 + content.length).put((byte) (0x80 | opcode));
    if (content.length < 126) {
      frame.put((byte) (0x80 | content.length));
    } else if (content.length <= 0xFFFF) {
      frame.put((byte) (0x80 | 126)).putShort((short) content.length);
    } else {
      frame.put((byte) (0x80 | 127)).putLong(content.length);
    }
    byte[] mask = randomBytes(4);
    frame.put(mask);
    for (int i = 0; i < content.length; i++) {
      frame.put((byte) (content[i] ^ mask[i % 4]));
    }
    out.write(frame.array(), 0, frame.position());
  }

  private String readResponse() throws IOException {
    StringBuilder response = new StringBuilder();
    while (response.indexOf("\r\n\r\n", response.length() - 4) < 0) {
      int next = in.read();
      if (next < 0 || response.length() == MAX_RESPONSE) {
        throw new IOException("it offers no WebSocket there");
      }
      response.append((char) next);
    }
    return response.toString();
  }

  private byte[] randomBytes(int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }

  private static String acceptance(String key) throws IOException {
    try {
      byte[] hash =
          MessageDigest.getInstance("SHA-1").digest((key + ACCEPT_SUFFIX).getBytes(UTF_8));
      return Base64.getEncoder().encodeToString(hash);
    } catch (NoSuchAlgorithmException e) {
      throw new IOException(e);
    }
  }

  private static IOException malformed() {
    return new IOException("it sent a WebSocket frame that MQTT does not allow");
  }
}

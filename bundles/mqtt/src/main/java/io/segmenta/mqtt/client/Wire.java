package io.segmenta.mqtt.client;

import static java.util.Objects.requireNonNull;

import io.segmenta.support.protocol.BrokerUrl;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketOption;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The bytes to and from a broker, whatever carries them. Any thread may close it at any time. */
final class Wire {
  /** Short, so that a broker that comes back is not kept waiting by an attempt that it missed. */
  private static final int CONNECT_MILLIS = 3_000;

  private static final int HANDSHAKE_MILLIS = 10_000;

  private final Object sending = new Object();
  private @Nullable Socket socket;
  private boolean closed;
  private InputStream in = InputStream.nullInputStream();
  private Sender sender = packets -> {};
  private @Nullable SocketOption<Boolean> quickAck;

  private interface Sender {
    void send(byte[] packets) throws IOException;
  }

  void open(Login login) throws IOException {
    Socket plain = connect(login.url());
    plain.setTcpNoDelay(true);
    plain.setSoTimeout(HANDSHAKE_MILLIS);
    Socket carrier = login.url().isTls() ? Tls.secure(plain, login) : plain;
    in = carrier.getInputStream();
    OutputStream out = carrier.getOutputStream();
    sender = out::write;
    if (login.url().isWebSocket()) {
      WebSocket webSocket = new WebSocket(in, out);
      webSocket.shakeHands(login.url());
      in = webSocket;
      sender = webSocket::send;
    }
    plain.setSoTimeout(0);
    quickAck = quickAckOf(plain);
  }

  int read(byte[] buffer, int offset, int length) throws IOException {
    // Most brokers leave Nagle's algorithm on, and would hold the next message for our delayed ACK.
    if (quickAck != null && socket != null) {
      socket.setOption(quickAck, true);
    }
    return in.read(buffer, offset, length);
  }

  /** Sends whole packets. */
  void send(byte[] packets) throws IOException {
    synchronized (sending) {
      sender.send(packets);
    }
  }

  /** Closes the socket beneath TLS, which never blocks, and so ends every read and write. */
  synchronized void close() {
    closed = true;
    try {
      if (socket != null) {
        socket.close();
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(Wire.class).debug("Closing the socket failed", e);
    }
  }

  // "localhost" is often two addresses, of which a broker listens on one.
  private Socket connect(BrokerUrl url) throws IOException {
    IOException failure = null;
    for (InetAddress address : InetAddress.getAllByName(url.host())) {
      Socket attempt = newSocket();
      try {
        attempt.connect(new InetSocketAddress(address, url.port()), CONNECT_MILLIS);
        return attempt;
      } catch (IOException e) {
        attempt.close();
        failure = failure == null ? e : failure;
      }
    }
    throw requireNonNull(failure);
  }

  private synchronized Socket newSocket() throws IOException {
    if (closed) {
      throw new SocketException("Socket closed");
    }
    socket = new Socket(Proxy.NO_PROXY);
    return socket;
  }

  // By name, since its constant lies outside the java packages, and only Linux has it.
  @SuppressWarnings("unchecked")
  private static @Nullable SocketOption<Boolean> quickAckOf(Socket socket) {
    for (SocketOption<?> option : socket.supportedOptions()) {
      if (option.name().equals("TCP_QUICKACK")) {
        return (SocketOption<Boolean>) option;
      }
    }
    return null;
  }
}

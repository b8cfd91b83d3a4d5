package io.segmenta.testbed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * A link between an MQTT client and a broker on loopback, which a test can cut, stall and watch.
 */
public final class Relay implements AutoCloseable {
  private static final int SUBSCRIBE = 0x82;
  private static final int SUBACK = 0x90;
  private static final int UNSUBSCRIBE = 0xA2;
  private static final byte QUOTA_EXCEEDED = (byte) 0x97;
  private static final int SEND_NOTHING_STORED = 0x20;
  private static final int RETAIN_AS_PUBLISHED = 0x08;

  private final ServerSocket listener;
  private final int brokerPort;
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final AtomicInteger subscribePackets = new AtomicInteger();
  private final Set<String> subscribed = ConcurrentHashMap.newKeySet();
  private final Map<Integer, BitSet> refusedByPacketId = new ConcurrentHashMap<>();
  private volatile int mostSubscriptions = Integer.MAX_VALUE;
  private volatile boolean down;
  private volatile boolean stalled;
  private volatile boolean losingUpstream;
  private volatile boolean wildcardsFetch = true;
  private volatile boolean marksRetained = true;

  private interface Pump {
    void run() throws IOException;
  }

  /** Starts to listen on a free port. */
  public Relay(int brokerPort) {
    this.brokerPort = brokerPort;
    try {
      listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    spawn(this::accept, () -> {});
  }

  /** Returns the address for the code under test. */
  public String url() {
    return "tcp://127.0.0.1:" + listener.getLocalPort();
  }

  /** Returns how many SUBSCRIBE packets have passed. */
  public int subscribePackets() {
    return subscribePackets.get();
  }

  /** Ends the connections, and hangs up on new ones until {@link #restore()}. */
  public void cut() {
    down = true;
    sockets.forEach(this::shut);
  }

  /** Stops reading from the broker, as a paused client does. */
  public void stall() {
    stalled = true;
  }

  /** Loses all that the client sends. */
  public void loseUpstream() {
    losingUpstream = true;
  }

  /** Lets everything pass again. */
  public void restore() {
    stalled = false;
    losingUpstream = false;
    down = false;
  }

  /** Makes an MQTT 5 broker send nothing stored for a wildcard, as RabbitMQ and AWS IoT do. */
  public void withoutWildcardFetches() {
    wildcardsFetch = false;
  }

  /** Makes an MQTT 5 broker pass newly retained messages on as plain ones. */
  public void withoutRetainMarks() {
    marksRetained = false;
  }

  /** Makes an MQTT 5 broker refuse the subscriptions beyond a number, as EMQX Serverless does. */
  public void limitSubscriptions(int most) {
    mostSubscriptions = most;
  }

  @Override
  public void close() {
    cut();
    stalled = false;
    try {
      listener.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void accept() throws IOException {
    while (!listener.isClosed()) {
      Socket client = listener.accept();
      Socket broker = new Socket();
      Runnable end = () -> List.of(client, broker).forEach(this::shut);
      sockets.addAll(List.of(client, broker));
      spawn(
          () -> {
            if (!down) {
              broker.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), brokerPort));
              broker.setTcpNoDelay(true);
              client.setTcpNoDelay(true);
              spawn(() -> downstream(broker.getInputStream(), client.getOutputStream()), end);
              upstream(client.getInputStream(), broker.getOutputStream());
            }
          },
          end);
    }
  }

  private void downstream(InputStream from, OutputStream to) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(from));
    OutputStream out = new BufferedOutputStream(to, 64 * 1024);
    for (int header = in.read(); header >= 0; header = in.read()) {
      byte[] body = readBody(in);
      while (stalled) {
        LockSupport.parkNanos(1_000_000);
      }
      BitSet refused = header == SUBACK ? refusedByPacketId.remove(number(body, 0)) : null;
      if (refused != null) {
        refused.stream().forEach(index -> body[3 + body[2] + index] = QUOTA_EXCEEDED);
      }
      out.write(packet(header, body));
      if (stalled || in.available() == 0) {
        out.flush();
      }
    }
  }

  private void upstream(InputStream from, OutputStream to) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(from));
    for (int header = in.read(); header >= 0; header = in.read()) {
      byte[] body = readBody(in);
      if (header == SUBSCRIBE) {
        subscribePackets.incrementAndGet();
      }
      boolean meddling = !wildcardsFetch || !marksRetained || mostSubscriptions < Integer.MAX_VALUE;
      if (meddling && (header == SUBSCRIBE || header == UNSUBSCRIBE)) {
        meddle(body, header == SUBSCRIBE);
      }
      if (!losingUpstream) {
        to.write(packet(header, body));
      }
    }
  }

  // After the packet id and the properties come the filters, in SUBSCRIBE each with its options.
  private void meddle(byte[] body, boolean subscribing) {
    BitSet refused = new BitSet();
    int at = 3 + body[2];
    for (int index = 0; at < body.length; index++) {
      int start = at + 2;
      String filter = new String(body, start, number(body, at), UTF_8);
      at = start + number(body, at);
      if (!subscribing) {
        subscribed.remove(filter);
        continue;
      }
      if (subscribed.size() < mostSubscriptions || subscribed.contains(filter)) {
        subscribed.add(filter);
      } else {
        refused.set(index);
        // The broker must answer for this filter too, but send nothing for it.
        body[start] = '!';
      }
      if (!wildcardsFetch && (filter.contains("+") || filter.contains("#"))) {
        body[at] |= SEND_NOTHING_STORED;
      }
      if (!marksRetained) {
        body[at] &= ~RETAIN_AS_PUBLISHED;
      }
      at++;
    }
    if (subscribing) {
      refusedByPacketId.put(number(body, 0), refused);
    }
  }

  private static int number(byte[] bytes, int at) {
    return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
  }

  private static byte[] readBody(DataInputStream in) throws IOException {
    int length = 0;
    int digit = 0x80;
    for (int shift = 0; digit >= 0x80; shift += 7) {
      digit = in.readUnsignedByte();
      length |= (digit & 0x7F) << shift;
    }
    byte[] body = new byte[length];
    in.readFully(body);
    return body;
  }

  private static byte[] packet(int header, byte[] body) {
    ByteArrayOutputStream packet = new ByteArrayOutputStream(body.length + 5);
    packet.write(header);
    int length = body.length;
    for (; length >= 0x80; length >>= 7) {
      packet.write(0x80 | (length & 0x7F));
    }
    packet.write(length);
    packet.writeBytes(body);
    return packet.toByteArray();
  }

  private void shut(Socket socket) {
    sockets.remove(socket);
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void spawn(Pump pump, Runnable end) {
    Runnable work =
        () -> {
          try {
            pump.run();
          } catch (IOException e) {
            // A cut link ends this way.
          } finally {
            end.run();
          }
        };
    Thread thread = new Thread(work, "relay");
    thread.setDaemon(true);
    thread.start();
  }
}

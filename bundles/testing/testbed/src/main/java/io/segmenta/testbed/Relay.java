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
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * A link between an MQTT client and a broker on loopback, which a test can cut, stall and watch.
 */
public final class Relay implements AutoCloseable {
  private static final int CONNACK = 0x20;
  private static final int PUBLISH = 0x30;
  private static final int PUBACK = 0x40;
  private static final int SUBSCRIBE = 0x82;
  private static final int SUBACK = 0x90;
  private static final int UNSUBSCRIBE = 0xA2;
  private static final byte QUOTA_EXCEEDED = (byte) 0x97;
  private static final int SEND_NOTHING_STORED = 0x20;
  private static final int RETAIN_AS_PUBLISHED = 0x08;

  private static final byte SHARED_SUBSCRIPTION_AVAILABLE = 0x2A;

  private final ServerSocket listener;
  private final int brokerPort;
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final AtomicInteger subscribePackets = new AtomicInteger();
  private final Set<String> subscribed = ConcurrentHashMap.newKeySet();
  private final Map<Integer, BitSet> refusedByPacketId = new ConcurrentHashMap<>();
  private final Set<Integer> refusedMessages = ConcurrentHashMap.newKeySet();
  private final Set<String> topicsToRefuse = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean ignoringALogin = new AtomicBoolean();
  private final AtomicLong bytesUpstream = new AtomicLong();
  private volatile boolean dotsAreSlashes;
  private volatile boolean sharedSubscriptions = true;
  private volatile int mostSubscriptions = Integer.MAX_VALUE;
  private volatile boolean down;
  private volatile boolean stalled;
  private volatile boolean holdingBack;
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

  /** Returns how many bytes of MQTT packets the client has sent. */
  public long bytesUpstream() {
    return bytesUpstream.get();
  }

  /** Leaves the next login unanswered, as a stalled broker or proxy does. */
  public void ignoreOneLogin() {
    ignoringALogin.set(true);
  }

  /** Makes an MQTT 5 broker refuse the next message on a topic, for its rate limit. */
  public void refuseOneMessage(String topic) {
    topicsToRefuse.add(topic);
  }

  /** Passes messages on with a slash for each dot in their topics, as RabbitMQ does. */
  public void turnDotsIntoSlashes() {
    dotsAreSlashes = true;
  }

  /** Makes an MQTT 5 broker say that it has no shared subscriptions, as RabbitMQ does. */
  public void withoutSharedSubscriptions() {
    sharedSubscriptions = false;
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

  /** Tells whether a {@link #stall()} holds a packet of the broker's back. */
  public boolean isHoldingBack() {
    return holdingBack;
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
            if (!down && ignoringALogin.getAndSet(false)) {
              client.getInputStream().transferTo(OutputStream.nullOutputStream());
            } else if (!down) {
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
        holdingBack = true;
        LockSupport.parkNanos(1_000_000);
      }
      holdingBack = false;
      BitSet refused = header == SUBACK ? refusedByPacketId.remove(number(body, 0)) : null;
      if (refused != null) {
        refused.stream().forEach(index -> body[3 + body[2] + index] = QUOTA_EXCEEDED);
      }
      out.write(packet(header, forClient(header, body)));
      if (stalled || in.available() == 0) {
        out.flush();
      }
    }
  }

  private byte[] forClient(int header, byte[] body) {
    if (header == PUBACK && refusedMessages.remove(number(body, 0))) {
      return new byte[] {body[0], body[1], QUOTA_EXCEEDED};
    }
    if (header == CONNACK && !sharedSubscriptions) {
      // One more property, whose value is the 0 that the longer copy ends in.
      byte[] longer = Arrays.copyOf(body, body.length + 2);
      longer[2] = (byte) (body[2] + 2);
      longer[body.length] = SHARED_SUBSCRIPTION_AVAILABLE;
      return longer;
    }
    if ((header & 0xF0) == PUBLISH && dotsAreSlashes) {
      for (int at = 2; at < 2 + number(body, 0); at++) {
        body[at] = body[at] == '.' ? (byte) '/' : body[at];
      }
    }
    return body;
  }

  private void refuseIfAsked(byte[] message) {
    int length = number(message, 0);
    if (topicsToRefuse.remove(new String(message, 2, length, UTF_8))) {
      refusedMessages.add(number(message, 2 + length));
      // The broker must answer, but keep nothing on this topic.
      message[2] = '!';
    }
  }

  private void upstream(InputStream from, OutputStream to) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(from));
    for (int header = in.read(); header >= 0; header = in.read()) {
      byte[] body = readBody(in);
      if (header == SUBSCRIBE) {
        subscribePackets.incrementAndGet();
      }
      boolean rewriting =
          !wildcardsFetch || !marksRetained || mostSubscriptions < Integer.MAX_VALUE;
      if (rewriting && (header == SUBSCRIBE || header == UNSUBSCRIBE)) {
        rewriteFilters(body, header == SUBSCRIBE);
      }
      if ((header & 0xF0) == PUBLISH) {
        refuseIfAsked(body);
      }
      byte[] packet = packet(header, body);
      bytesUpstream.addAndGet(packet.length);
      if (!losingUpstream) {
        to.write(packet);
      }
    }
  }

  // After the packet id and the properties come the filters, in SUBSCRIBE each with its options.
  private void rewriteFilters(byte[] body, boolean subscribing) {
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

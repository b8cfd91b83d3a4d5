package io.segmenta.mqtt.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.eclipse.paho.mqttv5.common.packet.MqttReturnCode.RETURN_CODE_NOT_AUTHORIZED;
import static org.eclipse.paho.mqttv5.common.packet.MqttReturnCode.RETURN_CODE_UNSPECIFIED_ERROR;

import io.segmenta.mqtt.client.RetainedRetries.TemporaryRefusal;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One connection to a broker, from login to loss. Sending never blocks or throws: what cannot be
 * sent ends the connection. Callbacks come on its threads, and must return at once.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failure ends the connection, which is reported.
public final class BrokerConnection {
  private static final Logger LOG = LoggerFactory.getLogger(BrokerConnection.class);
  private static final String SILENCE = "it does not answer";

  /** How often Paho is told of traffic that it never sees; well within any keep-alive. */
  private static final long PING_RESPONSE_NANOS = Duration.ofSeconds(1).toNanos();

  /** More than the header, lengths, packet id and properties of a message of ours. */
  private static final int PACKET_OVERHEAD = 10;

  private final Wire wire;
  private final Paho paho;
  private final Batches batches;
  private final PacketReader packets;
  private final RetainedRetries retries;
  private final Thread reader = new Thread(this::read, "segmenta-mqtt-reader");
  private final CompletableFuture<String> ended = new CompletableFuture<>();
  private final Deque<Outgoing> queued = new ArrayDeque<>();
  private final Set<Outgoing> inFlight = new HashSet<>();
  private volatile BrokerAbilities abilities;
  private volatile Receiver receiver = messages -> {};
  private volatile Consumer<String> endListener = cause -> {};
  private volatile boolean resumed;
  private long lastPingResponse = System.nanoTime();

  @SuppressWarnings("ArrayRecordComponent") // Each is equal only to itself, as it should be.
  private record Outgoing(
      String topic, byte[] payload, boolean retained, CompletableFuture<Void> taken) {}

  BrokerConnection(Wire wire, String clientId, BrokerAbilities assumed) throws MqttException {
    this.wire = wire;
    abilities = assumed;
    batches = new Batches(wire, this::bytesCame);
    packets = new PacketReader(batches, assumed.protocol());
    boolean five = assumed.protocol() == MqttVersion.MQTT_5;
    paho =
        new Paho(
            clientId,
            packet -> write(five ? packet : VersionTranslation.toMqtt311(packet)),
            () -> end("it stopped answering"));
    retries = new RetainedRetries((topic, payload) -> publish(topic, payload, true), paho::after);
  }

  /** Connects and logs in. Whatever comes of it, the connection must be closed. */
  void open(Login login, Identity identity, boolean resume)
      throws IOException, InterruptedException, ExecutionException, TimeoutException {
    wire.open();
    Future<?> connected = paho.connect(login, identity, abilities, resume);
    Future<?> timeout = paho.after(Duration.ofMillis(Wire.HANDSHAKE_MILLIS), () -> end(SILENCE));
    LoginAnswer answer = LoginAnswer.read(awaitAnswer(), abilities);
    abilities = answer.abilities();
    resumed = answer.resumed();
    timeout.cancel(false);
    paho.give(VersionTranslation.welcome(abilities));
    connected.get(Wire.HANDSHAKE_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Starts to read, or goes on after {@link #hold()}. Until then, the broker's messages wait. */
  public void start(Receiver chosen) {
    receiver = chosen;
    try {
      batches.handTo(chosen);
    } catch (IOException e) {
      end(FailureCauses.of(e));
    }
    if (reader.getState() == Thread.State.NEW) {
      reader.setDaemon(true);
      reader.start();
    }
  }

  public BrokerAbilities abilities() {
    return abilities;
  }

  /** Tells whether the broker still had the session, with its subscriptions and its queue. */
  public boolean isResumed() {
    return resumed;
  }

  /** Returns what completes when the connection has ended, with the cause in a user's words. */
  public CompletableFuture<String> ended() {
    return ended.copy();
  }

  /** Use this for polling: each future from {@link #ended()} stays in memory until the end. */
  public boolean isEnded() {
    return ended.isDone();
  }

  /** Sets the listener for the cause of the end. It may be called twice. */
  public void whenEnded(Consumer<String> listener) {
    endListener = listener;
    if (ended.isDone()) {
      listener.accept(ended.join());
    }
  }

  /** Publishes text that is not retained. */
  public void publish(String topic, String text) {
    publish(topic, text.getBytes(UTF_8), false);
  }

  /** Publishes a message. The result completes once the broker has it, or fails with the cause. */
  public CompletableFuture<Void> publish(String topic, byte[] payload, boolean retained) {
    Outgoing message = new Outgoing(topic, payload, retained, new CompletableFuture<>());
    long limit = abilities.packetBytes();
    if (PACKET_OVERHEAD + topic.getBytes(UTF_8).length + payload.length > limit) {
      refuse(message, "the broker takes no packet over " + limit + " bytes", IOException::new);
      return message.taken();
    }
    synchronized (queued) {
      queued.add(message);
    }
    if (ended.isDone()) {
      failUnsent(ended.join());
    } else {
      sendQueued();
    }
    return message.taken();
  }

  /** Publishes retained text, as {@link #retain(String, byte[])} does. */
  public void retain(String topic, String text) {
    retain(topic, text.getBytes(UTF_8));
  }

  /** Publishes retained text, and calls back if the first attempt succeeds. */
  public void retain(String topic, String text, Runnable delivered) {
    retain(topic, text.getBytes(UTF_8)).thenRun(delivered);
  }

  /** Publishes a retained message, with retries. The result is the first attempt's. */
  public CompletableFuture<Void> retain(String topic, byte[] payload) {
    return retries.send(topic, payload);
  }

  /**
   * Subscribes in one packet, or changes subscriptions.
   *
   * @param identifier what their messages are to bear, or 0. With one, the retain flag stays as it
   *     was published.
   * @param sendStored false only with an identifier
   * @param answered takes the filters that the broker refused
   */
  public void subscribe(
      List<String> filters, int identifier, boolean sendStored, Consumer<List<String>> answered) {
    onAnswer(
        paho.subscribe(filters, identifier, sendStored),
        codes -> {
          List<String> refused = new ArrayList<>();
          for (int i = 0; i < filters.size(); i++) {
            if (i >= codes.length || codes[i] >= RETURN_CODE_UNSPECIFIED_ERROR) {
              refused.add(filters.get(i));
            }
          }
          answered.accept(refused);
        });
  }

  /** Ends subscriptions in one packet. */
  public void unsubscribe(List<String> filters, Runnable answered) {
    onAnswer(paho.unsubscribe(filters), codes -> answered.run());
  }

  /** Tells whether our messages are queuing up, so that those which can wait should. */
  public boolean isBacklogged() {
    synchronized (queued) {
      return !queued.isEmpty();
    }
  }

  /** Leaves all further messages unacknowledged, for the session's next connection. */
  public void stopTaking() {
    batches.stopTaking();
  }

  /** Keeps all further messages for whoever {@link #start starts} the connection next. */
  public void hold() {
    batches.hold();
    resumed = true;
  }

  /** Drops its listeners, and runs a task after the timeout unless it is closed first. */
  public void disown(Duration timeout, Runnable task) {
    receiver = messages -> {};
    endListener = cause -> {};
    paho.after(timeout, task);
  }

  /** Logs out, so that the broker drops the will. Paho's own way would sleep for 100 ms. */
  public void logOut() {
    try {
      wire.send(new Packet(Packet.DISCONNECT << 4, new byte[0]).bytes());
    } catch (IOException e) {
      LOG.debug("Logging out failed", e);
    }
  }

  /** Cuts the connection, from any thread, so that whatever waits for the broker fails. */
  public void abort() {
    end("the connection was closed");
  }

  /** Cuts the connection and waits for its threads. */
  public void close() {
    abort();
    try {
      paho.discard();
      if (!reader.equals(Thread.currentThread())) {
        reader.join(TimeUnit.SECONDS.toMillis(1));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Packet awaitAnswer() throws LoginRefused {
    try {
      Packet answer = packets.next(message -> Packet.require(false));
      Packet.require(answer.type() == Packet.CONNACK && answer.body().length >= 2);
      return answer;
    } catch (IOException e) {
      throw ended.getNow("").equals(SILENCE)
          ? new LoginRefused(LoginRefused.SILENT, SILENCE)
          : new LoginRefused(LoginRefused.HUNG_UP, FailureCauses.of(e));
    }
  }

  private void read() {
    String cause = "the gateway failed to read from it";
    try {
      Packet packet = packets.next(batches);
      while (packet.type() != Packet.DISCONNECT) {
        paho.give(VersionTranslation.forPaho(packet, abilities.protocol()));
        packet = packets.next(batches);
      }
      cause = FailureCauses.ofCode(packet.at(0), abilities.protocol());
      batches.handOver();
    } catch (IOException e) {
      cause = FailureCauses.of(e);
    } finally {
      end(cause);
    }
  }

  private void write(byte[] packet) throws IOException {
    try {
      wire.send(packet);
    } catch (IOException e) {
      end(FailureCauses.of(e));
      throw e;
    }
  }

  private void bytesCame() {
    receiver.bytesCame();
    long now = System.nanoTime();
    // Paho's ping is answered only after a backlog, which may take longer than Paho waits.
    if (now - lastPingResponse > PING_RESPONSE_NANOS && reader.equals(Thread.currentThread())) {
      lastPingResponse = now;
      paho.give(VersionTranslation.PING_RESPONSE);
    }
  }

  // Paho refuses a message when the broker's window is full, rather than queue it.
  private void sendQueued() {
    synchronized (queued) {
      while (inFlight.size() < abilities.inFlight() && !queued.isEmpty()) {
        Outgoing next = queued.remove();
        inFlight.add(next);
        Runnable confirmation = abilities.qos() > 0 ? batches.confirmation() : () -> {};
        onAnswer(
            paho.publish(next.topic(), next.payload(), next.retained(), abilities),
            codes -> {
              confirmation.run();
              published(next, codes.length == 0 ? 0 : codes[0]);
            });
      }
    }
  }

  private void published(Outgoing message, int code) {
    synchronized (queued) {
      inFlight.remove(message);
    }
    sendQueued();
    if (code < RETURN_CODE_UNSPECIFIED_ERROR) {
      receiver.publishTaken(message.topic());
      message.taken().complete(null);
    } else if (code == RETURN_CODE_NOT_AUTHORIZED) {
      refuse(message, "the broker refused it; check its access rules", IOException::new);
    } else {
      refuse(message, "the broker refused it; check its limits", TemporaryRefusal::new);
    }
  }

  private void refuse(Outgoing message, String why, Function<String, IOException> failure) {
    String cause = "cannot publish on " + Words.quote(message.topic()) + ": " + why;
    receiver.publishRefused(
        message.topic(), cause, message.retained() && message.payload().length == 0);
    message.taken().completeExceptionally(failure.apply(cause));
  }

  private void onAnswer(CompletableFuture<int[]> request, Consumer<int[]> answered) {
    request.whenComplete(
        (codes, failure) -> {
          if (failure == null) {
            answered.accept(codes);
          } else if (!ended.isDone()) {
            end(FailureCauses.of(failure));
          }
        });
  }

  private void end(String cause) {
    if (ended.complete(cause)) {
      endListener.accept(cause);
    }
    wire.close();
    failUnsent(ended.join());
  }

  private void failUnsent(String cause) {
    List<Outgoing> unsent;
    synchronized (queued) {
      unsent = new ArrayList<>(inFlight);
      unsent.addAll(queued);
      inFlight.clear();
      queued.clear();
    }
    for (Outgoing message : unsent) {
      message.taken().completeExceptionally(new IOException("the broker is lost: " + cause));
    }
  }
}

package io.segmenta.mqtt.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttWireMessage;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One clean session with a broker, from login to loss. Sending never blocks or throws: what cannot
 * be sent ends the session. Callbacks come on Paho's threads, and must return at once.
 */
public final class Session {
  private static final Logger LOG = LoggerFactory.getLogger(Session.class);
  private static final int KEEP_ALIVE_SECONDS = 10;
  private static final int MAX_IN_FLIGHT = 60_000;
  private static final int BACKLOG = 100;
  private static final long FAREWELL_MILLIS = 1_000;

  /** Some hosted brokers take no more in one request. */
  private static final int FILTERS_PER_PACKET = 8;

  private final Login login;
  private final String willTopic;
  private final String will;
  private final Wire wire = new Wire();
  private final AtomicInteger unanswered = new AtomicInteger();
  private volatile @Nullable Paho paho;

  /** Prepares one whose end leaves a retained will. */
  public Session(Login login, String willTopic, String will) {
    this.login = login;
    this.willTopic = willTopic;
    this.will = will;
  }

  /**
   * Connects and logs in. Whatever comes of it, the session must be closed.
   *
   * @param lost hears why the connection ended, if it does so by itself
   * @throws IOException with the cause in a user's words
   */
  public void open(Receiver receiver, Consumer<String> lost) throws IOException {
    try {
      MqttConnectOptions options = options();
      wire.open(login);
      Paho client = new Paho(Packets.forConnect("client-id", login.clientId()), wire, receiver);
      paho = client;
      client.logIn(options, failure -> lost.accept(Causes.of(failure)));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      throw new IOException(Causes.of(e) + hint(e), e);
    } catch (IOException | MqttException | TimeoutException | RuntimeException e) {
      throw new IOException(Causes.of(e), e);
    }
  }

  /** Publishes a message that the broker does not keep. */
  public void publish(String topic, String payload) {
    send(Packets.publish(topic, payload, false), answer -> {});
  }

  /** Publishes a message that the broker keeps. */
  public void retain(String topic, String payload) {
    retain(topic, payload, () -> {});
  }

  /** Publishes a message that the broker keeps, and calls back once it has it. */
  public void retain(String topic, String payload, Runnable delivered) {
    send(Packets.publish(topic, payload, true), answer -> delivered.run());
  }

  /** Subscribes to at least one filter, and calls back with those that the broker refused. */
  public void subscribe(List<String> filters, Consumer<Set<String>> answered) {
    Set<String> refused = ConcurrentHashMap.newKeySet();
    AtomicInteger open = new AtomicInteger(filters.size());
    for (List<String> some : packetsOf(filters)) {
      send(
          Packets.subscribe(some),
          answer -> {
            int[] granted = answer.getGrantedQos();
            for (int i = 0; i < some.size(); i++) {
              if (i >= granted.length || granted[i] == MqttException.REASON_CODE_SUBSCRIBE_FAILED) {
                refused.add(some.get(i));
              }
            }
            if (open.addAndGet(-some.size()) == 0) {
              answered.accept(refused);
            }
          });
    }
  }

  /** Ends subscriptions, and calls back with each group that has ended. */
  public void unsubscribe(List<String> filters, Consumer<List<String>> ended) {
    packetsOf(filters)
        .forEach(some -> send(Packets.unsubscribe(some), answer -> ended.accept(some)));
  }

  /** Tells whether the broker is so far behind that what can wait should. */
  public boolean isBacklogged() {
    return unanswered.get() > BACKLOG;
  }

  /** Publishes the will itself and logs out. If that takes long, it is left to the broker. */
  public void leave() {
    CountDownLatch delivered = new CountDownLatch(1);
    retain(willTopic, will, delivered::countDown);
    try {
      if (delivered.await(FAREWELL_MILLIS, TimeUnit.MILLISECONDS)) {
        requireNonNull(paho).disconnect(0).waitForCompletion(FAREWELL_MILLIS);
      }
    } catch (MqttException e) {
      LOG.debug("Logging out failed", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Cuts the connection, from any thread, so that whatever waits for the broker fails. */
  public void abort() {
    wire.close();
  }

  /** Cuts the connection and waits for its threads. */
  public void close() {
    wire.close();
    Paho client = paho;
    try {
      if (client != null) {
        client.discard();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void send(MqttWireMessage packet, Consumer<IMqttToken> answered) {
    unanswered.incrementAndGet();
    try {
      requireNonNull(paho)
          .send(
              packet,
              answer -> {
                unanswered.decrementAndGet();
                answered.accept(answer);
              });
    } catch (MqttException e) {
      LOG.debug("Sending failed", e);
      abort();
    }
  }

  private MqttConnectOptions options() {
    MqttConnectOptions options = new MqttConnectOptions();
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
    options.setMaxInflight(MAX_IN_FLIGHT);
    options.setWill(Packets.forConnect("base-topic", willTopic), will.getBytes(UTF_8), 1, true);
    login.username().ifPresent(name -> options.setUserName(Packets.forConnect("username", name)));
    login
        .currentPassword()
        .ifPresent(word -> options.setPassword(Packets.forConnect("password", word).toCharArray()));
    return options;
  }

  // A broker that hangs up on a login does not say why, so name the usual reason.
  private String hint(ExecutionException failure) {
    if (!(failure.getCause() instanceof MqttException lost && lost.getCause() != null)) {
      return "";
    }
    return login.url().isTls()
        ? "; does it want a client certificate, or another one?"
        : "; does that port want TLS or WebSockets?";
  }

  private static List<List<String>> packetsOf(List<String> filters) {
    List<List<String>> packets = new ArrayList<>();
    for (int i = 0; i < filters.size(); i += FILTERS_PER_PACKET) {
      packets.add(
          List.copyOf(filters.subList(i, Math.min(filters.size(), i + FILTERS_PER_PACKET))));
    }
    return packets;
  }
}

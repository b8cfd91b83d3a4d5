package io.segmenta.mqtt.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.input.RefusedException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor.DiscardPolicy;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.mqttv5.client.IMqttToken;
import org.eclipse.paho.mqttv5.client.MqttActionListener;
import org.eclipse.paho.mqttv5.client.MqttAsyncClient;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.client.logging.LoggerFactory;
import org.eclipse.paho.mqttv5.client.persist.MemoryPersistence;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.MqttMessage;
import org.eclipse.paho.mqttv5.common.MqttSubscription;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;

/**
 * A Paho client for one connection, on threads that end when it is discarded. Its futures hold the
 * broker's reason codes.
 */
final class Paho {
  /** One each to read, write and call back, and one that starts those and then keeps alive. */
  private static final int THREADS = 4;

  /** The highest there is. A broker then sends a backlog on, rather than queue it and drop some. */
  private static final int RECEIVE_MAXIMUM = 65_535;

  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final ScheduledThreadPoolExecutor executor =
      new ScheduledThreadPoolExecutor(THREADS, this::newThread, new DiscardPolicy());
  private final CompletableFuture<Boolean> started = new CompletableFuture<>();
  private final PahoTransport transport;
  private final MqttAsyncClient client;

  private interface Call {
    void make(MqttActionListener listener) throws MqttException;
  }

  static {
    LoggerFactory.setLogger(QuietLogger.class.getName());
  }

  /**
   * @param gaveUp is called when Paho has ended the connection
   */
  Paho(String clientId, PahoTransport.Sender sender, Runnable gaveUp) throws MqttException {
    transport =
        new PahoTransport(
            packet -> {
              started.complete(true);
              sender.send(packet);
            },
            () -> {
              started.complete(true);
              gaveUp.run();
            });
    String id = plainText("client-id", clientId);
    client =
        new MqttAsyncClient(PahoTransport.ADDRESS, id, new MemoryPersistence(), null, executor);
  }

  /**
   * Returns once CONNECT is on its way. That takes 300 ms, as Paho sleeps after starting each of
   * its threads. It must not be discarded meanwhile, or it would wait for them for ever.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The caller gets the failure.
  CompletableFuture<int[]> connect(
      Login login, Identity identity, BrokerAbilities assumed, boolean resume) {
    MqttConnectionOptions options = transport.new Options();
    options.setKeepAliveInterval((int) assumed.keepAlive().toSeconds());
    options.setCleanStart(!resume);
    options.setSessionExpiryInterval(identity.sessionLife().toSeconds());
    options.setReceiveMaximum(RECEIVE_MAXIMUM);
    login.username().ifPresent(name -> options.setUserName(plainText("username", name)));
    login.currentPassword().ifPresent(word -> options.setPassword(word.getBytes(UTF_8)));
    identity
        .will()
        .ifPresent(
            will ->
                options.setWill(
                    will.topic(), message(will.payload().getBytes(UTF_8), true, assumed)));
    CompletableFuture<int[]> connected = call(listener -> client.connect(options, null, listener));
    connected.whenComplete((codes, failure) -> started.complete(true));
    started.join();
    return connected;
  }

  /** Hands over one of the broker's answers. */
  void give(Packet answer) {
    transport.give(answer);
  }

  CompletableFuture<int[]> publish(
      String topic, byte[] payload, boolean retained, BrokerAbilities abilities) {
    MqttMessage message = message(payload, retained, abilities);
    return call(listener -> client.publish(topic, message, null, listener));
  }

  CompletableFuture<int[]> subscribe(List<String> filters, int identifier, boolean sendStored) {
    MqttProperties properties = new MqttProperties();
    if (identifier != 0) {
      properties.setSubscriptionIdentifier(identifier);
    }
    MqttSubscription[] subscriptions = new MqttSubscription[filters.size()];
    for (int i = 0; i < subscriptions.length; i++) {
      subscriptions[i] = new MqttSubscription(filters.get(i), 1);
      subscriptions[i].setRetainAsPublished(identifier != 0);
      subscriptions[i].setRetainHandling(sendStored ? 0 : 2);
    }
    return call(listener -> client.subscribe(subscriptions, null, listener, properties));
  }

  CompletableFuture<int[]> unsubscribe(List<String> filters) {
    String[] array = filters.toArray(String[]::new);
    return call(listener -> client.unsubscribe(array, null, listener, new MqttProperties()));
  }

  /** Runs a short task later, unless the client is discarded first. */
  Future<?> after(Duration delay, Runnable task) {
    return executor.schedule(task, delay.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** Ends the client in whatever state it is, and waits for its threads. */
  void discard() throws InterruptedException {
    transport.end();
    executor.shutdownNow();
    if (!threads.contains(Thread.currentThread())) {
      executor.awaitTermination(1, TimeUnit.SECONDS);
    }
  }

  private Thread newThread(Runnable task) {
    Thread thread = new Thread(task, "segmenta-mqtt-paho");
    thread.setDaemon(true);
    threads.add(thread);
    return thread;
  }

  private static MqttMessage message(byte[] payload, boolean retained, BrokerAbilities abilities) {
    return new MqttMessage(
        payload, abilities.qos(), retained && abilities.retain(), new MqttProperties());
  }

  private static CompletableFuture<int[]> call(Call call) {
    CompletableFuture<int[]> answer = new CompletableFuture<>();
    try {
      call.make(
          new MqttActionListener() {
            @Override
            public void onSuccess(IMqttToken token) {
              int[] codes = token.getReasonCodes();
              answer.complete(codes == null ? new int[0] : codes);
            }

            @Override
            public void onFailure(IMqttToken token, Throwable cause) {
              answer.completeExceptionally(cause);
            }
          });
    } catch (MqttException | RuntimeException e) {
      answer.completeExceptionally(e);
    }
    return answer;
  }

  private static String plainText(String setting, String text) {
    if (text.chars().anyMatch(Character::isISOControl)) {
      throw new RefusedException("'" + setting + "' may not hold a control character");
    }
    return text;
  }
}

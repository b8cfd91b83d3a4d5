package io.segmenta.mqtt.client;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.MqttToken;
import org.eclipse.paho.client.mqttv3.ScheduledExecutorPingSender;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttWireMessage;
import org.eclipse.paho.client.mqttv3.logging.LoggerFactory;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;

/** A Paho client for one connection, on our wire, and on threads that end when it is discarded. */
final class Paho extends MqttAsyncClient {
  /** Paho wants an address that it understands, though it is given its streams. */
  static final String ANY_URI = "tcp://unused";

  private static final long ANSWER_SECONDS = 10;

  private final Streams streams;
  private final Threads threads;

  static {
    LoggerFactory.setLogger(QuietLogger.class.getName());
  }

  Paho(String clientId, Wire wire, Receiver receiver) throws MqttException {
    this(clientId, wire, receiver, new Threads());
  }

  private Paho(String clientId, Wire wire, Receiver receiver, Threads threads)
      throws MqttException {
    super(
        ANY_URI,
        clientId,
        new MemoryPersistence(),
        new ScheduledExecutorPingSender(threads),
        threads);
    this.threads = threads;
    streams = new Streams(wire, receiver, comms.getClientState()::notifyReceivedBytes);
  }

  /** Returns once the broker has let us in. */
  void logIn(MqttConnectOptions options, Consumer<Throwable> lost)
      throws MqttException, ExecutionException, InterruptedException, TimeoutException {
    setCallback(new LossListener(lost));
    CompletableFuture<IMqttToken> answer = new CompletableFuture<>();
    connect(options, null, new Outcome(answer::complete, answer::completeExceptionally));
    threads.hurryStart();
    answer.get(ANSWER_SECONDS, TimeUnit.SECONDS);
  }

  /** Queues a packet. If the connection is lost first, no answer comes. */
  void send(MqttWireMessage packet, Consumer<IMqttToken> answered) throws MqttException {
    MqttToken token = new MqttToken(getClientId());
    token.setActionCallback(new Outcome(answered, failure -> {}));
    comms.sendNoWait(packet, token);
  }

  /** Ends the connection in whatever state it is, and waits for the threads. */
  void discard() throws InterruptedException {
    comms.shutdownConnection(null, null);
    threads.shutdownNow();
    threads.awaitTermination(1, TimeUnit.SECONDS);
  }

  @Override
  protected NetworkModule[] createNetworkModules(String address, MqttConnectOptions options) {
    return new NetworkModule[] {streams};
  }

  private record Outcome(Consumer<IMqttToken> success, Consumer<Throwable> failure)
      implements IMqttActionListener {
    @Override
    public void onSuccess(IMqttToken token) {
      success.accept(token);
    }

    @Override
    public void onFailure(IMqttToken token, Throwable cause) {
      failure.accept(cause);
    }
  }

  private record LossListener(Consumer<Throwable> lost) implements MqttCallback {
    @Override
    public void connectionLost(Throwable cause) {
      lost.accept(cause);
    }

    @Override
    public void messageArrived(String topic, MqttMessage message) {}

    @Override
    public void deliveryComplete(IMqttDeliveryToken token) {}
  }

  /** One each to read, write and call back, and one that connects and then keeps alive. */
  private static final class Threads extends ScheduledThreadPoolExecutor {
    private final AtomicReference<@Nullable Thread> starter = new AtomicReference<>();

    Threads() {
      super(4);
      setThreadFactory(
          task -> {
            Thread thread = new Thread(task, "segmenta-mqtt-paho");
            thread.setDaemon(true);
            return thread;
          });
    }

    @Override
    protected void beforeExecute(Thread thread, Runnable task) {
      starter.compareAndSet(null, thread);
    }

    // Paho sleeps 100 ms after starting each of its three threads, unless it is woken.
    void hurryStart() throws InterruptedException {
      for (int millis = 0; millis < 1000 && getCompletedTaskCount() == 0; millis++) {
        Thread.sleep(1);
        Thread thread = starter.get();
        if (thread != null && thread.getState() == Thread.State.TIMED_WAITING) {
          thread.interrupt();
        }
      }
    }
  }
}

package io.segmenta.testbed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** An MQTT client that publishes, records what it hears, and waits for it. */
public final class TestClient implements AutoCloseable {
  private static final Duration DEADLINE = Duration.ofSeconds(Long.getLong("testbed.patience", 30));

  private final MqttAsyncClient paho;
  private final List<Message> heard = new ArrayList<>();

  /**
   * One recorded message.
   *
   * @param topic where it was published
   * @param text its payload
   * @param retained whether the broker had kept it from before the subscription
   */
  public record Message(String topic, String text, boolean retained) {}

  private TestClient(String url) throws MqttException {
    paho = new MqttAsyncClient(url, "test-" + UUID.randomUUID(), new MemoryPersistence());
    paho.setCallback(new Recorder());
    MqttConnectOptions options = new MqttConnectOptions();
    options.setMaxInflight(65_000);
    IMqttToken connecting = paho.connect(options);
    wakeWhileConnecting(connecting);
    connecting.waitForCompletion(DEADLINE.toMillis());
  }

  /** Connects to any broker, and returns once these filters are subscribed. */
  public static TestClient connect(String url, String... filters) {
    try {
      TestClient client = new TestClient(url);
      for (String filter : filters) {
        client.paho.subscribe(filter, 0).waitForCompletion(DEADLINE.toMillis());
      }
      return client;
    } catch (MqttException e) {
      throw new AssertionError("cannot connect to " + url, e);
    }
  }

  /** Publishes text, and returns once the broker has it. */
  public void publish(String topic, String text) {
    publish(topic, text.getBytes(UTF_8), false);
  }

  /** Publishes bytes, and returns once the broker has them. */
  public void publish(String topic, byte[] payload, boolean retained) {
    try {
      paho.publish(topic, payload, 1, retained).waitForCompletion(DEADLINE.toMillis());
    } catch (MqttException e) {
      throw new AssertionError("cannot publish to " + topic, e);
    }
  }

  /** Publishes retained text, and returns once the broker has it. */
  public void retain(String topic, String text) {
    publish(topic, text.getBytes(UTF_8), true);
  }

  /** Publishes at QoS 0 without waiting, as a flood does. */
  public void fire(String topic, String text) {
    fire(topic, text, false);
  }

  /** Publishes at QoS 0 without waiting. */
  public void fire(String topic, String text, boolean retained) {
    try {
      paho.publish(topic, text.getBytes(UTF_8), 0, retained);
    } catch (MqttException e) {
      throw new AssertionError("cannot publish to " + topic, e);
    }
  }

  /** Returns everything recorded, oldest first. */
  public synchronized List<Message> messages() {
    return List.copyOf(heard);
  }

  /** Returns the payloads recorded on a topic, oldest first. */
  public List<String> texts(String topic) {
    return messages().stream().filter(m -> m.topic().equals(topic)).map(Message::text).toList();
  }

  /** Returns the latest payload on a topic. */
  public Optional<String> latest(String topic) {
    return texts(topic).stream().reduce((earlier, later) -> later);
  }

  /** Drops what has been recorded. */
  public synchronized void forget() {
    heard.clear();
  }

  /** Waits until the latest payload on a topic is this one. */
  public void awaitLatest(String topic, String text) {
    awaitLatest(topic, text::equals);
  }

  /** Waits until the latest payload on a topic passes a test, and returns it. */
  public String awaitLatest(String topic, Predicate<String> wanted) {
    return awaitFound(topic, () -> latest(topic).filter(wanted));
  }

  /** Waits until any payload recorded on a topic holds this text, and returns the first. */
  public String awaitContaining(String topic, String part) {
    return awaitFound(topic, () -> texts(topic).stream().filter(t -> t.contains(part)).findFirst());
  }

  @Override
  public void close() {
    try {
      if (paho.isConnected()) {
        paho.disconnect(0).waitForCompletion(DEADLINE.toMillis());
      }
      paho.close(true);
    } catch (MqttException e) {
      throw new AssertionError("cannot close the test client", e);
    }
  }

  // Paho sleeps 100 ms after starting each of its three threads, which would add up over the tests.
  private void wakeWhileConnecting(IMqttToken connecting) {
    Thread[] threads = new Thread[Thread.activeCount() + 16];
    for (int millis = 0; millis < 300 && !connecting.isComplete(); millis++) {
      LockSupport.parkNanos(1_000_000);
      Arrays.stream(threads, 0, Thread.enumerate(threads))
          .filter(thread -> thread.getName().equals("MQTT Con: " + paho.getClientId()))
          .filter(thread -> thread.getState() == Thread.State.TIMED_WAITING)
          .forEach(Thread::interrupt);
    }
  }

  private synchronized String awaitFound(String topic, Supplier<Optional<String>> search) {
    long end = System.nanoTime() + DEADLINE.toNanos();
    Optional<String> found = search.get();
    while (found.isEmpty()) {
      if (end - System.nanoTime() <= 0) {
        List<String> texts = texts(topic);
        List<String> last = texts.subList(Math.max(0, texts.size() - 5), texts.size());
        throw new AssertionError("timed out waiting on " + topic + ", which last had " + last);
      }
      try {
        TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new AssertionError(e);
      }
      found = search.get();
    }
    return found.get();
  }

  private synchronized void add(Message message) {
    heard.add(message);
    notifyAll();
  }

  private final class Recorder implements MqttCallback {
    @Override
    public void messageArrived(String topic, MqttMessage message) {
      add(new Message(topic, new String(message.getPayload(), UTF_8), message.isRetained()));
    }

    @Override
    public void connectionLost(Throwable cause) {}

    @Override
    public void deliveryComplete(IMqttDeliveryToken token) {}
  }
}

package io.segmenta.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * Spots the extra copies that some brokers send when subscriptions overlap. Which kind of broker it
 * is shows at login: two of our filters take our own {@code online}. With the other kind, equal
 * messages in a row are all meant, as two of {@code next} are.
 */
final class Copies {
  private static final long WINDOW_NANOS = Duration.ofMillis(250).toNanos();
  private static final byte[] ONLINE = Outbox.ONLINE.getBytes(UTF_8);

  private final String statusTopic;
  private final ToIntFunction<String> subscriptionsTaking;
  private int onlines;
  private String lastTopic = "";
  private byte[] lastPayload = {};
  private long lastAt;
  private int copies;

  Copies(String statusTopic, ToIntFunction<String> subscriptionsTaking) {
    this.statusTopic = statusTopic;
    this.subscriptionsTaking = subscriptionsTaking;
  }

  /** Returns the two filters that show what kind the broker is. */
  static List<String> filters(Settings settings) {
    return List.of(settings.statusTopic(), settings.base() + "/+");
  }

  synchronized void newSession() {
    onlines = 0;
  }

  /** Tells whether a message that was just published has been here already. */
  synchronized boolean isCopy(String topic, byte[] payload) {
    if (topic.equals(statusTopic)) {
      onlines = Arrays.equals(payload, ONLINE) ? onlines + 1 : 0;
    }
    long now = System.nanoTime();
    boolean copy =
        onlines > 1
            && now - lastAt < WINDOW_NANOS
            && topic.equals(lastTopic)
            && Arrays.equals(payload, lastPayload)
            && copies + 1 < subscriptionsTaking.applyAsInt(topic);
    copies = copy ? copies + 1 : 0;
    lastTopic = topic;
    lastPayload = payload;
    lastAt = now;
    return copy;
  }
}

package io.segmenta.mqtt.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.mqtt.client.BrokerAbilities;
import io.segmenta.mqtt.client.BrokerConnection;
import io.segmenta.mqtt.common.Loop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Measures the broker's queue for the gateway, by sending an echo through it. What comes ahead of
 * the echo was waiting. No broker reports dropped messages, but they drop only from a long queue.
 *
 * <p>Where access rules block the echo, a lull replaces it: a round trip to the broker during which
 * hardly anything comes.
 */
public final class Backlog {
  private static final Logger LOG = LoggerFactory.getLogger(Backlog.class);

  /**
   * The number of messages after which an echo is sent, and also the number ahead of it that makes
   * a queue long. That finds any queue of 100, which was the limit of Mosquitto 1.
   */
  private static final int LONG_QUEUE = 50;

  /** A little under the 1,000 at which Mosquitto, EMQX and HiveMQ drop by default. */
  private static final int NEARLY_FULL_QUEUE = 900;

  private static final long WARNINGS_APART_NANOS = Duration.ofMinutes(10).toNanos();

  /** Some brokers limit a queue's bytes, so this much payload counts as a further message. */
  private static final int BYTES_PER_MESSAGE = 16 * 1024;

  /** A full queue drops the echo too, so it is sent again. */
  private static final Duration RESEND_DELAY = Duration.ofSeconds(1);

  private static final int MAX_ATTEMPTS = 3;

  /** How often to retry an echo that was blocked. */
  private static final Duration RETRY_DELAY = Duration.ofMinutes(5);

  /** A broker with a queue sends more than this in a round trip: Mosquitto 20, EMQX 32. */
  private static final int LULL_MESSAGES = 10;

  /** An answer can overtake the messages that were read just before it. */
  private static final Duration AFTER_ROUND_TRIP = Duration.ofMillis(20);

  /** Steady traffic may have no lull. */
  private static final int MAX_ROUND_TRIPS = 50;

  /** Artemis has a queue for each subscription, so old messages can come just after the echo. */
  private static final long STRAGGLERS_NANOS = Duration.ofMillis(50).toNanos();

  private final String topic;
  private final Loop loop;
  private final LongSupplier clock;
  private final Runnable caughtUp;
  private final List<Runnable> awaitingNext = new ArrayList<>();
  private @Nullable BrokerConnection connection;
  private @Nullable Echo echo;
  private long serial = ThreadLocalRandom.current().nextLong(Long.MAX_VALUE);
  private int count;
  private long lastHeard;
  private long longestSilence = Long.MAX_VALUE;

  /** While messages may be coming out of a queue: the earliest time at which they went in. */
  private @Nullable Long since;

  private @Nullable Long stragglersSince;
  private long stragglersUntil;
  private boolean mayHaveDropped;
  private boolean blocked;
  private @Nullable Long warnedAt;

  private record Echo(String payload, long sentAt, List<Runnable> awaiting) {}

  /**
   * @param clock like {@link System#nanoTime()}
   * @param caughtUp is called on the loop once the queue is short, if messages may have been
   *     dropped
   */
  public Backlog(String topic, Loop loop, LongSupplier clock, Runnable caughtUp) {
    this.topic = topic;
    this.loop = loop;
    this.clock = clock;
    this.caughtUp = caughtUp;
    lastHeard = clock.getAsLong();
  }

  /** Returns the time up to which all messages have come. */
  synchronized long upToDateAt() {
    return since == null ? lastHeard : since;
  }

  /** Tells whether the broker blocks the echo. */
  synchronized boolean isEchoBlocked() {
    return blocked;
  }

  /** Takes over the time that an earlier bridge's session had reached. */
  synchronized void resumeFrom(long upToDateAt) {
    lastHeard = upToDateAt;
  }

  synchronized void connected(BrokerConnection opened) {
    connection = opened;
    since = opened.isResumed() ? upToDateAt() : null;
    lastHeard = clock.getAsLong();
    mayHaveDropped = false;
    blocked = false;
    // A ping is answered once per keep-alive, or at QoS 0 once in two.
    BrokerAbilities abilities = opened.abilities();
    long keepAlive = abilities.keepAlive().toNanos();
    longestSilence = keepAlive * (2 - abilities.qos()) + keepAlive / 4;
  }

  synchronized void disconnected() {
    connection = null;
    echo = null;
    awaitingNext.clear();
  }

  /** Runs a task on the loop once the broker's present queue has arrived, if still connected. */
  public synchronized void whenDrained(Runnable task) {
    if (connection != null) {
      awaitingNext.add(task);
      send();
    }
  }

  /** Notes that bytes have come. A longer silence than the keep-alive allows was a stall. */
  synchronized void bytesCame() {
    long now = clock.getAsLong();
    if (now - lastHeard > longestSilence) {
      since = upToDateAt();
      mayHaveDropped = true;
      // An echo from before the stall says nothing of what was queued during it.
      whenDrained(() -> {});
    }
    lastHeard = now;
  }

  /** Counts a newly published message, and returns how long it may have waited. */
  synchronized Duration came(int size) {
    count += 1 + size / BYTES_PER_MESSAGE;
    if (count >= LONG_QUEUE) {
      send();
    }
    long now = clock.getAsLong();
    Long earliest = stragglersSince != null && now - stragglersUntil < 0 ? stragglersSince : since;
    return earliest == null ? Duration.ZERO : Duration.ofNanos(now - earliest);
  }

  /** Takes a message on the echo's topic. */
  synchronized void echoCame(byte[] payload) {
    blocked = false;
    Echo sent = echo;
    if (sent != null && sent.payload().equals(new String(payload, UTF_8))) {
      drained(sent);
    }
  }

  private void drained(Echo sent) {
    echo = null;
    sent.awaiting().forEach(loop::run);
    warnIfNearlyFull();
    allowForStragglers();
    boolean longQueue = count >= LONG_QUEUE;
    mayHaveDropped |= longQueue;
    if (longQueue || (since != null && !awaitingNext.isEmpty())) {
      since = since == null || sent.sentAt() - since > 0 ? sent.sentAt() : since;
      send();
      return;
    }
    since = null;
    if (mayHaveDropped) {
      mayHaveDropped = false;
      loop.run(caughtUp);
    }
    if (!awaitingNext.isEmpty()) {
      send();
    }
  }

  private void allowForStragglers() {
    long now = clock.getAsLong();
    if (stragglersSince == null || now - stragglersUntil >= 0) {
      stragglersSince = since;
      stragglersUntil = now + STRAGGLERS_NANOS;
    }
  }

  private void warnIfNearlyFull() {
    long now = clock.getAsLong();
    if (count >= NEARLY_FULL_QUEUE && (warnedAt == null || now - warnedAt > WARNINGS_APART_NANOS)) {
      warnedAt = now;
      LOG.warn(
          "The gateway fell so far behind that the broker may have dropped messages. It fetches"
              + " the retained ones again, but any others are lost");
    }
  }

  private void send() {
    if (echo == null) {
      echo = new Echo(Long.toHexString(++serial), clock.getAsLong(), new ArrayList<>(awaitingNext));
      awaitingNext.clear();
      count = 0;
      Echo sent = echo;
      loop.run(blocked ? () -> awaitLull(sent, MAX_ROUND_TRIPS) : () -> publish(sent, 1));
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Its outcome is handled.
  private void publish(Echo sent, int attempt) {
    BrokerConnection current = connectionFor(sent);
    if (current != null) {
      // The wait starts at the broker's answer, which may itself be behind a backlog.
      current
          .publish(topic, sent.payload().getBytes(UTF_8), false)
          .whenComplete(
              (taken, refusal) ->
                  loop.after(
                      refusal == null ? RESEND_DELAY : Duration.ZERO,
                      () -> missed(sent, refusal == null ? attempt : MAX_ATTEMPTS)));
    }
  }

  private synchronized @Nullable BrokerConnection connectionFor(Echo sent) {
    boolean open = connection != null && !connection.isEnded();
    return open && sent.equals(echo) ? connection : null;
  }

  private synchronized void missed(Echo sent, int attempts) {
    BrokerConnection current = connectionFor(sent);
    if (current == null) {
      return;
    }
    if (attempts < MAX_ATTEMPTS) {
      loop.run(() -> publish(sent, attempts + 1));
      return;
    }
    blocked = true;
    loop.run(() -> awaitLull(sent, MAX_ROUND_TRIPS));
    loop.after(RETRY_DELAY, () -> retry(current));
  }

  private synchronized void retry(BrokerConnection then) {
    if (blocked && then.equals(connection)) {
      loop.run(() -> then.publish(topic, "again"));
      loop.after(RETRY_DELAY, () -> retry(then));
    }
  }

  // Unsubscribing from an unused filter is a round trip that needs no permission.
  private void awaitLull(Echo sent, int trips) {
    int before = count();
    BrokerConnection current = connectionFor(sent);
    if (current != null) {
      current.unsubscribe(
          List.of(topic), () -> loop.after(AFTER_ROUND_TRIP, () -> tripEnded(sent, before, trips)));
    }
  }

  private synchronized int count() {
    return count;
  }

  private synchronized void tripEnded(Echo sent, int countBefore, int trips) {
    if (count - countBefore >= LULL_MESSAGES && trips > 1) {
      loop.run(() -> awaitLull(sent, trips - 1));
    } else if (connectionFor(sent) != null) {
      drained(sent);
    }
  }
}

package io.segmenta.mqtt.client;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;

/**
 * Sends a retained message again after a temporary refusal, until the broker takes it or a later
 * one is sent on its topic. Otherwise the broker would keep an outdated state for good.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Each attempt's outcome is handled.
final class RetainedRetries {
  private static final Duration FIRST_RETRY_DELAY = Duration.ofSeconds(1);
  private static final Duration MAX_RETRY_DELAY = Duration.ofSeconds(30);

  private final BiFunction<String, byte[], CompletableFuture<Void>> sender;
  private final BiConsumer<Duration, Runnable> timer;

  /** Each topic's latest payload, until the broker has it. Arrays are equal only to themselves. */
  private final Map<String, byte[]> pending = new ConcurrentHashMap<>();

  /** The broker refused a message for a temporary reason, such as its rate limit. */
  static final class TemporaryRefusal extends IOException {
    private static final long serialVersionUID = 1;

    TemporaryRefusal(String cause) {
      super(cause);
    }
  }

  RetainedRetries(
      BiFunction<String, byte[], CompletableFuture<Void>> sender,
      BiConsumer<Duration, Runnable> timer) {
    this.sender = sender;
    this.timer = timer;
  }

  /** Returns the outcome of the first attempt. */
  synchronized CompletableFuture<Void> send(String topic, byte[] payload) {
    pending.put(topic, payload);
    return attempt(topic, payload, FIRST_RETRY_DELAY);
  }

  private CompletableFuture<Void> attempt(String topic, byte[] payload, Duration pause) {
    CompletableFuture<Void> taken = sender.apply(topic, payload);
    taken.whenComplete(
        (nothing, failure) -> {
          if (failure instanceof TemporaryRefusal) {
            timer.accept(pause, () -> retry(topic, payload, pause));
          } else {
            pending.remove(topic, payload);
          }
        });
    return taken;
  }

  private synchronized void retry(String topic, byte[] payload, Duration lastPause) {
    if (pending.get(topic) == payload) {
      attempt(topic, payload, Collections.min(List.of(lastPause.multipliedBy(2), MAX_RETRY_DELAY)));
    }
  }
}

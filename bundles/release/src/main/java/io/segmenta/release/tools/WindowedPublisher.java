package io.segmenta.release.tools;

import io.segmenta.api.mqtt.Messaging;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Publishes with a few messages in flight, and throws if the broker does not take one. */
final class WindowedPublisher {
  /** What brokers let a client have in flight by default, or less. */
  private static final int WINDOW = 16;

  private record Sent(String topic, Future<Void> taken) {}

  private final Messaging client;
  private final Duration timeout;
  private final Deque<Sent> inFlight = new ArrayDeque<>();

  WindowedPublisher(Messaging client, Duration timeout) {
    this.client = client;
    this.timeout = timeout;
  }

  void publish(String topic, byte[] payload, boolean retained) throws IOException {
    if (inFlight.size() == WINDOW) {
      await(inFlight.remove());
    }
    inFlight.add(new Sent(topic, client.publish(topic, payload, retained)));
  }

  /** Returns once the broker has taken everything. */
  void flush() throws IOException {
    while (!inFlight.isEmpty()) {
      await(inFlight.remove());
    }
  }

  private void await(Sent sent) throws IOException {
    String failure = "the broker has not taken a message on " + sent.topic();
    try {
      sent.taken().get(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw new IOException(
          failure + ": " + Words.cause(e.getCause() == null ? e : e.getCause()), e);
    } catch (TimeoutException e) {
      throw new IOException(failure + " in time", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(failure);
    }
  }
}

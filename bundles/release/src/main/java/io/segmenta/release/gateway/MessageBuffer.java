package io.segmenta.release.gateway;

import io.segmenta.api.mqtt.Subscriber;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** Hands a topic's messages to the worker. In a flood the oldest are dropped. */
final class MessageBuffer implements Subscriber {
  /** An honest sender has one offer out at a time, and repeats it. */
  private static final int CAPACITY = 8;

  private final Executor worker;
  private final Consumer<byte[]> reader;
  private final Runnable subscribed;
  private final Consumer<String> refused;
  private final Deque<byte[]> messages = new ArrayDeque<>();

  /** All three listeners are called on the worker. */
  MessageBuffer(
      Executor worker, Consumer<byte[]> reader, Runnable subscribed, Consumer<String> refused) {
    this.worker = worker;
    this.reader = reader;
    this.subscribed = subscribed;
    this.refused = refused;
  }

  @Override
  public synchronized void received(String topic, byte[] payload, boolean stored) {
    if (messages.size() == CAPACITY) {
      messages.remove();
    } else {
      worker.execute(() -> reader.accept(next()));
    }
    messages.add(payload);
  }

  @Override
  public void subscribed() {
    worker.execute(subscribed);
  }

  @Override
  public void refused(String cause) {
    worker.execute(() -> refused.accept(cause));
  }

  private synchronized byte[] next() {
    return messages.remove();
  }
}

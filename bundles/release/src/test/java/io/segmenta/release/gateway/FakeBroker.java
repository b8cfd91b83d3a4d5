package io.segmenta.release.gateway;

import io.segmenta.api.mqtt.Client;
import io.segmenta.api.mqtt.GatewayConnection;
import io.segmenta.api.mqtt.Subscriber;
import io.segmenta.api.mqtt.Subscription;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** A broker with one client, and no wildcards. */
final class FakeBroker implements GatewayConnection {
  private record Entry(String topic, Subscriber subscriber) {}

  final Map<String, byte[]> retained = new HashMap<>();

  /** How many retained pieces have been sent. */
  int piecesSent;

  /** The topic to which it refuses a subscription. */
  String denied = "";

  private final List<Entry> entries = new ArrayList<>();

  void dropClient() {
    entries.clear();
  }

  void reconnect() {
    List.copyOf(entries).forEach(this::welcome);
  }

  @Override
  public CompletableFuture<Void> publish(String topic, byte[] payload, boolean retain) {
    if (retain) {
      retained.compute(topic, (key, old) -> payload.length == 0 ? null : payload);
    }
    for (Entry entry : List.copyOf(entries)) {
      if (entry.topic().equals(topic)) {
        entry.subscriber().received(topic, payload, false);
      }
    }
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public Subscription subscribe(String filter, Subscriber subscriber) {
    Entry entry = new Entry(filter, subscriber);
    entries.add(entry);
    welcome(entry);
    return () -> entries.remove(entry);
  }

  private void welcome(Entry entry) {
    if (entry.topic().equals(denied)) {
      entry.subscriber().refused("not authorized");
      return;
    }
    entry.subscriber().subscribed();
    if (retained.containsKey(entry.topic())) {
      piecesSent += entry.topic().contains("/pieces/") ? 1 : 0;
      entry.subscriber().received(entry.topic(), retained.get(entry.topic()), true);
    }
  }

  @Override
  public String baseTopic() {
    return "hall";
  }

  @Override
  public boolean isConnected() {
    return true;
  }

  @Override
  public Client openClient() throws IOException {
    throw new IOException("this broker takes one client");
  }
}

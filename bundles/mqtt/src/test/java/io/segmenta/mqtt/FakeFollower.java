package io.segmenta.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.follow.Follower;
import io.segmenta.api.follow.Origin;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/** Records what it is handed, as {@code ORIGIN topic payload}. */
record FakeFollower(Set<String> filters, List<String> got) implements Follower {
  FakeFollower(String... filters) {
    this(Set.of(filters), new CopyOnWriteArrayList<>());
  }

  @Override
  public void deliver(String filter, String topic, byte[] payload, Origin origin) {
    got.add(origin + " " + topic + " " + new String(payload, UTF_8));
  }
}

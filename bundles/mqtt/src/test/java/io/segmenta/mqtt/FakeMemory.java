package io.segmenta.mqtt;

import io.segmenta.api.gateway.Memory;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Notes in two maps, of which one stands for the disk. */
final class FakeMemory implements Memory {
  final Map<String, String> saved = new ConcurrentHashMap<>();
  final Map<String, String> kept = new ConcurrentHashMap<>();
  final AtomicInteger saves = new AtomicInteger();

  @Override
  public Optional<String> recall(String key) {
    return Optional.ofNullable(saved.getOrDefault(key, kept.get(key)));
  }

  @Override
  public void save(String key, String value) {
    saves.incrementAndGet();
    saved.put(key, value);
  }

  @Override
  public void keep(String key, String value) {
    kept.put(key, value);
  }

  @Override
  public void forget(String key) {
    saved.remove(key);
    kept.remove(key);
  }

  @Override
  public Set<String> keys(String prefix) {
    return Stream.concat(saved.keySet().stream(), kept.keySet().stream())
        .filter(key -> key.startsWith(prefix))
        .collect(Collectors.toSet());
  }
}

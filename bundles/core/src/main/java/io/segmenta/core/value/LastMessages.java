package io.segmenta.core.value;

import io.segmenta.core.value.history.DatedMessage;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The last message of each filter and device, so that a corrected path can show it at once. */
final class LastMessages {
  // Past this the oldest go, and their values wait for the broker's retained message or the next.
  private static final int MAX_BYTES = 4 * 1024 * 1024;

  private final Map<String, DatedMessage> byDevice = new LinkedHashMap<>();
  private long bytes;

  void put(String device, DatedMessage message) {
    DatedMessage before = byDevice.get(device);
    if (before != null && !message.supersedes(before.topic(), before.age())) {
      return;
    }
    remove(device);
    byDevice.put(device, message);
    bytes += size(message);
    while (bytes > MAX_BYTES) {
      remove(byDevice.keySet().iterator().next());
    }
  }

  Optional<DatedMessage> get(String device) {
    return Optional.ofNullable(byDevice.get(device));
  }

  void remove(String device) {
    DatedMessage removed = byDevice.remove(device);
    bytes -= removed == null ? 0 : size(removed);
  }

  private static int size(DatedMessage message) {
    return message.payload().length + message.topic().length();
  }
}

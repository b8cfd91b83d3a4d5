package io.segmenta.mqtt;

import io.segmenta.mqtt.common.Loop;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;

/**
 * Holds the start back until the configured displays are running, so that {@code online} means that
 * each takes commands. One that never starts delays it only until a timeout. Calls are on the loop.
 */
final class StartupGate {
  /** The gate opens anyway once no further display has come for this long. */
  private static final Duration TIMEOUT = Duration.ofSeconds(2);

  private final Loop loop;
  private final Runnable complete;
  private final Set<String> missing = new HashSet<>();

  StartupGate(Loop loop, Runnable complete) {
    this.loop = loop;
    this.complete = complete;
  }

  void begin(Set<String> configured, Set<String> running) {
    configured.stream().filter(id -> !running.contains(id)).forEach(missing::add);
    if (missing.isEmpty()) {
      complete.run();
    } else {
      watch();
    }
  }

  void arrived(String display) {
    if (missing.remove(display) && missing.isEmpty()) {
      complete.run();
    }
  }

  private void watch() {
    int before = missing.size();
    loop.after(
        TIMEOUT,
        () -> {
          if (missing.size() == before) {
            missing.clear();
            complete.run();
          } else if (!missing.isEmpty()) {
            watch();
          }
        });
  }
}

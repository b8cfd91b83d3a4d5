package io.segmenta.mqtt.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.follow.Retention;
import io.segmenta.api.gateway.Memory;
import io.segmenta.mqtt.client.RawMessage;
import io.segmenta.mqtt.connection.ReceivedMessage;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.LongSupplier;

/** Holds the commands for displays that are configured but not running, as during a swap. */
final class WaitingCommands {
  private static final String NOTE = "mqtt.waiting";

  /** Enough for thousands of usual commands, and little of a small board's heap. */
  private static final int MAX_BYTES = 1 << 20;

  /** Stands for a command's objects, so that empty payloads count against the limit too. */
  private static final int OVERHEAD_BYTES = 200;

  private final LongSupplier clock;
  private final Map<String, List<Waiting>> byDisplay = new HashMap<>();
  private int bytes;

  private record Waiting(RawMessage packet, Retention retention, long publishedAt) {}

  WaitingCommands(LongSupplier clock) {
    this.clock = clock;
  }

  boolean has(String display) {
    return byDisplay.containsKey(display);
  }

  Set<String> displays() {
    return Set.copyOf(byDisplay.keySet());
  }

  /** Adds one, and tells whether there was room. */
  boolean add(String display, ReceivedMessage message) {
    long publishedAt = clock.getAsLong() - message.waited().toNanos();
    return add(display, new Waiting(message.packet(), message.retention(), publishedAt));
  }

  /** Removes a display's commands and returns them, oldest first. */
  List<ReceivedMessage> take(String display) {
    long now = clock.getAsLong();
    List<ReceivedMessage> messages = new ArrayList<>();
    for (Waiting one : Objects.requireNonNullElse(byDisplay.remove(display), List.<Waiting>of())) {
      bytes -= weight(one);
      Duration waited = Duration.ofNanos(now - one.publishedAt());
      messages.add(new ReceivedMessage(one.packet(), one.retention(), waited));
    }
    return messages;
  }

  /** Leaves them to the next bridge of this process: the broker counts them as delivered. */
  void leave(Memory memory) {
    StringJoiner note = new StringJoiner("\n");
    byDisplay.forEach(
        (display, commands) -> {
          for (Waiting one : commands) {
            String payload = Base64.getEncoder().encodeToString(one.packet().payload());
            String time = Long.toString(one.publishedAt());
            String topic = URLEncoder.encode(one.packet().topic(), UTF_8);
            note.add(String.join(" ", display, one.retention().name(), time, payload, topic));
          }
        });
    if (!byDisplay.isEmpty()) {
      memory.keep(NOTE, note.toString());
    }
  }

  /** Takes over what an earlier bridge left. */
  void resume(Memory memory) {
    for (String line : memory.recall(NOTE).orElse("").lines().toList()) {
      String[] words = line.split(" ", 5);
      byte[] payload = Base64.getDecoder().decode(words[3]);
      String topic = URLDecoder.decode(words[4], UTF_8);
      RawMessage packet = new RawMessage(topic, payload, payload.length, false, 0, 0, false);
      add(words[0], new Waiting(packet, Retention.valueOf(words[1]), Long.parseLong(words[2])));
    }
    memory.forget(NOTE);
  }

  private boolean add(String display, Waiting command) {
    if (bytes + weight(command) > MAX_BYTES) {
      return false;
    }
    bytes += weight(command);
    byDisplay.computeIfAbsent(display, unused -> new ArrayList<>()).add(command);
    return true;
  }

  private static int weight(Waiting command) {
    return OVERHEAD_BYTES + command.packet().topic().length() + command.packet().payload().length;
  }
}

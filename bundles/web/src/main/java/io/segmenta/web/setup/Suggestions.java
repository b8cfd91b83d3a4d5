package io.segmenta.web.setup;

import io.segmenta.support.json.Json;
import io.segmenta.support.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the messages on a topic suggest for the settings that follow it. */
final class Suggestions {
  // Those of Zigbee2MQTT and rtl_433, Tasmota, ESPHome, Shelly, and Homie.
  private static final List<String> AVAILABILITY_TOPICS =
      List.of("availability", "LWT", "status", "online", "$state");
  private static final int AVAILABILITY_LEVELS = 4;
  private static final Pattern AVAILABILITY_WORD =
      Pattern.compile(
          "(?i)\\s*(\\{\\s*\"state\"\\s*:\\s*\")?(online|offline|true|false|(dis)?connected|ready|lost)"
              + "(\"\\s*})?\\s*");
  private static final List<String> STALE_AFTER = List.of("1m", "5m", "15m", "1h", "2h", "1d");
  // One lost message, or two, is no reason for dashes.
  private static final int MISSED_MESSAGES = 3;
  // Messages within a shorter time may be repeats of one report, and say nothing of the next.
  private static final Duration LEAST_SPAN = Duration.ofMinutes(1);

  private Suggestions() {}

  /**
   * Returns where a device that publishes here might publish its availability, the nearest first.
   */
  static List<String> availabilityTopics(String topic) {
    List<String> candidates = new ArrayList<>();
    String level = topic;
    for (int i = 0; i < AVAILABILITY_LEVELS && !level.isEmpty(); i++) {
      for (String name : AVAILABILITY_TOPICS) {
        candidates.add(level + "/" + name);
      }
      level = level.substring(0, Math.max(0, level.lastIndexOf('/')));
    }
    candidates.remove(topic);
    return candidates;
  }

  /** Returns a topic's payloads, taken apart, and the suggestions, for {@link Json#write}. */
  static Map<String, Object> of(String topic, TopicStore.Heard heard, TopicStore store) {
    List<Sample> samples = heard.samples();
    boolean shared =
        samples.stream().filter(it -> !it.device().isEmpty()).count() > 1
            || samples.stream().anyMatch(Sample::isFromARadio);
    return Json.object(
        "topic", topic,
        "messages", samples.stream().map(Sample::json).toList(),
        "shared", shared,
        "available", available(topic, store),
        "stale-after", staleAfter(topic, heard, shared));
  }

  private static Optional<String> available(String topic, TopicStore store) {
    return availabilityTopics(topic).stream()
        .filter(
            candidate ->
                store.get(candidate).stream()
                    .flatMap(heard -> heard.samples().stream().limit(1))
                    .map(Sample::payload)
                    .anyMatch(AVAILABILITY_WORD.asMatchPredicate()))
        .findFirst();
  }

  private static String staleAfter(String topic, TopicStore.Heard heard, boolean shared) {
    // A Zigbee sensor reports when its value changes, and else about once an hour.
    if (topic.startsWith("zigbee2mqtt/")) {
      return "2h";
    }
    if (shared || heard.live() < MISSED_MESSAGES || heard.span().compareTo(LEAST_SPAN) < 0) {
      // Tasmota reports every five minutes.
      return topic.startsWith("tele/") ? "15m" : "1h";
    }
    Duration silence = heard.longestGap().multipliedBy(MISSED_MESSAGES);
    return STALE_AFTER.stream()
        .filter(time -> Durations.parse(time).compareTo(silence) >= 0)
        .findFirst()
        .orElse("1d");
  }
}

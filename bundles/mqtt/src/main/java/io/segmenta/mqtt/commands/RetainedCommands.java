package io.segmenta.mqtt.commands;

import io.segmenta.api.follow.Retention;
import io.segmenta.api.gateway.Memory;
import io.segmenta.mqtt.common.Fingerprint;
import io.segmenta.mqtt.connection.ReceivedMessage;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Remembers, for each command topic, the payload that the broker holds and the display has had. On
 * MQTT 3.1.1 any message may be that one, so it is the last. The notes are saved with the content.
 */
final class RetainedCommands {
  /** A note is a fingerprint. Earlier versions wrote several, which all count. */
  private static final String NOTES = "mqtt.command.";

  /** Marks a topic whose last message was heard and applied, so that none stored can be newer. */
  private static final String CURRENT = "mqtt.current.";

  /** Refused topics are a stranger's choice, so their number needs a bound. */
  private static final int MOST_REFUSALS = 1_000;

  private final Memory memory;
  private final Map<String, String> refused = new HashMap<>();

  RetainedCommands(Memory memory) {
    this.memory = memory;
  }

  /** Tells whether a message is a stored one that the display has had. */
  boolean isReplay(ReceivedMessage message) {
    return message.isStored()
        && (memory.recall(CURRENT + message.topic()).isPresent()
            || memory.recall(NOTES + message.topic()).orElse("").contains(fingerprint(message)));
  }

  /** Hears that messages on these topics may not have been applied. */
  void missed(Predicate<String> topics) {
    forgetNotes(CURRENT, topics);
  }

  void applied(ReceivedMessage message) {
    String outdated = refused.remove(message.topic());
    if (message.retention() == Retention.UNKNOWN) {
      memory.keep(CURRENT + message.topic(), "yes");
    }
    if (message.retention() != Retention.PLAIN) {
      memory.save(NOTES + message.topic(), fingerprint(message));
    } else if (outdated != null) {
      memory.save(NOTES + message.topic(), outdated);
    }
  }

  /** Notes a refusal. The message stays new, to be tried again, until a later one is applied. */
  void refused(ReceivedMessage message) {
    memory.forget(CURRENT + message.topic());
    if (message.retention() != Retention.PLAIN && refused.size() < MOST_REFUSALS) {
      refused.put(message.topic(), fingerprint(message));
    }
  }

  void forget(Predicate<String> topics) {
    refused.keySet().removeIf(topics);
    forgetNotes(NOTES, topics);
    forgetNotes(CURRENT, topics);
  }

  private void forgetNotes(String kind, Predicate<String> topics) {
    memory.keys(kind).stream()
        .filter(key -> topics.test(key.substring(kind.length())))
        .forEach(memory::forget);
  }

  private static String fingerprint(ReceivedMessage message) {
    return HexFormat.of().toHexDigits(Fingerprint.of(message.payload()));
  }
}

package io.segmenta.mqtt.commands;

import io.segmenta.api.follow.Retention;
import io.segmenta.api.gateway.Memory;
import io.segmenta.internal.history.CommandHistory.Command;
import java.util.HexFormat;

/**
 * The notes in which version 0.1.0 saved the fingerprints of each command topic. A note serves
 * until the history knows what the broker retains on its topic.
 */
record ReleasedNotes(Memory memory) {
  private static final String PREFIX = "mqtt.command.";

  /** Tells whether it is a stored command that had its turn under that version. */
  boolean has(Command command) {
    return command.retention() == Retention.STORED
        && memory
            .recall(PREFIX + command.topic())
            .filter(note -> note.contains(HexFormat.of().toHexDigits(command.fingerprint())))
            .isPresent();
  }

  /** Hears that a command is in the history. */
  void supersede(Command command) {
    if (command.retention() != Retention.PLAIN) {
      memory.forget(PREFIX + command.topic());
    }
  }
}

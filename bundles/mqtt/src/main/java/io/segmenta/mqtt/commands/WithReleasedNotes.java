package io.segmenta.mqtt.commands;

import io.segmenta.api.follow.Retention;
import io.segmenta.api.gateway.Memory;
import io.segmenta.internal.history.CommandHistory;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Adds the notes in which version 0.1.0 saved the fingerprints of each command topic. A note serves
 * until the history knows what the broker retains on its topic.
 *
 * @param history empty under a core of that version, for which the notes are still written
 */
record WithReleasedNotes(Optional<CommandHistory> history, Memory memory)
    implements CommandHistory {
  private static final String PREFIX = "mqtt.command.";

  @Override
  public void bridgeNotice(String bridge, boolean connected, boolean stored) {
    history.ifPresent(core -> core.bridgeNotice(bridge, connected, stored));
  }

  @Override
  public Retention arrived(Command command) {
    return history.isPresent() ? history.get().arrived(command) : command.retention();
  }

  @Override
  public boolean isReplay(Command command) {
    if (command.retention() != Retention.STORED) {
      return false;
    }
    if (history.isPresent() && history.get().isReplay(command)) {
      return true;
    }
    boolean noted = memory.recall(PREFIX + command.topic()).orElse("").contains(note(command));
    if (noted) {
      applied(command);
    }
    return noted;
  }

  @Override
  public void applied(Command command) {
    history.ifPresent(core -> core.applied(command));
    if (command.retention() == Retention.PLAIN) {
      return;
    }
    if (history.isPresent()) {
      memory.forget(PREFIX + command.topic());
    } else {
      memory.save(PREFIX + command.topic(), note(command));
    }
  }

  @Override
  public void refused(Command command) {
    history.ifPresent(core -> core.refused(command));
    if (command.retention() == Retention.RETAINED || command.retention() == Retention.STORED) {
      memory.forget(PREFIX + command.topic());
    }
  }

  @Override
  public void missed(Predicate<String> displays) {
    history.ifPresent(core -> core.missed(displays));
  }

  private static String note(Command command) {
    return HexFormat.of().toHexDigits(command.fingerprint());
  }
}

package io.segmenta.core.value.history;

import io.segmenta.api.follow.Retention;
import io.segmenta.core.value.history.MessageHistory.Message;
import io.segmenta.core.value.history.MessageHistory.Owner;
import io.segmenta.internal.history.CommandHistory;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/**
 * The history, as the service that the MQTT bridge uses.
 *
 * @param changed is called when the history needs saving
 */
public record CommandsInHistory(MessageHistory history, LongSupplier clock, Runnable changed)
    implements CommandHistory {

  @Override
  public void bridgeNotice(String bridge, boolean connected, boolean stored) {
    history.bridgeNotice(bridge, connected, stored, clock.getAsLong());
  }

  @Override
  public Retention arrived(Command command) {
    return history.arrived(message(command)).retention();
  }

  @Override
  public boolean isReplay(Command command) {
    return history.assess(message(command)).novelty() == DatedMessage.Novelty.REPLAY;
  }

  @Override
  public void applied(Command command) {
    if (history.apply(message(command))) {
      changed.run();
    }
  }

  @Override
  public void refused(Command command) {
    if (history.refuse(message(command))) {
      changed.run();
    }
  }

  @Override
  public void missed(Predicate<String> displays) {
    history.missed(displays);
  }

  private Message message(Command command) {
    return new Message(
        Owner.display(command.display()),
        command.topic(),
        command.fingerprint(),
        command.retention(),
        clock.getAsLong());
  }
}

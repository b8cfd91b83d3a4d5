package io.segmenta.core.value;

import io.segmenta.core.value.MessageHistory.Message;
import io.segmenta.core.value.MessageHistory.Owner;
import io.segmenta.internal.history.CommandHistory;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/**
 * Takes a bridge's commands through the history.
 *
 * @param changed hears that the history needs saving
 */
public record CommandsInHistory(MessageHistory history, LongSupplier clock, Runnable changed)
    implements CommandHistory {

  @Override
  public boolean isReplay(Command command) {
    return history.judge(message(command)).standing() == DatedMessage.Standing.KNOWN;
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

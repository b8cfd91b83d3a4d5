package io.segmenta.mqtt.commands;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.Update;
import io.segmenta.api.follow.Retention;
import io.segmenta.api.gateway.CommandGrammar;
import io.segmenta.api.input.RefusedException;
import io.segmenta.internal.display.Automations;
import io.segmenta.mqtt.connection.ReceivedMessage;
import io.segmenta.support.text.TextFiles;
import java.time.Duration;
import java.util.Locale;
import java.util.Set;

/**
 * A message for a display.
 *
 * @param rest its topic below the display's: {@code icon/bell/set}
 */
record CommandMessage(String rest, ReceivedMessage message) {
  /** Longer than a swap or a reconnect. A notification or page turn is pointless after that. */
  private static final Duration MAX_EVENT_AGE = Duration.ofMinutes(1);

  private static final Set<String> PAGE_STEPS = Set.of("next", "previous");

  /** Tells whether it sets something that lasts, rather than makes something happen. */
  boolean isSetting() {
    return rest.endsWith("set");
  }

  /**
   * Applies it, except for a notification, dismissal or page turn that is retained or too late.
   *
   * @throws RefusedException if it is wrong, or has waited too long
   */
  void applyTo(Display display, CommandGrammar grammar) {
    String command = rest.substring(0, Math.max(0, rest.lastIndexOf('/')));
    if (command.startsWith(Automations.PAGES)) {
      Automations.of(display, grammar)
          .setPage(command.substring(Automations.PAGES.length()), text());
    } else if (isSetting()) {
      Update update = grammar.update(command, text());
      boolean step =
          update.page().filter(p -> PAGE_STEPS.contains(p.toLowerCase(Locale.ROOT))).isPresent();
      if (!step || !isOld()) {
        display.apply(update);
      } else if (command.isEmpty()) {
        display.apply(update.withoutPage());
      } else {
        refuseIfLate();
      }
    } else if (isOld() || clearsTheTopic()) {
      refuseIfLate();
    } else if (rest.equals("dismiss")) {
      display.dismiss();
    } else {
      Automations.of(display, grammar).post(text());
    }
  }

  private boolean isOld() {
    return message.isStored() || isLate();
  }

  private boolean isLate() {
    return message.waited().compareTo(MAX_EVENT_AGE) > 0;
  }

  private boolean clearsTheTopic() {
    return message.retention() == Retention.RETAINED && message.payload().length == 0;
  }

  private void refuseIfLate() {
    if (isLate()) {
      throw new RefusedException("it was dropped, as it may have waited for over a minute");
    }
  }

  private String text() {
    return TextFiles.utf8(message.payload())
        .orElseThrow(() -> new RefusedException("the payload is not UTF-8 text"));
  }
}

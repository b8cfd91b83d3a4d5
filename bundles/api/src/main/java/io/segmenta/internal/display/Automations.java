package io.segmenta.internal.display;

import io.segmenta.api.display.Display;
import io.segmenta.api.gateway.CommandGrammar;
import io.segmenta.api.input.RefusedException;

/**
 * The commands that the API's types cannot hold. The core's {@link Display} implements this too,
 * and throws a {@link RefusedException} for a bad payload.
 */
public interface Automations {
  /** What comes before a page's name in its command. */
  String PAGES = "pages/";

  /** Takes the payload of {@code D/notify}. */
  void post(String payload);

  /** Takes the payload of {@code D/pages/NAME/set}. */
  void setPage(String name, String payload);

  /** Returns those of a display. That of an earlier core takes only what its grammar knows. */
  static Automations of(Display display, CommandGrammar grammar) {
    if (display instanceof Automations automations) {
      return automations;
    }
    return new Automations() {
      @Override
      public void post(String payload) {
        display.post(grammar.notification(payload));
      }

      @Override
      public void setPage(String name, String payload) {
        throw new RefusedException("the core that runs is too old to add pages");
      }
    };
  }
}

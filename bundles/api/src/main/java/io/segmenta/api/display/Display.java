package io.segmenta.api.display;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The service of one configured display. No method waits for a bus, and any thread may call.
 *
 * <pre>{@code
 * @Reference(target = "(display.id=meter)") Display meter;
 *
 * meter.show("23.5");
 * }</pre>
 */
@ProviderType
public interface Display {
  /** The service property that holds {@link #id()}. */
  String ID = "display.id";

  /** Returns the display's name in the configuration. */
  String id();

  /**
   * Shows text or a number in the main field.
   *
   * @throws RefusedException if the field does not take it
   */
  default void show(String text) {
    apply(Update.builder().mainField(Value.text(text)).build());
  }

  /**
   * Makes all the changes in one frame.
   *
   * @throws RefusedException if any is wrong; then none is made
   */
  void apply(Update update);

  /**
   * Covers the display for a while, now or when its turn comes.
   *
   * @throws RefusedException if it is wrong, or too many are waiting
   */
  void post(Notification notification);

  /** Ends the notification that shows, if any. The next one that waits takes its place. */
  void dismiss();

  /** Returns the names of the configured keys, in order. */
  default List<String> keys() {
    return List.of();
  }

  /**
   * Does what pressing a key does: its action runs, and listeners hear of it.
   *
   * @throws RefusedException if there is no such key, in any letter case, or its action is refused
   */
  default void press(String key, KeyPress press) {
    throw new RefusedException("this display has no keys");
  }

  /** Returns what the display is made of. */
  Description description();

  /** Returns what the display has been told, and what it makes of that. */
  DisplayState state();

  /**
   * Returns why parts of the page that shows have no value, in a user's words, by places such as
   * {@code fields.main} and {@code icons.wifi}. Every field that shows dashes has one.
   */
  default Map<String, String> reasons() {
    return Map.of();
  }

  /** Returns the state and the reasons together, since either may change between two calls. */
  default ExplainedState explainedState() {
    return new ExplainedState(state(), reasons());
  }

  /** Returns the places of the parts whose commands do not show, since the page has its own. */
  default Set<String> covered() {
    return Set.of();
  }

  /** Returns the raw pins that are lit on top of all else. */
  default Frame rawPins() {
    return Frame.EMPTY;
  }

  /** Returns what the glass should look like at this moment. */
  Picture picture();

  /** Returns whether the chip is being reached, and by what. */
  Health health();
}

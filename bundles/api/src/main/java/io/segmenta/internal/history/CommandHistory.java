package io.segmenta.internal.history;

import io.segmenta.api.follow.Retention;
import java.util.function.Predicate;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The service through which commands pass the core's history of messages, as readings do inside the
 * {@code Intake}. What it knows of a display is saved and forgotten with that display's content.
 */
@ProviderType
public interface CommandHistory {
  /**
   * A message that sets something on a display.
   *
   * @param display the display's id
   * @param topic where it was published
   * @param fingerprint a hash of its payload, which is saved, so its formula must never change
   * @param retention what the broker has told of it
   */
  record Command(String display, String topic, long fingerprint, Retention retention) {}

  /**
   * Takes the broker's notice about a bridge to another broker. It applies to readings too.
   *
   * @param stored whether the notice is from before the subscription
   */
  void bridgeNotice(String bridge, boolean connected, boolean stored);

  /** Call it once as a command arrives. Returns {@code STORED} if a bridge may be replaying it. */
  Retention arrived(Command command);

  /** Tells whether it comes out of the broker's store, and has already been applied. */
  boolean isReplay(Command command);

  /** Notes that the display has taken it. */
  void applied(Command command);

  /** Notes a refusal. The command stays new until a later one on its topic is applied. */
  void refused(Command command);

  /** Notes that these displays may have missed commands, so that a stored one can be newer. */
  void missed(Predicate<String> displays);
}

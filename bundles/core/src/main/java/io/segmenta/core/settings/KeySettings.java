package io.segmenta.core.settings;

import static io.segmenta.support.keys.ButtonKeys.BUTTON;
import static io.segmenta.support.keys.ButtonKeys.GPIO;
import static io.segmenta.support.keys.ButtonKeys.HOLD;
import static io.segmenta.support.keys.ButtonKeys.NAMED_ACTIONS;
import static io.segmenta.support.keys.ButtonKeys.PRESS;
import static io.segmenta.support.keys.ButtonKeys.PUBLISH;

import io.segmenta.api.display.Update;
import io.segmenta.api.input.RefusedException;
import io.segmenta.core.commands.Commands;
import io.segmenta.support.keys.Settings;
import io.segmenta.support.keys.ValueKeys.Request;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * One key of a display.
 *
 * @param gpio the line of a button; empty for a key of the chip
 */
public record KeySettings(
    String name, Optional<Integer> gpio, Optional<Action> press, Optional<Action> hold) {

  /** What a key does. */
  public sealed interface Action {}

  /** Ends the notification that shows. */
  public record Dismiss() implements Action {}

  /** Does what a message on {@code D/set} does, and then publishes a message of its own, if any. */
  public record Apply(Update update, Optional<Message> publish) implements Action {}

  /** What a key publishes. */
  public record Message(String topic, String payload) {}

  static List<KeySettings> read(Cursor section) {
    List<KeySettings> keys = new ArrayList<>();
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (Cursor at : section.namedEntries()) {
      if (!names.add(at.key())) {
        at.fault(Words.quote(at.key()) + " is given twice; letter case does not count");
      }
      if (at.exists() && !at.isMapping()) {
        at.fault("a key is written like %s: {gpio: 17, press: next}".formatted(at.key()));
        continue;
      }
      Settings key = Settings.of(at, BUTTON);
      keys.add(
          new KeySettings(at.key(), key.find(GPIO), action(key.at(PRESS)), action(key.at(HOLD))));
    }
    if (keys.stream().filter(key -> key.gpio().isPresent()).count() > Long.SIZE) {
      section.fault("a display takes " + Long.SIZE + " buttons at most");
    }
    return keys;
  }

  private static Optional<Action> action(Cursor at) {
    if (!at.isMapping()) {
      return at.parsed(KeySettings::named);
    }
    Optional<Message> publish = Settings.of(at).find(PUBLISH).flatMap(KeySettings::message);
    try {
      return at.node().map(Commands::ofKey).map(update -> new Apply(update, publish));
    } catch (RefusedException e) {
      at.fault(Words.cause(e));
      return Optional.empty();
    }
  }

  private static Optional<Message> message(Settings publish) {
    String payload = publish.find(Request.PAYLOAD).orElse("");
    return publish.find(Request.TOPIC).map(topic -> new Message(topic, payload));
  }

  private static Action named(String text) {
    List<String> known = NAMED_ACTIONS.words();
    String word =
        Words.match(text.strip(), known)
            .orElseThrow(
                () ->
                    new RefusedException(
                        "an action is one of %s, or a mapping such as {page: NAME}; %s is neither"
                            .formatted(String.join(", ", known), Words.quote(text))));
    return word.equals("dismiss")
        ? new Dismiss()
        : new Apply(Update.builder().page(word).build(), Optional.empty());
  }
}

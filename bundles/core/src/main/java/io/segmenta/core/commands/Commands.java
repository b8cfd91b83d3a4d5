package io.segmenta.core.commands;

import io.segmenta.api.display.Notification;
import io.segmenta.api.display.Update;
import io.segmenta.api.gateway.CommandGrammar;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.json.Json;
import io.segmenta.support.keys.ContentKeys;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.text.Durations;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.tree.Node;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads command payloads. Every method throws a {@link RefusedException} for a bad one. */
public final class Commands {
  /** The length of a page's name or a notification's id, both of which every state may repeat. */
  public static final int NAME_CHARACTERS = 128;

  /** The same, as the core offers it to other bundles. */
  public static final CommandGrammar GRAMMAR =
      new CommandGrammar() {
        @Override
        public Update update(String command, String payload) {
          return Commands.update(command, payload);
        }

        @Override
        public Notification notification(String payload) {
          return Commands.notification(payload);
        }
      };

  private static final List<String> KNOWN =
      List.of(
          "text",
          "field/NAME",
          "icon/NAME",
          "bar/NAME",
          "power",
          "blink",
          "contrast",
          "test",
          "page",
          "pages/NAME");

  private static final List<String> PARTS = List.of("text", "fields", "icons", "bars");
  private static final List<String> CONTROLS =
      List.of("power", "blink", "contrast", "test", "page", "pins");

  private Commands() {}

  /**
   * Reads the payload of {@code D/COMMAND/set}.
   *
   * @param command such as {@code text} or {@code icon/bell}; empty for the JSON of {@code D/set}
   */
  public static Update update(String command, String payload) {
    if (command.isEmpty()) {
      return update(Json.parse(payload));
    }
    int slash = command.indexOf('/');
    String name = command.substring(slash + 1);
    Update.Builder update = Update.builder();
    switch (slash < 0 ? command : command.substring(0, slash + 1)) {
      case "text" -> update.mainField(Scalars.text(payload));
      case "field/" -> update.field(name, Scalars.text(payload));
      case "icon/" -> update.icon(name, Scalars.icon(payload));
      case "bar/" -> update.bar(name, Scalars.percent(payload));
      case "power" -> update.power(Scalars.onOff(payload));
      case "blink" -> update.blink(Scalars.blink(payload));
      case "contrast" -> update.contrast(Scalars.percent(payload));
      case "test" -> update.test(Scalars.test(payload));
      case "page" -> update.page(payload.strip());
      case "pages/" ->
          throw new RefusedException(
              "this interface cannot add pages; publish to the display's topic pages/NAME/set");
      default -> throw new RefusedException(Words.unknown("command", command, KNOWN));
    }
    return update.build();
  }

  /** Reads the JSON of {@code D/set}. */
  public static Update update(Node json) {
    Cursor root = object(json);
    if (root.get("publish").exists()) {
      throw new RefusedException("only the action of a configured key may 'publish'");
    }
    return changes(only(root, CONTROLS));
  }

  /** Reads a key's mapping, but for its {@code publish}. */
  public static Update ofKey(Node mapping) {
    List<String> keys = Stream.concat(CONTROLS.stream(), Stream.of("publish")).toList();
    return changes(only(object(mapping), keys));
  }

  private static Update changes(Cursor root) {
    Update.Builder update = content(root);
    root.get("power").parsed(Scalars::onOff).ifPresent(update::power);
    root.get("blink").parsed(Scalars::blink).ifPresent(update::blink);
    root.get("contrast").parsed(Scalars::percent).ifPresent(update::contrast);
    root.get("test").parsed(Scalars::test).ifPresent(update::test);
    root.get("page").text().ifPresent(update::page);
    if (root.get("pins").exists()) {
      update.pins(pins(root.get("pins")));
    }
    refuseIfFaulty(root);
    return update.build();
  }

  /** Reads the payload of {@code D/notify}, as far as the API's type can hold it. */
  public static Notification notification(String payload) {
    NotifyCommand command = notifyCommand(payload);
    if (command.id().isPresent() || command.wakes()) {
      throw new RefusedException(
          "this interface takes no 'id' or 'wake'; publish to the display's topic notify");
    }
    return command.notification();
  }

  /** Reads the payload of {@code D/notify}: JSON if it starts with a brace, else text. */
  public static NotifyCommand notifyCommand(String payload) {
    if (payload.isBlank()) {
      throw new RefusedException("a notification cannot be empty");
    }
    if (!isJson(payload)) {
      return NotifyCommand.of(Notification.of(update("text", payload)));
    }
    Cursor root =
        only(object(Json.parse(payload)), List.of("for", "blink", "priority", "id", "wake"));
    Notification plain = Notification.of(blinkingContent(root, "notification"));
    NotifyCommand command =
        new NotifyCommand(
            plain
                .withDuration(
                    root.get("for").parsed(Commands::showingTime).orElse(plain.duration()))
                .withPriority(
                    root.get("priority").integer(Integer.MIN_VALUE, Integer.MAX_VALUE).orElse(0)),
            root.get("id").parsed(Commands::id),
            root.get("wake").parsed(Scalars::onOff).orElse(false));
    refuseIfFaulty(root);
    return command;
  }

  /** Reads the payload of {@code D/pages/NAME/set}: text, JSON, or nothing to remove the page. */
  public static Optional<PageCommand> page(String payload) {
    if (payload.isBlank()) {
      return Optional.empty();
    }
    Duration usualTurn = ContentKeys.FOR.defaultValue();
    if (!isJson(payload)) {
      return Optional.of(new PageCommand(update("text", payload), usualTurn, Optional.empty()));
    }
    Cursor root = only(object(Json.parse(payload)), List.of("blink", "for", "lifetime"));
    PageCommand page =
        new PageCommand(
            blinkingContent(root, "page"),
            root.get("for").duration().orElse(usualTurn),
            root.get("lifetime").duration());
    refuseIfFaulty(root);
    return Optional.of(page);
  }

  private static boolean isJson(String payload) {
    return payload.stripLeading().startsWith("{");
  }

  private static Cursor only(Cursor root, List<String> besideParts) {
    return root.only(Stream.concat(PARTS.stream(), besideParts.stream()).toArray(String[]::new));
  }

  private static Update blinkingContent(Cursor root, String what) {
    if (PARTS.stream().noneMatch(key -> root.get(key).exists())) {
      root.fault("a " + what + " needs 'text', 'fields' or 'icons'");
    }
    Update.Builder content = content(root);
    root.get("blink")
        .parsed(rate -> rate.matches("(?i)true|on") ? Blink.ONE_HZ : Scalars.blink(rate))
        .ifPresent(content::blink);
    return content.build();
  }

  private static String id(String text) {
    if (text.isBlank() || text.length() > NAME_CHARACTERS) {
      throw new RefusedException("an 'id' has 1 to " + NAME_CHARACTERS + " characters");
    }
    return text;
  }

  private static Duration showingTime(String text) {
    return text.strip().equalsIgnoreCase("hold") ? Notification.HOLD : Durations.parse(text);
  }

  private static Update.Builder content(Cursor root) {
    Update.Builder update = Update.builder();
    if (root.get("text").exists()) {
      update.mainField(Scalars.value(root.get("text")));
    }
    for (Cursor field : root.get("fields").entries()) {
      update.field(field.key(), Scalars.value(field));
    }
    for (Cursor icon : root.get("icons").entries()) {
      icon.required().parsed(Scalars::icon).ifPresent(state -> update.icon(icon.key(), state));
    }
    for (Cursor bar : root.get("bars").entries()) {
      bar.required().parsed(Scalars::percent).ifPresent(share -> update.bar(bar.key(), share));
    }
    return update;
  }

  /** Reads a list of {@code [SEG, COM]} pairs. */
  public static Frame pins(Cursor list) {
    List<Pin> pins = new ArrayList<>();
    for (Cursor pin : list.items()) {
      List<Cursor> pair = pin.isSequence() ? pin.items() : List.of();
      List<Integer> numbers = pair.stream().flatMap(n -> n.integer(0, Pin.MAX).stream()).toList();
      if (pair.size() == 2 && numbers.size() == 2) {
        pins.add(new Pin(numbers.get(0), numbers.get(1)));
      } else {
        pin.fault("'pins' must be a list of [SEG, COM] pairs");
      }
    }
    return Frame.of(pins);
  }

  private static Cursor object(Node json) {
    if (!(json instanceof Node.Mapping)) {
      throw new RefusedException("expected a JSON object, such as {\"fields\": {\"main\": 21.5}}");
    }
    return Cursor.root(json);
  }

  private static void refuseIfFaulty(Cursor root) {
    if (!root.faults().isEmpty()) {
      throw new RefusedException(root.faults().get(0).cause());
    }
  }
}

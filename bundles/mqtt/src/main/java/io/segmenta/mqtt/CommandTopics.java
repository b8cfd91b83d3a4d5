package io.segmenta.mqtt;

import io.segmenta.api.display.Description;
import io.segmenta.api.display.Display;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.protocol.Commands;
import io.segmenta.support.text.TextFiles;
import io.segmenta.support.text.Words;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns messages under the base topic into calls of a display. */
final class CommandTopics {
  private static final List<String> COMMANDS = List.of("set", "notify", "+/+", "+/+/+");
  private static final List<String> WITHOUT_SET =
      List.of("text", "power", "blink", "contrast", "test", "page");
  private static final Set<String> OUR_OWN = Set.of("state", "availability", "error");
  private static final int MOST_TO_COMPARE = 50;

  private final Settings settings;
  private final String prefix;
  private final Map<String, Display> displays;
  private final Core core;
  private final Subscriptions subscriptions;
  private final Ledger ledger;
  private final Auditor auditor;
  private final Pacer notes;

  /** What each display was made of when it refused a retained command. */
  private final Map<String, Description> refusedAs = new ConcurrentHashMap<>();

  /** The parts of a topic under the base: {@code meter} and {@code icon/bell/set}. */
  private record Address(String display, String rest) {
    boolean isCommand() {
      return rest.endsWith("/set") || rest.equals("set") || rest.equals("notify");
    }
  }

  CommandTopics(
      Settings settings,
      Map<String, Display> displays,
      Core core,
      Subscriptions subscriptions,
      Loop loop) {
    this.settings = settings;
    this.displays = displays;
    this.core = core;
    this.subscriptions = subscriptions;
    prefix = settings.base() + "/";
    ledger = Ledger.ofCommands(core.memory());
    ledger.forget(topic -> !topic.startsWith(prefix));
    notes = new Pacer(loop, Duration.ofMillis(20), this::writeNotes);
    auditor = new Auditor(ledger, subscriptions, loop, notes::request);
  }

  /** Returns filters for the commands and their likely slips, but not for what we publish. */
  List<String> filters() {
    return Stream.concat(COMMANDS.stream(), WITHOUT_SET.stream())
        .map(rest -> settings.topic("+", rest))
        .toList();
  }

  /**
   * Takes any message, and acts on those that are meant for a display.
   *
   * @param followed whether a binding follows the topic, which then is no mistake
   */
  void take(String topic, byte[] payload, boolean retained, boolean followed) {
    Address address = address(topic);
    if (address == null) {
      return;
    }
    Display display = displays.get(address.display());
    if (display != null && address.isCommand()) {
      obey(display, address.rest(), topic, payload, retained);
    } else if (display != null && !followed) {
      String message = "unknown topic " + Words.quote(address.rest()) + ": commands end in /set";
      core.problems().report(Problem.of(display.id(), message).onTopic(topic));
    } else if (address.isCommand() && !followed) {
      notRunning(address.display(), topic, retained);
    }
  }

  /** Returns the display that an oversized message was for, if it was a command. */
  Optional<String> oversized(String topic, boolean retained) {
    Address address = address(topic);
    if (address == null || !address.isCommand() || !displays.containsKey(address.display())) {
      return Optional.empty();
    }
    if (retained) {
      ledger.heardOversized(topic);
    }
    return Optional.of(address.display());
  }

  /**
   * On the loop: fetches the retained commands again if a display has changed since it refused one.
   */
  void catchUp(String display, Description now) {
    Description then = refusedAs.get(display);
    if (then != null && !then.equals(now)) {
      refusedAs.remove(display);
      fetchRetained(display);
    }
  }

  /** On the loop. */
  void fetchRetained(String display) {
    subscriptions.peek(List.of(settings.topic(display, "#")), accepted -> {});
  }

  /** Lets a display's retained commands apply again, should it return to the configuration. */
  void forget(String display) {
    String topics = settings.topic(display, "");
    ledger.forget(topic -> topic.startsWith(topics));
    refusedAs.remove(display);
  }

  void newSession() {
    ledger.newSession();
  }

  /** On the loop: settles what the broker retains, without the usual delay. */
  void auditNow() {
    auditor.ask();
  }

  Duration writeNotes() {
    ledger.write();
    return Duration.ofMillis(200);
  }

  private void obey(Display display, String rest, String topic, byte[] payload, boolean retained) {
    Description before = retained ? display.description() : null;
    try {
      if (rest.equals("notify")) {
        if (!retained) {
          display.post(Commands.notification(text(payload)));
        }
        return;
      }
      if (!retained || ledger.isNews(topic, payload)) {
        String command = rest.substring(0, Math.max(0, rest.lastIndexOf('/')));
        display.apply(Commands.update(command, text(payload)));
      }
      if (retained) {
        ledger.heardRetained(topic, payload);
      } else {
        auditor.heardLive(topic, payload);
      }
      notes.request();
    } catch (RefusedException e) {
      ledger.heardRefused(topic, payload);
      if (before != null) {
        refusedAs.put(display.id(), before);
      }
      core.problems().report(Problem.of(display.id(), Words.cause(e)).onTopic(topic));
    }
  }

  private void notRunning(String id, String topic, boolean retained) {
    Set<String> configured = core.gateway().configuredDisplays();
    if (!configured.contains(id)) {
      String message =
          configured.size() > MOST_TO_COMPARE
              ? "unknown display " + Words.quote(id)
              : Words.unknown("display", id, new TreeSet<>(configured));
      core.problems().report(Problem.of(message).onTopic(topic));
    } else if (!retained) {
      core.problems().report(Problem.of(id, "the display is not running").onTopic(topic));
    }
  }

  private @Nullable Address address(String topic) {
    int slash = topic.startsWith(prefix) ? topic.indexOf('/', prefix.length()) : -1;
    if (slash < 0) {
      return null;
    }
    String rest = topic.substring(slash + 1);
    return OUR_OWN.contains(rest)
        ? null
        : new Address(topic.substring(prefix.length(), slash), rest);
  }

  private static String text(byte[] payload) {
    return TextFiles.utf8(payload)
        .orElseThrow(() -> new RefusedException("the payload is not UTF-8 text"));
  }
}

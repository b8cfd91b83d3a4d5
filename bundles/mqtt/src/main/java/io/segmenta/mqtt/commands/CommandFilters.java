package io.segmenta.mqtt.commands;

import io.segmenta.api.display.Description;
import io.segmenta.api.display.Display;
import io.segmenta.mqtt.common.GatewayTopics;
import io.segmenta.mqtt.common.Loop;
import io.segmenta.mqtt.common.Throttle;
import io.segmenta.mqtt.connection.Audience;
import io.segmenta.mqtt.connection.Subscriptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Subscribes to the command topics, and fetches what is stored on them. Calls are on the loop. */
public final class CommandFilters {
  /** Together they match every command. No two overlap, so none comes twice. */
  private static final List<String> COMMANDS = List.of("set", "notify", "dismiss", "+/+", "+/+/+");

  /** These are also subscribed to without their {@code /set}, to report that mistake. */
  private static final List<String> SETTINGS =
      List.of("text", "power", "blink", "contrast", "test", "page");

  /** With the lasting subscriptions, this stays under the 50 that AWS IoT allows. */
  private static final int NAMED_AT_ONCE = 16;

  /** Gathers the displays of one edit. */
  private static final Duration DELAY = Duration.ofMillis(5);

  /** Each fetch brings the commands of all displays, so displays that start together share one. */
  private static final Duration BETWEEN_FETCHES = Duration.ofMillis(200);

  private final GatewayTopics topics;
  private final Map<String, Display> displays;
  private final Subscriptions subscriptions;
  private final List<String> wildcards;
  private final Throttle throttle;
  private final Set<String> due = new HashSet<>();
  private final Map<String, Description> fetchedAs = new HashMap<>();
  private final List<Subscriptions.User> named = new ArrayList<>();
  private boolean wildcardsFetch = true;

  /**
   * @param displays the running displays, which the caller keeps up to date
   */
  public CommandFilters(
      GatewayTopics topics, Map<String, Display> displays, Subscriptions subscriptions, Loop loop) {
    this.topics = topics;
    this.displays = displays;
    this.subscriptions = subscriptions;
    throttle = new Throttle(loop, DELAY, this::fetchDue);
    wildcards =
        Stream.concat(COMMANDS.stream(), SETTINGS.stream())
            .map(rest -> topics.of("+", rest))
            .toList();
    COMMANDS.forEach(rest -> subscriptions.add(topics.of("+", rest), Audience.COMMANDS));
    SETTINGS.forEach(
        setting -> subscriptions.addOptional(topics.of("+", setting), Audience.COMMANDS));
  }

  /** Fetches what the wildcards have not brought, if anything, and then calls back. */
  public void afterWildcards(boolean theyFetch, Runnable done) {
    wildcardsFetch = theyFetch;
    if (theyFetch) {
      done.run();
    } else {
      fetchByName(namesOf(Set.copyOf(displays.keySet())), done);
    }
  }

  /** Fetches a display's stored commands again. */
  public void fetch(String display) {
    due.add(display);
    throttle.request();
  }

  /** Fetches the commands of a display's new parts, on a broker where wildcards fetch nothing. */
  public void described(String display, Description now) {
    Description then = fetchedAs.get(display);
    if (then != null && !then.panel().equals(now.panel())) {
      fetch(display);
    }
  }

  public void disconnected() {
    named.forEach(Subscriptions.User::leave);
    named.clear();
    fetchedAs.clear();
    due.clear();
  }

  private Duration fetchDue() {
    if (!wildcardsFetch) {
      fetchByName(namesOf(due), () -> {});
    } else if (!due.isEmpty()) {
      subscriptions.fetch(wildcards);
    }
    due.clear();
    return BETWEEN_FETCHES;
  }

  private List<String> namesOf(Set<String> ids) {
    List<String> names = new ArrayList<>();
    for (String id : ids) {
      Display display = displays.get(id);
      if (display != null) {
        Description description = display.description();
        fetchedAs.put(id, description);
        names.add(topics.of(id, "set"));
        commandsOf(description).forEach(command -> names.add(topics.of(id, command + "/set")));
      }
    }
    return names;
  }

  private void fetchByName(List<String> names, Runnable done) {
    if (names.isEmpty()) {
      done.run();
      return;
    }
    int count = Math.min(NAMED_AT_ONCE, names.size());
    List<Subscriptions.User> some =
        names.stream()
            .limit(count)
            .map(name -> subscriptions.add(name, Audience.COMMANDS))
            .toList();
    named.addAll(some);
    subscriptions.whenFetched(
        () -> {
          some.forEach(Subscriptions.User::leave);
          named.removeAll(some);
          fetchByName(names.subList(count, names.size()), done);
        });
  }

  private static List<String> commandsOf(Description description) {
    List<String> commands = new ArrayList<>(SETTINGS);
    description
        .panel()
        .ifPresent(
            panel -> {
              panel.fields().keySet().forEach(name -> commands.add("field/" + name));
              panel.icons().keySet().forEach(name -> commands.add("icon/" + name));
              panel.bars().keySet().forEach(name -> commands.add("bar/" + name));
            });
    return commands;
  }
}

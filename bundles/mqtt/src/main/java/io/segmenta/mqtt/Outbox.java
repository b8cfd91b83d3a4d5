package io.segmenta.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.display.Description;
import io.segmenta.api.display.Display;
import io.segmenta.api.display.DisplayState;
import io.segmenta.api.follow.Follower;
import io.segmenta.api.follow.Origin;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.mqtt.client.Session;
import io.segmenta.support.protocol.StateJson;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Publishes each display's state and availability when they change, and what it is made of. */
final class Outbox {
  static final String ONLINE = "online";
  static final String OFFLINE = "offline";

  /** The bus write goes first, and has a small board's processor to itself. */
  private static final Duration DELAY = Duration.ofMillis(15);

  /** A little over a fifth of a second, so that no subscriber counts six in one. */
  private static final Duration REST = Duration.ofMillis(210);

  private final Settings settings;
  private final Map<String, Display> displays;
  private final Gateway gateway;
  private final CommandTopics commands;
  private final Footprints footprints;
  private final Optional<Announcer> announcer;
  private final Pacer pacer;
  private final Pacer comeback;
  private final Set<String> changed = ConcurrentHashMap.newKeySet();
  private final Map<String, Published> published = new HashMap<>();
  private @Nullable Session session;

  private record Published(Description description, DisplayState state, boolean online) {}

  Outbox(
      Settings settings,
      Map<String, Display> displays,
      Core core,
      CommandTopics commands,
      Optional<Announcer> announcer,
      Loop loop) {
    this.settings = settings;
    this.displays = displays;
    this.commands = commands;
    this.announcer = announcer;
    gateway = core.gateway();
    footprints = new Footprints(settings.base(), core.memory(), loop);
    pacer = new Pacer(loop, DELAY, this::flushUnlessBacklogged);
    comeback = new Pacer(loop, REST, this::sayOnlineAgain);
  }

  /** From any thread: a display has changed, come or gone. */
  void changed(String display) {
    if (changed.add(display)) {
      pacer.request();
    }
  }

  /** On the loop: brings the broker up to date, and then says that we are there. */
  void connected(Session opened) {
    session = opened;
    published.clear();
    footprints.clearFormerBases(opened);
    changed.addAll(footprints.displays());
    changed.addAll(displays.keySet());
    flush();
    pacer.rest(REST);
    opened.retain(settings.statusTopic(), ONLINE);
  }

  /** On the loop. */
  void disconnected() {
    session = null;
  }

  /** On the loop: publishes everything again, changed or not. */
  void repeat() {
    published.clear();
    displays.keySet().forEach(this::changed);
  }

  /**
   * Returns a follower that puts the status right when somebody else overwrites it: the late will
   * of an earlier session, say, or a second gateway under this base topic as it stops.
   */
  Follower statusKeeper() {
    return new Follower() {
      @Override
      public Set<String> filters() {
        return Set.of(settings.statusTopic());
      }

      @Override
      public void deliver(String filter, String topic, byte[] payload, Origin origin) {
        if (origin == Origin.LIVE && !new String(payload, UTF_8).equals(ONLINE)) {
          comeback.request();
        }
      }
    };
  }

  /** On the loop: publishes what has changed. */
  void flush() {
    Session current = session;
    if (current == null) {
      return;
    }
    Set<String> absent = new HashSet<>();
    for (String id : List.copyOf(changed)) {
      changed.remove(id);
      Display display = displays.get(id);
      if (display == null) {
        absent.add(id);
      } else {
        Loop.guarded(() -> publish(current, display));
      }
    }
    if (!absent.isEmpty()) {
      Set<String> configured = gateway.configuredDisplays();
      absent.forEach(id -> withdraw(current, id, configured.contains(id)));
    }
  }

  private Duration sayOnlineAgain() {
    if (session != null) {
      session.retain(settings.statusTopic(), ONLINE);
      repeat();
    }
    return Duration.ofSeconds(1);
  }

  private Duration flushUnlessBacklogged() {
    if (session != null && session.isBacklogged()) {
      pacer.request();
    } else {
      flush();
    }
    return REST;
  }

  private void publish(Session current, Display display) {
    String id = display.id();
    Published now =
        new Published(display.description(), display.state(), display.health().online());
    Published before = published.put(id, now);
    if (before == null) {
      List<String> topics = new ArrayList<>();
      announcer.ifPresent(a -> topics.add(a.topic(id)));
      Collections.addAll(topics, settings.topic(id, "state"), settings.topic(id, "availability"));
      footprints.leave(current, id, topics);
    }
    if (before == null || !before.description().equals(now.description())) {
      announcer.ifPresent(a -> a.announce(current, id, now.description(), before == null));
    }
    commands.catchUp(id, now.description());
    if (before == null || !before.state().equals(now.state())) {
      current.retain(settings.topic(id, "state"), StateJson.write(now.state()));
    }
    if (before == null || before.online() != now.online()) {
      current.retain(settings.topic(id, "availability"), now.online() ? ONLINE : OFFLINE);
    }
  }

  private void withdraw(Session current, String id, boolean stillConfigured) {
    published.remove(id);
    if (stillConfigured) {
      current.retain(settings.topic(id, "availability"), OFFLINE);
    } else {
      footprints.clear(current, id);
      commands.forget(id);
      announcer.ifPresent(a -> a.forget(id));
    }
  }
}

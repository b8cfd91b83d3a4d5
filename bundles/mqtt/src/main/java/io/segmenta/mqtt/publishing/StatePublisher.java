package io.segmenta.mqtt.publishing;

import static io.segmenta.mqtt.common.GatewayTopics.OFFLINE;
import static io.segmenta.mqtt.common.GatewayTopics.ONLINE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.display.Description;
import io.segmenta.api.display.Display;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.mqtt.client.BrokerConnection;
import io.segmenta.mqtt.common.CoreServices;
import io.segmenta.mqtt.common.GatewayTopics;
import io.segmenta.mqtt.common.Loop;
import io.segmenta.mqtt.common.Throttle;
import io.segmenta.mqtt.connection.Session;
import io.segmenta.mqtt.discovery.Announcer;
import io.segmenta.support.status.StateJson;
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
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Publishes each display's state, availability and announcement when they change. */
public final class StatePublisher {
  /** Lets the bus write go first, so that it has a small board's processor to itself. */
  private static final Duration DELAY = Duration.ofMillis(15);

  /** A little over a fifth of a second, so that no subscriber counts six in one. */
  private static final Duration MIN_INTERVAL = Duration.ofMillis(210);

  /** Another client may keep overwriting the status, and each time everything is republished. */
  private static final Duration REPUBLISH_INTERVAL = Duration.ofSeconds(1);

  private final GatewayTopics topics;
  private final Map<String, Display> displays;
  private final Gateway gateway;
  private final Duration stateEvery;
  private final Loop loop;
  private final Listener listener;
  private final RetainedTopics retainedTopics;
  private final Optional<Announcer> announcer;
  private final Throttle throttle;
  private final Throttle republishing;
  private final Throttle answerBirth;
  private final Set<String> changed = ConcurrentHashMap.newKeySet();
  private final Map<String, Published> published = new HashMap<>();

  /** The displays whose state waits for {@code state-every} to pass. */
  private final Set<String> heldBack = new HashSet<>();

  private volatile @Nullable BrokerConnection connection;

  /** Is called on the loop. */
  public interface Listener {
    /** A display is about to be published with this description, which may be unchanged. */
    void described(String display, Description now);

    void leftConfiguration(String display);

    /** All that is retained is being published again. */
    void repeated();
  }

  private record Published(
      Description description, List<String> keys, SentState state, boolean online) {}

  private record SentState(String json, long atNanos) {}

  /**
   * @param displays the running displays, which the caller keeps up to date
   */
  public StatePublisher(
      GatewayTopics topics,
      Map<String, Display> displays,
      CoreServices core,
      Optional<Announcer> announcer,
      Duration stateEvery,
      Loop loop,
      Listener listener) {
    this.topics = topics;
    this.displays = displays;
    this.listener = listener;
    this.announcer = announcer;
    this.stateEvery = stateEvery;
    this.loop = loop;
    gateway = core.gateway();
    retainedTopics = new RetainedTopics(topics.base(), core.memory(), loop);
    throttle = new Throttle(loop, DELAY, this::flushUnlessBacklogged);
    republishing = new Throttle(loop, MIN_INTERVAL, this::republishNow);
    // A random delay keeps many gateways from answering at once.
    Duration jitter = Duration.ofMillis(ThreadLocalRandom.current().nextInt(200, 1000));
    answerBirth =
        new Throttle(
            loop,
            jitter,
            () -> {
              repeat();
              return jitter;
            });
  }

  /** From any thread: a display has changed, come or gone. */
  public void changed(String display) {
    if (changed.add(display)) {
      throttle.request();
    }
  }

  /** On the loop: brings the broker up to date, and then publishes {@code online}. */
  public void connected(BrokerConnection opened) {
    connection = opened;
    published.clear();
    retainedTopics.clearFormerBases(opened);
    retainedTopics.noteOfGateway(opened, announcer.map(Announcer::gatewayTopic).stream().toList());
    announcer.ifPresent(a -> a.announceGateway(opened));
    changed.addAll(retainedTopics.displays());
    changed.addAll(displays.keySet());
    flushAll();
    throttle.pause(MIN_INTERVAL);
    opened.retain(topics.status(), ONLINE);
  }

  /** On the loop. */
  public void disconnected() {
    connection = null;
  }

  /** Publishes everything again whenever others may have lost or overwritten it. */
  public void listenOn(Session broker) {
    // The will of an earlier login can come late, or a second gateway can share the base topic.
    broker.listenToStatus(
        (topic, payload, stored) -> {
          if (!stored && connection != null && !new String(payload, UTF_8).equals(ONLINE)) {
            republish();
          }
        });
    announcer.ifPresent(a -> a.listenOn(broker, answerBirth::request));
  }

  /** From any thread: publishes the status and all else again, soon. */
  public void republish() {
    republishing.request();
  }

  /** On the loop: publishes what has changed, without waiting for {@code state-every}. */
  public void flushAll() {
    changed.addAll(heldBack);
    flush(Duration.ZERO);
  }

  private void flush(Duration betweenStates) {
    BrokerConnection current = connection;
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
        Loop.guarded(() -> publish(current, display, betweenStates));
      }
    }
    if (!absent.isEmpty()) {
      Set<String> configured = gateway.configuredDisplays();
      absent.forEach(id -> withdraw(current, id, configured.contains(id)));
    }
  }

  private Duration republishNow() {
    BrokerConnection current = connection;
    if (current != null) {
      current.retain(topics.status(), ONLINE);
      repeat();
    }
    return REPUBLISH_INTERVAL;
  }

  private void repeat() {
    BrokerConnection current = connection;
    if (current != null) {
      announcer.ifPresent(a -> a.announceGateway(current));
      announcer.ifPresent(a -> a.repeatRemovals(current));
      published.clear();
      displays.keySet().forEach(this::changed);
      listener.repeated();
    }
  }

  private Duration flushUnlessBacklogged() {
    BrokerConnection current = connection;
    if (current != null && current.isBacklogged()) {
      throttle.request();
    } else {
      flush(stateEvery);
    }
    return MIN_INTERVAL;
  }

  private void publish(BrokerConnection current, Display display, Duration betweenStates) {
    String id = display.id();
    Published before = published.get(id);
    Published now =
        new Published(
            display.description(),
            display.keys(),
            nextState(display, before == null ? null : before.state(), betweenStates),
            display.health().online());
    published.put(id, now);
    if (before == null) {
      List<String> retained = new ArrayList<>();
      announcer.ifPresent(a -> retained.add(a.topic(id)));
      Collections.addAll(retained, topics.of(id, "state"), topics.of(id, "availability"));
      retainedTopics.note(current, id, retained);
    }
    if (before == null
        || !before.description().equals(now.description())
        || !before.keys().equals(now.keys())) {
      announcer.ifPresent(
          a -> a.announce(current, id, now.description(), now.keys(), before == null));
    }
    listener.described(id, now.description());
    if (before == null || !before.state().equals(now.state())) {
      current.retain(topics.of(id, "state"), now.state().json());
    }
    if (before == null || before.online() != now.online()) {
      current.retain(topics.of(id, "availability"), now.online() ? ONLINE : OFFLINE);
    }
  }

  /** Returns the state to send, which is the last one if it has not changed or must wait. */
  private SentState nextState(Display display, @Nullable SentState last, Duration betweenStates) {
    long now = System.nanoTime();
    if (last != null && now - last.atNanos() < betweenStates.toNanos()) {
      holdBack(display.id(), betweenStates.minusNanos(now - last.atNanos()));
      return last;
    }
    String json = StateJson.write(display);
    return last != null && last.json().equals(json) ? last : new SentState(json, now);
  }

  private void holdBack(String id, Duration time) {
    if (heldBack.add(id)) {
      loop.after(
          time,
          () -> {
            heldBack.remove(id);
            changed(id);
          });
    }
  }

  private void withdraw(BrokerConnection current, String id, boolean stillConfigured) {
    published.remove(id);
    if (stillConfigured) {
      current.retain(topics.of(id, "availability"), OFFLINE);
    } else {
      announcer.ifPresent(a -> a.forget(id));
      retainedTopics.clear(current, id);
      listener.leftConfiguration(id);
    }
  }
}

package io.segmenta.mqtt;

import io.segmenta.api.display.Description;
import io.segmenta.api.display.Display;
import io.segmenta.api.display.KeyPress;
import io.segmenta.api.gateway.Bridge;
import io.segmenta.api.gateway.ProblemListener;
import io.segmenta.api.mqtt.GatewayConnection;
import io.segmenta.internal.display.PublishListener;
import io.segmenta.mqtt.client.BrokerConnection;
import io.segmenta.mqtt.client.MqttVersion;
import io.segmenta.mqtt.commands.CommandFilters;
import io.segmenta.mqtt.commands.CommandTopics;
import io.segmenta.mqtt.common.CoreServices;
import io.segmenta.mqtt.common.GatewayTopics;
import io.segmenta.mqtt.common.Loop;
import io.segmenta.mqtt.connection.ConnectionHandover;
import io.segmenta.mqtt.connection.ReceivedMessage;
import io.segmenta.mqtt.connection.Session;
import io.segmenta.mqtt.connection.Subscriptions;
import io.segmenta.mqtt.discovery.Announcer;
import io.segmenta.mqtt.following.FollowedTopics;
import io.segmenta.mqtt.following.RequestPublisher;
import io.segmenta.mqtt.publishing.EventPublisher;
import io.segmenta.mqtt.publishing.HealthPublisher;
import io.segmenta.mqtt.publishing.StatePublisher;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Puts the parts of the bridge together, for one configuration. It knows nothing of OSGi. */
final class MqttBridge implements Bridge, PublishListener {
  private final MqttSettings settings;
  private final CoreServices core;
  private final Map<String, Display> displays = new ConcurrentHashMap<>();
  private final Loop loop = new Loop();
  private final Session session;
  private final Subscriptions subscriptions;
  private final CommandTopics commands;
  private final CommandFilters commandFilters;
  private final FollowedTopics followed;
  private final RequestPublisher requests;
  private final Dispatcher dispatcher;
  private final StatePublisher states;
  private final EventPublisher events;
  private final HealthPublisher health;
  private final StartupGate startupGate;

  /**
   * @param clock like {@link System#nanoTime()}
   */
  MqttBridge(
      MqttSettings settings,
      CoreServices core,
      HealthPublisher.Source healthSource,
      ConnectionHandover handover,
      String version,
      LongSupplier clock) {
    this.settings = settings;
    this.core = core;
    GatewayTopics topics = settings.topics();
    Wiring wiring = new Wiring();
    session =
        new Session(
            settings.login(),
            settings.clientId(),
            settings.keepAlive(),
            topics,
            core,
            handover,
            loop,
            clock,
            wiring);
    subscriptions = session.subscriptions();
    Optional<Announcer> announcer =
        settings
            .discovery()
            .map(prefix -> new Announcer(topics, prefix, version, core.memory(), loop));
    commands = new CommandTopics(topics, displays, core, loop, clock);
    commandFilters = new CommandFilters(topics, displays, subscriptions, loop);
    followed =
        new FollowedTopics(
            topics,
            topic -> announcer.isPresent() && announcer.get().isAnnouncement(topic),
            core,
            subscriptions,
            loop);
    requests = new RequestPublisher(core, loop);
    dispatcher = new Dispatcher(commands, followed, core.intake());
    states =
        new StatePublisher(topics, displays, core, announcer, settings.stateEvery(), loop, wiring);
    states.listenOn(session);
    events = new EventPublisher(topics);
    health = new HealthPublisher(topics, healthSource, loop);
    startupGate = new StartupGate(loop, this::connect);
  }

  void start() {
    Set<String> configured = core.gateway().configuredDisplays();
    loop.run(() -> startupGate.begin(configured, displays.keySet()));
  }

  /** Goes offline, and returns when the threads have ended. */
  void stop() {
    session.stop(states::flushAll);
    commands.stop();
  }

  void add(Display display) {
    String id = display.id();
    displays.put(id, display);
    loop.run(
        () -> {
          commands.arrived(id);
          if (protocol().isPresent()) {
            commandFilters.fetch(id);
          }
          startupGate.arrived(id);
        });
    states.changed(id);
  }

  void remove(Display display) {
    if (commands.remove(display)) {
      states.changed(display.id());
    }
  }

  /** Is called when the values' filters or requests have changed. */
  void intakeChanged() {
    loop.run(
        () -> {
          followed.update();
          subscriptions.whenFetched(requests::update);
        });
  }

  void healthChanged() {
    health.changed();
  }

  ProblemListener errors() {
    return events;
  }

  GatewayConnection connection() {
    return session;
  }

  @Override
  public void changed(Display display) {
    if (displays.containsKey(display.id())) {
      states.changed(display.id());
    }
  }

  @Override
  public void keyPressed(Display display, String key, KeyPress press) {
    events.keyPressed(display.id(), key, press);
  }

  @Override
  public void publishRequested(String topic, String payload) {
    events.publishOnce(topic, payload);
  }

  @Override
  public String url() {
    return settings.login().url().toString();
  }

  @Override
  public String baseTopic() {
    return settings.topics().base();
  }

  @Override
  public Optional<String> problem() {
    return session.problem();
  }

  @Override
  public Optional<String> protocol() {
    return session.protocol().map(MqttVersion::number);
  }

  private void connect() {
    commands.start();
    followed.update();
    session.start();
  }

  private final class Wiring implements Session.Listener, StatePublisher.Listener {
    private @Nullable BrokerConnection connection;
    private boolean online;

    @Override
    public void connected(BrokerConnection opened) {
      connection = opened;
      online = false;
      core.intake().connected();
      commands.connected();
      followed.connected(opened.abilities());
      events.connected(opened);
    }

    @Override
    public void received(List<ReceivedMessage> messages) {
      dispatcher.dispatch(messages);
    }

    @Override
    public void fetched(boolean wildcardsFetch) {
      followed.fetched(wildcardsFetch, session.protocol().orElse(null) == MqttVersion.MQTT_3_1_1);
      commandFilters.afterWildcards(wildcardsFetch, this::goOnline);
    }

    @Override
    public void mayHaveMissed() {
      commands.mayHaveMissed();
    }

    @Override
    public void accessRestored() {
      states.republish();
    }

    @Override
    public void disconnected() {
      connection = null;
      events.disconnected();
      states.disconnected();
      health.disconnected();
      requests.disconnected();
      commandFilters.disconnected();
      core.intake().disconnected();
    }

    @Override
    public void described(String display, Description now) {
      commandFilters.described(display, now);
      if (commands.shouldRetryRefused(display, now)) {
        commandFilters.fetch(display);
      }
    }

    @Override
    public void repeated() {
      health.repeat();
    }

    @Override
    public void leftConfiguration(String display) {
      commands.leftConfiguration(display);
    }

    private void goOnline() {
      if (connection != null && !online) {
        online = true;
        states.connected(connection);
        health.connected(connection);
        requests.connected(connection);
      }
    }
  }
}

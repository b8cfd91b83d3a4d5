package io.segmenta.mqtt;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.DisplayListener;
import io.segmenta.api.follow.Follower;
import io.segmenta.api.gateway.Bridge;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.ProblemListener;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.input.RefusedException;
import io.segmenta.mqtt.client.Session;
import io.segmenta.support.text.Words;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/** Puts the parts of the bridge together, for one configuration. It knows nothing of OSGi. */
final class MqttBridge implements Bridge, DisplayListener {
  private final Settings settings;
  private final Gateway gateway;
  private final Problems problems;
  private final Map<String, Display> displays = new ConcurrentHashMap<>();
  private final Loop loop = new Loop();
  private final Subscriptions subscriptions;
  private final CommandTopics commands;
  private final FollowedTopics followed;
  private final Inbox inbox;
  private final Outbox outbox;
  private final ErrorTopics errors;
  private final Connector connector;
  private final RollCall rollCall;

  MqttBridge(Settings settings, Core core, String version) {
    this.settings = settings;
    gateway = core.gateway();
    problems = core.problems();
    subscriptions = new Subscriptions(loop, problems);
    commands = new CommandTopics(settings, displays, core, subscriptions, loop);
    followed = new FollowedTopics(core.memory(), subscriptions, loop);
    Copies copies = new Copies(settings.statusTopic(), subscriptions::taking);
    inbox = new Inbox(copies, commands, followed, problems);
    Optional<Announcer> announcer =
        settings.discovery().map(prefix -> new Announcer(settings, prefix, version, core.memory()));
    outbox = new Outbox(settings, displays, core, commands, announcer, loop);
    errors = new ErrorTopics(settings);
    connector = new Connector(settings, loop, inbox, new Sessions());
    rollCall = new RollCall(loop, connector::start);
    Copies.filters(settings).forEach(subscriptions::add);
    commands.filters().forEach(subscriptions::add);
    followed.add(outbox.statusKeeper());
    announcer.ifPresent(this::repeatAtBirth);
  }

  void start() {
    Set<String> configured = gateway.configuredDisplays();
    loop.run(() -> rollCall.begin(configured, displays.keySet()));
  }

  /** Says goodbye, and returns when the threads have ended. */
  void stop() {
    connector.stop(
        () -> {
          commands.auditNow();
          followed.auditNow();
          outbox.flush();
        });
    commands.writeNotes();
    followed.writeNotes();
  }

  void add(Display display) {
    String id = display.id();
    displays.put(id, display);
    loop.run(() -> commands.fetchRetained(id));
    loop.run(() -> rollCall.arrived(id));
    outbox.changed(id);
  }

  void add(Follower follower) {
    try {
      followed.add(follower);
    } catch (RefusedException e) {
      problems.report(Problem.of("a topic cannot be followed: " + Words.cause(e)));
    }
  }

  void remove(Display display) {
    if (displays.remove(display.id(), display)) {
      outbox.changed(display.id());
    }
  }

  void remove(Follower follower) {
    followed.remove(follower);
  }

  ProblemListener errors() {
    return errors;
  }

  @Override
  public void changed(Display display) {
    if (displays.containsKey(display.id())) {
      outbox.changed(display.id());
    }
  }

  @Override
  public String url() {
    return settings.login().url().toString();
  }

  @Override
  public String baseTopic() {
    return settings.base();
  }

  @Override
  public Optional<String> problem() {
    return connector.problem();
  }

  // Each gateway waits its own short time, so that they do not all answer at once.
  private void repeatAtBirth(Announcer announcer) {
    Duration delay = Duration.ofMillis(ThreadLocalRandom.current().nextInt(200, 1000));
    Pacer repeat =
        new Pacer(
            loop,
            delay,
            () -> {
              outbox.repeat();
              return delay;
            });
    followed.add(announcer.onBirth(repeat::request));
  }

  private final class Sessions implements Connector.Listener {
    @Override
    public void connected(Session session) {
      inbox.newSession();
      errors.connected(session);
      subscriptions.connected(session, () -> outbox.connected(session));
    }

    @Override
    public void disconnected() {
      errors.disconnected();
      subscriptions.disconnected();
      outbox.disconnected();
      commands.writeNotes();
    }
  }
}

package io.segmenta.mqtt.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.gateway.Problem;
import io.segmenta.api.mqtt.Client;
import io.segmenta.api.mqtt.GatewayConnection;
import io.segmenta.api.mqtt.Subscriber;
import io.segmenta.api.mqtt.Subscription;
import io.segmenta.mqtt.client.BrokerConnection;
import io.segmenta.mqtt.client.Dialer;
import io.segmenta.mqtt.client.Dialer.EarlierSession;
import io.segmenta.mqtt.client.Identity;
import io.segmenta.mqtt.client.Login;
import io.segmenta.mqtt.client.MqttVersion;
import io.segmenta.mqtt.common.CoreServices;
import io.segmenta.mqtt.common.GatewayTopics;
import io.segmenta.mqtt.common.Loop;
import io.segmenta.mqtt.common.Throttle;
import io.segmenta.support.protocol.TopicFilters;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * The gateway's session with its broker, across connections. Each connection first receives what
 * the broker has queued, then subscribes and receives what is retained, and then goes online.
 */
public final class Session implements GatewayConnection {
  /** Longer than a swap or a router's restart. After it, the broker drops the session's queue. */
  private static final Duration MIN_SESSION_EXPIRY = Duration.ofMinutes(5);

  /** For the broker to acknowledge {@code offline} at a stop. After that, the will publishes it. */
  private static final long OFFLINE_TIMEOUT_MILLIS = 1_000;

  /** A broker that has stopped reading must not hold up the stop of the bundle. */
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(3);

  /** Each fetch brings all retained messages, so a series of bursts must not cause one each. */
  private static final Duration BETWEEN_FETCHES = Duration.ofSeconds(1);

  private final Login login;
  private final String owner;
  private final Duration sessionExpiry;
  private final GatewayTopics topics;
  private final CoreServices core;
  private final Loop loop;
  private final Listener listener;
  private final Backlog backlog;
  private final Subscriptions subscriptions;
  private final Subscribers subscribers;
  private final Duplicates duplicates;
  private final BridgeNotices bridgeNotices;
  private final BrokerQuirks quirks = new BrokerQuirks();
  private final LongSupplier clock;
  private final Connector connector;
  private final Throttle refetch;
  private final AclCheck aclCheck;
  private final RefusedTopics refusedTopics;
  private final ConnectionHandover handover;

  /** The settings that must be equal for a new bridge to take over the old one's connection. */
  private final List<Object> settings;

  private boolean hasSession;
  private long disconnectedAt;
  private boolean wildcardsFetch;

  /** All methods but {@link #received} are called on the loop. */
  public interface Listener {
    /** Comes before the connection's first message. */
    void connected(BrokerConnection connection);

    /** Takes messages on the thread that read them, and does not keep the list. */
    void received(List<ReceivedMessage> messages);

    /**
     * All retained messages have been fetched: on connecting, and after messages may have been
     * lost.
     *
     * @param wildcardsFetch false if the broker sends what it stores only for a topic's full name
     */
    void fetched(boolean wildcardsFetch);

    /** Messages may have been missed until now, so what is stored may be newer than they. */
    void mayHaveMissed();

    /** The broker may have lost or refused what was published. */
    void accessRestored();

    void disconnected();
  }

  /**
   * @param clock like {@link System#nanoTime()}
   */
  public Session(
      Login login,
      String clientId,
      Duration keepAlive,
      GatewayTopics topics,
      CoreServices core,
      ConnectionHandover handover,
      Loop loop,
      LongSupplier clock,
      Listener listener) {
    this.login = login;
    this.topics = topics;
    this.core = core;
    this.loop = loop;
    this.clock = clock;
    this.listener = listener;
    owner = clientId + " " + login.url();
    this.handover = handover;
    settings = List.of(login, clientId, keepAlive, topics);
    // The broker may notice a lost link half a keep-alive before the gateway does.
    sessionExpiry = Collections.max(List.of(MIN_SESSION_EXPIRY, keepAlive));
    disconnectedAt = clock.getAsLong();
    refusedTopics = new RefusedTopics(topics, core.problems(), core.health());
    aclCheck = new AclCheck(topics, core.problems(), core.health(), loop, this::accessRestored);
    backlog = new Backlog(topics.echo(), loop, clock, this::fetchWhatWasMissed);
    subscriptions =
        new Subscriptions(
            loop,
            backlog::whenDrained,
            cause -> core.problems().report(Problem.of(cause)),
            core.health());
    subscribers = new Subscribers(subscriptions);
    duplicates = new Duplicates(quirks, subscriptions::countMatching, clock);
    bridgeNotices = new BridgeNotices(subscribers, core.history(), clock);
    refetch = new Throttle(loop, Duration.ZERO, this::fetchAgain);
    Identity.Will will = new Identity.Will(topics.status(), GatewayTopics.OFFLINE);
    Dialer dialer =
        new Dialer(login, new Identity(clientId, Optional.of(will), sessionExpiry, keepAlive));
    connector =
        new Connector(
            dialer,
            login.url().toString(),
            topics.base(),
            loop,
            core.health(),
            new ConnectionListener());
    subscriptions.add(topics.base() + "/+", Audience.SUBSCRIBERS);
    subscriptions.addOptional(topics.echo() + "/#", Audience.COMMANDS);
  }

  public Subscriptions subscriptions() {
    return subscriptions;
  }

  /** Passes the gateway's {@code status} to a subscriber, without a further subscription. */
  public void listenToStatus(Subscriber subscriber) {
    subscribers.listenTo(topics.status(), subscriber);
  }

  /** Subscribes, as long as the broker has room for the filters that matter more. */
  public Subscription subscribeIfRoom(String filter, Subscriber subscriber) {
    return subscribers.addOptional(filter, subscriber);
  }

  /** On the loop. */
  public void start() {
    Optional<SessionNote> note = SessionNote.take(core.memory(), owner);
    if (note.isPresent()) {
      hasSession = true;
      backlog.resumeFrom(note.get().upToDateAt());
      quirks.assume(note.get().sendsCopies(), note.get().clearsRetainFlag());
      note.get().filters().forEach(subscriptions::noteAtBroker);
    } else {
      handover.clear();
    }
    connector.start();
  }

  /** Runs a last task on the loop, goes offline, and returns when the loop has ended. */
  public void stop(Runnable lastTask) {
    connector.stop();
    loop.run(() -> leave(lastTask));
    if (!loop.close(STOP_TIMEOUT)) {
      connector.abort();
    }
  }

  /** Returns why the broker cannot be used, if it cannot. */
  public Optional<String> problem() {
    return connector.problem().or(aclCheck::problem);
  }

  public Optional<MqttVersion> protocol() {
    return connector.connection().map(connection -> connection.abilities().protocol());
  }

  @Override
  public String baseTopic() {
    return topics.base();
  }

  @Override
  public boolean isConnected() {
    return problem().isEmpty();
  }

  @Override
  public CompletableFuture<Void> publish(String topic, byte[] payload, boolean retained) {
    TopicFilters.checkTopic(topic);
    return connector
        .connection()
        .map(open -> retained ? open.retain(topic, payload) : open.publish(topic, payload, false))
        .orElseGet(
            () ->
                CompletableFuture.failedFuture(
                    new IOException("no broker: " + problem().orElse("not connected"))));
  }

  @Override
  public Subscription subscribe(String filter, Subscriber subscriber) {
    return subscribers.add(filter, subscriber);
  }

  @Override
  public Client openClient() throws IOException {
    return ExtraClient.connect(login);
  }

  private void accessRestored() {
    listener.accessRestored();
    fetchWhatWasMissed();
  }

  private void fetchWhatWasMissed() {
    listener.mayHaveMissed();
    refetch.request();
  }

  private Duration fetchAgain() {
    subscriptions.fetchAll();
    subscriptions.whenFetched(() -> listener.fetched(wildcardsFetch));
    return BETWEEN_FETCHES;
  }

  private void leave(Runnable lastTask) {
    connector
        .connection()
        .ifPresent(connection -> Loop.guarded(() -> goOffline(connection, lastTask)));
    connector.close();
    if (hasSession) {
      new SessionNote(
              backlog.upToDateAt(),
              quirks.sendsCopies(),
              quirks.clearsRetainFlag(),
              subscriptions.atBroker())
          .leave(core.memory(), owner);
    }
  }

  private void goOffline(BrokerConnection connection, Runnable lastTask) {
    if (hasSession) {
      connection.stopTaking();
    } else {
      connection.hold();
    }
    lastTask.run();
    boolean acknowledged =
        connection
            .retain(topics.status(), GatewayTopics.OFFLINE.getBytes(UTF_8))
            .handle((taken, failure) -> failure == null)
            .completeOnTimeout(false, OFFLINE_TIMEOUT_MILLIS, TimeUnit.MILLISECONDS)
            .join();
    if (acknowledged && hasSession) {
      connection.logOut();
    } else if (acknowledged) {
      connector.release().ifPresent(open -> handover.hold(open, settings));
      // It lasts as long as the held connection.
      hasSession = true;
    }
  }

  private final class ConnectionListener implements Connector.Listener {
    @Override
    public Optional<BrokerConnection> inherit() {
      return handover.take(settings);
    }

    @Override
    public EarlierSession earlierSession() {
      if (!hasSession) {
        return EarlierSession.NONE;
      }
      boolean overdue = clock.getAsLong() - disconnectedAt > sessionExpiry.toNanos();
      return overdue ? EarlierSession.OVERDUE : EarlierSession.OPEN;
    }

    @Override
    public void connected(BrokerConnection connection) {
      hasSession = connection.abilities().protocol() == MqttVersion.MQTT_5;
      if (!connection.isResumed()) {
        quirks.assume(false, false);
      }
      Inbox opened =
          new Inbox(
              topics,
              backlog,
              subscriptions,
              subscribers,
              duplicates,
              bridgeNotices,
              quirks,
              listener::received,
              refusedTopics,
              core);
      bridgeNotices.connecting(connection.abilities().identifiers());
      backlog.connected(connection);
      listener.connected(connection);
      connection.start(opened);
      if (connection.isResumed() && subscriptions.atBroker().contains(topics.base() + "/+")) {
        // Stored messages must not overtake the queued ones, nor find the queue full.
        backlog.whenDrained(() -> subscribe(connection, opened));
      } else {
        subscribe(connection, opened);
      }
    }

    @Override
    public void disconnected() {
      disconnectedAt = clock.getAsLong();
      aclCheck.disconnected();
      refusedTopics.disconnected();
      backlog.disconnected();
      subscriptions.disconnected();
      listener.disconnected();
    }

    // RabbitMQ and AWS IoT send no retained messages for a wildcard. A retained echo detects that.
    @SuppressWarnings("FutureReturnValueIgnored") // A refusal shows in the missing echo.
    private void subscribe(BrokerConnection connection, Inbox opened) {
      connection
          .publish(topics.echo(), "stored".getBytes(UTF_8), true)
          .whenComplete(
              (taken, refusal) -> loop.run(() -> fetch(connection, opened, refusal != null)));
    }

    private void fetch(BrokerConnection connection, Inbox opened, boolean echoRefused) {
      if (connector.connection().filter(connection::equals).isEmpty()) {
        return;
      }
      // After the queue is drained: it may lack QoS 0 messages, so a retained one may be newer.
      boolean inherited = connection.isResumed() && !hasSession;
      if (!inherited) {
        listener.mayHaveMissed();
      }
      subscriptions.connected(connection, connection.abilities().identifiers());
      subscriptions.whenFetched(
          () -> {
            connection.retain(topics.echo(), "");
            wildcardsFetch =
                !connection.abilities().retain()
                    || backlog.isEchoBlocked()
                    || opened.storedEchoCame();
            listener.fetched(wildcardsFetch);
            aclCheck.begin(connection, opened, echoRefused);
          });
    }
  }
}

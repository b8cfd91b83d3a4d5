package io.segmenta.mqtt.connection;

import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.health.ProblemList;
import io.segmenta.mqtt.client.BrokerConnection;
import io.segmenta.mqtt.client.Dialer;
import io.segmenta.mqtt.common.Loop;
import io.segmenta.support.health.GatewayOutages;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stays connected to the broker, retrying for ever, and logs each cause of an outage once. */
final class Connector {
  private static final Logger LOG = LoggerFactory.getLogger(Connector.class);
  private static final Duration FIRST_RETRY_DELAY = Duration.ofMillis(100);

  /**
   * Short enough to reconnect soon, and longer than the second that AWS IoT asks between logins.
   */
  private static final Duration MAX_RETRY_DELAY = Duration.ofSeconds(2);

  /** Longer than the longest retry delay, within which another client with our id reconnects. */
  private static final Duration STABLE_AFTER = Duration.ofSeconds(5);

  /** More short connections in a row than this raise a problem, and are no longer logged. */
  private static final int MAX_SHORT_CONNECTIONS = 3;

  /** An outage whose cause reads differently each time must not fill the log. */
  private static final int MAX_LOGGED_CAUSES = 8;

  private static final HealthProblem DROPPING =
      HealthProblem.of(
          ProblemKind.BROKER,
          FailureMode.FAILED,
          "the broker keeps dropping the gateway, so messages are missed; does another gateway,"
              + " such as a clone of this card, use the same 'client-id', or do the access rules"
              + " forbid one of its topics?");

  private final Dialer dialer;
  private final String url;
  private final String base;
  private final Loop loop;
  private final ProblemList health;
  private final Listener listener;
  private final Set<String> logged = new HashSet<>();
  private Duration retryDelay = FIRST_RETRY_DELAY;
  private int shortConnections;
  private volatile Optional<String> problem = Optional.empty();
  private volatile @Nullable BrokerConnection connection;
  private volatile boolean stopping;

  /** Is called on the loop. */
  interface Listener {
    Dialer.EarlierSession earlierSession();

    /** Returns the open connection that the last bridge left, if any. */
    Optional<BrokerConnection> inherit();

    void connected(BrokerConnection connection);

    void disconnected();
  }

  Connector(
      Dialer dialer, String url, String base, Loop loop, ProblemList health, Listener listener) {
    this.health = health;
    this.dialer = dialer;
    this.url = url;
    this.base = base;
    this.loop = loop;
    this.listener = listener;
    setProblem(Optional.of("not connected yet"));
  }

  void start() {
    loop.run(this::connect);
  }

  Optional<String> problem() {
    return problem;
  }

  Optional<BrokerConnection> connection() {
    return Optional.ofNullable(connection);
  }

  /** Connects no more, and ends an attempt that is under way. */
  void stop() {
    stopping = true;
    if (connection == null) {
      dialer.abort();
    }
  }

  /** Cuts the connection, so that whatever waits for the broker fails. */
  void abort() {
    dialer.abort();
    connection().ifPresent(BrokerConnection::abort);
  }

  /** On the loop. */
  void close() {
    release().ifPresent(BrokerConnection::close);
  }

  /** On the loop: returns the connection, still open, and stops using it. */
  Optional<BrokerConnection> release() {
    BrokerConnection last = connection;
    connection = null;
    setProblem(Optional.of("stopped"));
    if (last != null) {
      listener.disconnected();
    }
    return Optional.ofNullable(last);
  }

  private void connect() {
    if (stopping) {
      return;
    }
    long began = System.nanoTime();
    BrokerConnection opened;
    try {
      Optional<BrokerConnection> inherited = listener.inherit();
      opened = inherited.isPresent() ? inherited.get() : dialer.connect(listener.earlierSession());
    } catch (IOException e) {
      warn("Cannot connect to", Words.cause(e));
      retry(Duration.ofNanos(System.nanoTime() - began));
      return;
    }
    connection = opened;
    setProblem(Optional.empty());
    if (shortConnections < MAX_SHORT_CONNECTIONS) {
      logConnected(opened);
    }
    loop.after(STABLE_AFTER, () -> lasted(opened));
    opened.whenEnded(cause -> loop.run(() -> lost(opened, cause)));
    listener.connected(opened);
  }

  private void lasted(BrokerConnection candidate) {
    if (candidate.equals(connection)) {
      if (shortConnections >= MAX_SHORT_CONNECTIONS) {
        logConnected(candidate);
      }
      shortConnections = 0;
      health.clear(DROPPING);
      retryDelay = FIRST_RETRY_DELAY;
    }
  }

  private void lost(BrokerConnection ended, String cause) {
    if (!ended.equals(connection)) {
      return;
    }
    connection = null;
    shortConnections++;
    if (shortConnections > MAX_SHORT_CONNECTIONS) {
      health.raise(DROPPING, DROPPING);
      warn("Lost", DROPPING.message() + " The last time, " + cause);
    } else {
      warn("Lost", cause);
    }
    ended.close();
    listener.disconnected();
    retry(Duration.ZERO);
  }

  private void retry(Duration spent) {
    loop.after(retryDelay.minus(spent), this::connect);
    retryDelay = Collections.min(List.of(retryDelay.multipliedBy(2), MAX_RETRY_DELAY));
  }

  private void logConnected(BrokerConnection opened) {
    logged.clear();
    String protocol = opened.abilities().protocol().number();
    LOG.info("Connected to the broker at {}, under {}, with MQTT {}", url, base, protocol);
    if (!opened.abilities().retain()) {
      LOG.info("The broker retains nothing, so a subscriber sees states only as they change");
    }
    if (opened.abilities().qos() == 0) {
      LOG.info("The broker offers QoS 0 only, so commands are lost while the gateway is away");
    }
  }

  private void setProblem(Optional<String> cause) {
    health.set(this, cause.map(GatewayOutages::ofBroker).stream().toList());
    problem = cause;
  }

  private void warn(String what, String cause) {
    setProblem(Optional.of(cause));
    if (!stopping && logged.size() < MAX_LOGGED_CAUSES && logged.add(cause)) {
      LOG.warn("{} the broker at {}, and will keep trying: {}", what, url, cause);
    }
  }
}

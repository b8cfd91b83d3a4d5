package io.segmenta.mqtt;

import io.segmenta.mqtt.client.Receiver;
import io.segmenta.mqtt.client.Session;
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

/**
 * Keeps a session with the broker, trying again for ever, and logs each cause of an outage once.
 */
final class Connector {
  private static final Logger LOG = LoggerFactory.getLogger(Connector.class);
  private static final Duration FIRST_PAUSE = Duration.ofMillis(100);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);
  private static final Duration STEADY = Duration.ofSeconds(5);
  private static final int FLAPPING = 3;
  private static final int LOGGED_CAUSES = 8;

  private final Settings settings;
  private final Loop loop;
  private final Receiver receiver;
  private final Listener listener;
  private final Set<String> logged = new HashSet<>();
  private Duration pause = FIRST_PAUSE;
  private int briefSessions;
  private volatile Optional<String> problem = Optional.of("not connected yet");
  private volatile @Nullable Session session;
  private volatile boolean stopping;

  /** Is called on the loop. */
  interface Listener {
    void connected(Session session);

    void disconnected();
  }

  Connector(Settings settings, Loop loop, Receiver receiver, Listener listener) {
    this.settings = settings;
    this.loop = loop;
    this.receiver = receiver;
    this.listener = listener;
  }

  void start() {
    loop.run(this::connect);
  }

  Optional<String> problem() {
    return problem;
  }

  /** Runs last words on the loop if the broker is there, logs out, and ends the loop. */
  void stop(Runnable lastWords) {
    stopping = true;
    if (problem.isPresent()) {
      abort();
    }
    loop.run(() -> leave(lastWords));
    if (!loop.close(Duration.ofSeconds(3))) {
      abort();
    }
  }

  private void connect() {
    long began = System.nanoTime();
    Session attempt = new Session(settings.login(), settings.statusTopic(), Outbox.OFFLINE);
    session = attempt;
    if (stopping) {
      return;
    }
    try {
      attempt.open(receiver, cause -> loop.run(() -> lost(attempt, cause)));
    } catch (IOException e) {
      attempt.close();
      warn("Cannot connect to", Words.cause(e));
      retry(Duration.ofNanos(System.nanoTime() - began));
      return;
    }
    problem = Optional.empty();
    if (briefSessions < FLAPPING) {
      logConnected();
    }
    loop.after(STEADY, () -> lasted(attempt));
    listener.connected(attempt);
  }

  private void lasted(Session candidate) {
    if (candidate.equals(session) && problem.isEmpty()) {
      if (briefSessions >= FLAPPING) {
        logConnected();
      }
      briefSessions = 0;
      pause = FIRST_PAUSE;
    }
  }

  private void lost(Session ended, String cause) {
    if (!ended.equals(session) || problem.isPresent()) {
      return;
    }
    briefSessions++;
    String hint = "it keeps dropping us; does another client use the same 'client-id'?";
    warn("Lost", briefSessions > FLAPPING ? hint : cause);
    listener.disconnected();
    ended.close();
    retry(Duration.ZERO);
  }

  private void retry(Duration spent) {
    loop.after(pause.minus(spent), this::connect);
    pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
  }

  private void leave(Runnable lastWords) {
    Session last = session;
    if (last != null) {
      if (problem.isEmpty()) {
        Loop.guarded(lastWords);
        last.leave();
      }
      last.close();
    }
    problem = Optional.of("stopped");
  }

  private void abort() {
    Session current = session;
    if (current != null) {
      current.abort();
    }
  }

  private void logConnected() {
    logged.clear();
    LOG.info("Connected to the broker at {}, under {}", settings.login().url(), settings.base());
  }

  private void warn(String what, String cause) {
    problem = Optional.of(cause);
    if (!stopping && logged.size() < LOGGED_CAUSES && logged.add(cause)) {
      LOG.warn(
          "{} the broker at {}, and will keep trying: {}", what, settings.login().url(), cause);
    }
  }
}

package io.segmenta.mqtt.connection;

import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.health.ProblemList;
import io.segmenta.mqtt.common.GatewayTopics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The topics whose last message the broker has refused on this connection. They are one problem,
 * since rules that refuse one topic mostly refuse hundreds, the error topic among them.
 */
final class RefusedTopics {
  private static final int REMEMBERED = 100;

  /** The topics that the displays work without, and that access rules may thus leave out. */
  private final List<String> dispensable;

  private final Problems log;
  private final ProblemList health;
  private final Map<String, String> causes = new LinkedHashMap<>();
  private final AtomicBoolean reported = new AtomicBoolean();

  RefusedTopics(GatewayTopics topics, Problems log, ProblemList health) {
    dispensable = List.of(topics.echo(), topics.inventory(), topics.health());
    this.log = log;
    this.health = health;
  }

  /** A topic that was to be cleared gets no later message, so its problem would never end. */
  void refused(String topic, String cause, boolean clearing) {
    if (dispensable.contains(topic)) {
      return;
    }
    if (!clearing) {
      add(topic, cause);
    }
    if (!reported.getAndSet(true)) {
      log.report(Problem.of(cause));
    }
  }

  synchronized void taken(String topic) {
    if (causes.remove(topic) != null) {
      review();
    }
  }

  synchronized void disconnected() {
    causes.clear();
    reported.set(false);
    review();
  }

  private synchronized void add(String topic, String cause) {
    if (causes.size() < REMEMBERED) {
      causes.put(topic, cause);
      review();
    }
  }

  private void review() {
    health.set(
        this,
        causes.values().stream()
            .limit(1)
            .map(cause -> HealthProblem.of(ProblemKind.BROKER, FailureMode.REFUSED, cause))
            .toList());
  }
}

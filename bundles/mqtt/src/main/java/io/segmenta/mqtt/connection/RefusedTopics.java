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
 * The topics whose last message the broker has refused on this connection. They make one problem,
 * since rules that refuse one topic usually refuse hundreds, including the error topic.
 */
final class RefusedTopics {
  private static final int MAX_TOPICS = 100;

  /** The topics that the displays work without, and that access rules may thus leave out. */
  private final List<String> optionalTopics;

  private final Problems log;
  private final ProblemList health;
  private final Map<String, String> causes = new LinkedHashMap<>();
  private final AtomicBoolean reported = new AtomicBoolean();

  RefusedTopics(GatewayTopics topics, Problems log, ProblemList health) {
    optionalTopics = List.of(topics.echo(), topics.inventory(), topics.health());
    this.log = log;
    this.health = health;
  }

  /**
   * Raises no lasting problem for a topic that was being cleared, as no later message would end it.
   */
  void refused(String topic, String cause, boolean clearing) {
    if (optionalTopics.contains(topic)) {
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
      updateProblem();
    }
  }

  synchronized void disconnected() {
    causes.clear();
    reported.set(false);
    updateProblem();
  }

  private synchronized void add(String topic, String cause) {
    if (causes.size() < MAX_TOPICS) {
      causes.put(topic, cause);
      updateProblem();
    }
  }

  private void updateProblem() {
    health.set(
        this,
        causes.values().stream()
            .limit(1)
            .map(cause -> HealthProblem.of(ProblemKind.BROKER, FailureMode.REFUSED, cause))
            .toList());
  }
}

package io.segmenta.mqtt;

import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.ProblemListener;
import io.segmenta.mqtt.client.Session;
import io.segmenta.support.json.Json;
import io.segmenta.support.text.Words;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Publishes problems, and holds the latest while the broker is away. */
final class ErrorTopics implements ProblemListener {
  private static final int HELD = 20;

  private final Settings settings;
  private final Deque<Problem> held = new ArrayDeque<>();
  private @Nullable Session session;

  ErrorTopics(Settings settings) {
    this.settings = settings;
  }

  @Override
  public synchronized void reported(Problem problem) {
    if (session == null) {
      if (held.size() == HELD) {
        held.remove();
      }
      held.add(problem);
      return;
    }
    Map<String, Object> json = Json.object("message", problem.message());
    problem.topic().ifPresent(topic -> json.put("topic", topic));
    Optional<String> display = problem.display().filter(Words::isName);
    String topic =
        display.map(id -> settings.topic(id, "error")).orElse(settings.base() + "/error");
    session.publish(topic, Json.write(json));
  }

  synchronized void connected(Session opened) {
    session = opened;
    while (!held.isEmpty()) {
      reported(held.remove());
    }
  }

  synchronized void disconnected() {
    session = null;
  }
}

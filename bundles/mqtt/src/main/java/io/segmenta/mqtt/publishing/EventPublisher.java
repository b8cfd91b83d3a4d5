package io.segmenta.mqtt.publishing;

import io.segmenta.api.display.KeyPress;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.ProblemListener;
import io.segmenta.mqtt.client.BrokerConnection;
import io.segmenta.mqtt.common.GatewayTopics;
import io.segmenta.support.json.Json;
import io.segmenta.support.text.Words;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Publishes problems and key presses. It holds the latest problems while the broker is away. */
public final class EventPublisher implements ProblemListener {
  private static final int MAX_HELD = 20;

  private final GatewayTopics topics;
  private final Deque<Problem> held = new ArrayDeque<>();
  private @Nullable BrokerConnection connection;

  public EventPublisher(GatewayTopics topics) {
    this.topics = topics;
  }

  @Override
  public synchronized void reported(Problem problem) {
    if (connection == null) {
      if (held.size() == MAX_HELD) {
        held.remove();
      }
      held.add(problem);
      return;
    }
    Map<String, Object> json = Json.object("message", problem.message());
    problem.topic().ifPresent(topic -> json.put("topic", topic));
    Optional<String> display = problem.display().filter(Words::isName);
    String topic = display.map(id -> topics.of(id, "error")).orElse(topics.base() + "/error");
    connection.publish(topic, Json.write(json));
  }

  public void keyPressed(String display, String key, KeyPress press) {
    publishOnce(topics.of(display, "key/" + key), press.name().toLowerCase(Locale.ROOT));
  }

  /** Publishes a key's message. It is dropped during an outage, since later it would seem new. */
  public synchronized void publishOnce(String topic, String payload) {
    if (connection != null) {
      connection.publish(topic, payload);
    }
  }

  public synchronized void connected(BrokerConnection opened) {
    connection = opened;
    while (!held.isEmpty()) {
      reported(held.remove());
    }
  }

  public synchronized void disconnected() {
    connection = null;
  }
}

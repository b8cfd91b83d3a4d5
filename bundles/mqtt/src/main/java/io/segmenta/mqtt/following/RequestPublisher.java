package io.segmenta.mqtt.following;

import io.segmenta.api.follow.Intake;
import io.segmenta.api.follow.Request;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.input.RefusedException;
import io.segmenta.internal.values.IntakeNeeds;
import io.segmenta.mqtt.client.BrokerConnection;
import io.segmenta.mqtt.common.CoreServices;
import io.segmenta.mqtt.common.Loop;
import io.segmenta.support.protocol.TopicFilters;
import io.segmenta.support.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Publishes requests to devices that report only when asked. Calls are on the loop. */
public final class RequestPublisher {
  private final Intake intake;
  private final Problems problems;
  private final Loop loop;

  /** Numbers each start of a request, so that the timer of an earlier start does nothing. */
  private final Map<Request, Long> series = new HashMap<>();

  private final Map<Request, Long> revisions = new HashMap<>();
  private long seriesSoFar;
  private @Nullable BrokerConnection connection;

  public RequestPublisher(CoreServices core, Loop loop) {
    this.loop = loop;
    intake = core.intake();
    problems = core.problems();
  }

  /** Call it once the topics of the answers are subscribed to. */
  public void connected(BrokerConnection opened) {
    connection = opened;
    update();
  }

  public void disconnected() {
    connection = null;
    series.clear();
  }

  /** Starts the requests that are new or due again, and ends those that are gone. */
  public void update() {
    if (connection == null) {
      return;
    }
    List<Request> wanted = intake.requests();
    series.keySet().retainAll(wanted);
    revisions.keySet().retainAll(wanted);
    for (Request request : wanted) {
      Long revision = intake instanceof IntakeNeeds needs ? needs.revisionOf(request) : 0L;
      if (!revision.equals(revisions.put(request, revision))) {
        series.remove(request);
      }
      if (series.putIfAbsent(request, ++seriesSoFar) == null) {
        publish(request, seriesSoFar);
      }
    }
  }

  private void publish(Request request, long number) {
    if (connection == null || series.getOrDefault(request, 0L) != number) {
      return;
    }
    try {
      connection.publish(TopicFilters.checkTopic(request.topic()), request.payload());
      request.every().ifPresent(every -> loop.after(every, () -> publish(request, number)));
    } catch (RefusedException e) {
      problems.report(Problem.of("a request cannot be sent: " + Words.cause(e)));
    }
  }
}

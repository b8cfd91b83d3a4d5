package io.segmenta.mqtt;

import io.segmenta.api.follow.Delivery;
import io.segmenta.api.follow.Intake;
import io.segmenta.internal.values.IntakeNeeds;
import io.segmenta.mqtt.commands.CommandTopics;
import io.segmenta.mqtt.common.Loop;
import io.segmenta.mqtt.connection.Audience;
import io.segmenta.mqtt.connection.ReceivedMessage;
import io.segmenta.mqtt.following.FollowedTopics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Hands a batch of messages to the displays and the values. A followed topic's messages go over as
 * one list, so that the values can skip those that a later one outdates. No message overtakes one
 * that could reach the same field: a command, or another topic's under the same filter. Nor does it
 * where a value remembers readings, or asks whether they came before an outage. Commands that
 * follow each other on one topic are all applied, and drawn once.
 */
record Dispatcher(CommandTopics commands, FollowedTopics followed, Intake intake) {
  void dispatch(List<ReceivedMessage> batch) {
    Gathered gathered =
        new Gathered(intake instanceof IntakeNeeds needs ? needs.orderedFilters() : Set.of());
    for (int start = 0, end; start < batch.size(); start = end) {
      end = endOfTopic(batch, start);
      List<ReceivedMessage> ofOneTopic = batch.subList(start, end);
      if (ofOneTopic.size() == 1) {
        dispatch(ofOneTopic.get(0), gathered);
      } else {
        Runnable all = () -> ofOneTopic.forEach(message -> dispatch(message, gathered));
        Loop.guarded(() -> commands.drawAfter(ofOneTopic.get(0).topic(), all));
      }
    }
    gathered.deliverAll(intake);
  }

  private void dispatch(ReceivedMessage message, Gathered gathered) {
    Set<String> filters = followed.filtersOf(message);
    if (message.isFor(Audience.COMMANDS)) {
      if (!gathered.isEmpty() && commands.isCommand(message)) {
        gathered.deliverAll(intake);
      }
      Loop.guarded(() -> commands.take(message, !filters.isEmpty()));
    }
    if (message.isFor(Audience.VALUES) && !filters.isEmpty()) {
      followed.delivery(message, filters).ifPresent(one -> gathered.add(one, intake));
    }
  }

  private static int endOfTopic(List<ReceivedMessage> batch, int start) {
    int end = start + 1;
    while (end < batch.size() && batch.get(end).topic().equals(batch.get(start).topic())) {
      end++;
    }
    return end;
  }

  private static final class Gathered {
    private final Map<String, List<Delivery>> byTopic = new LinkedHashMap<>();
    private final Map<String, String> lastTopicByFilter = new HashMap<>();
    private final Set<String> ordered;

    Gathered(Set<String> ordered) {
      this.ordered = ordered;
    }

    void add(Delivery delivery, Intake intake) {
      String topic = delivery.topic();
      for (String filter : delivery.filters()) {
        // Those that must stay in order count as one filter, under a name that none can have.
        String last = lastTopicByFilter.put(ordered.contains(filter) ? "" : filter, topic);
        List<Delivery> earlier = last == null || last.equals(topic) ? null : byTopic.remove(last);
        if (earlier != null) {
          Loop.guarded(() -> intake.deliver(earlier));
        }
      }
      byTopic.computeIfAbsent(topic, none -> new ArrayList<>()).add(delivery);
    }

    boolean isEmpty() {
      return byTopic.isEmpty();
    }

    void deliverAll(Intake intake) {
      byTopic.values().forEach(list -> Loop.guarded(() -> intake.deliver(list)));
      byTopic.clear();
    }
  }
}

package io.segmenta.mqtt;

import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.mqtt.client.Receiver;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Sorts what comes from the broker, on the thread that read it. */
final class Inbox implements Receiver {
  private static final int REMEMBERED_TOPICS = 100;

  private final Copies copies;
  private final CommandTopics commands;
  private final FollowedTopics followed;
  private final Problems problems;

  /** Followed topics whose payloads are too large, which is said once until one fits again. */
  private final Set<String> tooLarge = ConcurrentHashMap.newKeySet();

  Inbox(Copies copies, CommandTopics commands, FollowedTopics followed, Problems problems) {
    this.copies = copies;
    this.commands = commands;
    this.followed = followed;
    this.problems = problems;
  }

  void newSession() {
    copies.newSession();
    commands.newSession();
    followed.newSession();
  }

  @Override
  public void received(String topic, byte[] payload, boolean retained) {
    Loop.guarded(
        () -> {
          if (retained || !copies.isCopy(topic, payload)) {
            commands.take(topic, payload, retained, followed.take(topic, payload, retained));
            tooLarge.remove(topic);
          }
        });
  }

  @Override
  public void oversized(String topic, int bytes, boolean retained) {
    Loop.guarded(
        () -> {
          Optional<String> display = commands.oversized(topic, retained);
          if (tooLarge.size() == REMEMBERED_TOPICS) {
            tooLarge.clear();
          }
          if (!followed.oversized(topic, retained) || tooLarge.add(topic)) {
            String message = "the payload of " + bytes + " bytes is over the limit of 256 KiB";
            problems.report(new Problem(display, message, Optional.of(topic)));
          }
        });
  }
}

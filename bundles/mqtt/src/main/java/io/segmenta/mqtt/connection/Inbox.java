package io.segmenta.mqtt.connection;

import io.segmenta.api.follow.Retention;
import io.segmenta.mqtt.client.RawMessage;
import io.segmenta.mqtt.client.Receiver;
import io.segmenta.mqtt.common.CoreServices;
import io.segmenta.mqtt.common.GatewayTopics;
import io.segmenta.mqtt.common.Loop;
import io.segmenta.support.text.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Labels one connection's messages and passes them on, on the thread that read them. */
final class Inbox implements Receiver {
  private final GatewayTopics topics;
  private final String echoTopic;

  /** What RabbitMQ makes of the echo's topic, if that has a dot. */
  private final String echoTopicWithoutDots;

  private final Backlog backlog;
  private final Subscriptions subscriptions;
  private final Subscribers subscribers;
  private final Duplicates duplicates;
  private final BridgeNotices bridgeNotices;
  private final BrokerQuirks quirks;
  private final Consumer<List<ReceivedMessage>> messages;
  private final CoreServices core;
  private final RefusedTopics refusedTopics;
  private volatile boolean anyCame;
  private volatile boolean storedEchoCame;

  Inbox(
      GatewayTopics topics,
      Backlog backlog,
      Subscriptions subscriptions,
      Subscribers subscribers,
      Duplicates duplicates,
      BridgeNotices bridgeNotices,
      BrokerQuirks quirks,
      Consumer<List<ReceivedMessage>> messages,
      RefusedTopics refusedTopics,
      CoreServices core) {
    this.topics = topics;
    this.backlog = backlog;
    this.subscriptions = subscriptions;
    this.subscribers = subscribers;
    this.duplicates = duplicates;
    this.bridgeNotices = bridgeNotices;
    this.quirks = quirks;
    this.messages = messages;
    this.core = core;
    echoTopic = topics.echo();
    this.refusedTopics = refusedTopics;
    echoTopicWithoutDots = echoTopic.replace('.', '/');
  }

  /** Tells whether the broker has passed on any message at all. */
  boolean anyCame() {
    return anyCame;
  }

  /** Tells whether the broker has sent the echo that it stores, which only wildcards ask for. */
  boolean storedEchoCame() {
    return storedEchoCame;
  }

  @Override
  public void bytesCame() {
    backlog.bytesCame();
  }

  @Override
  public void received(List<RawMessage> packets) {
    anyCame = true;
    List<ReceivedMessage> labelled = new ArrayList<>(packets.size());
    for (RawMessage packet : packets) {
      if (packet.topic().equals(echoTopic)) {
        // Tasks that wait for the echo rely on all earlier messages being applied.
        passOn(labelled);
        takeEcho(packet);
      } else if (packet.topic().equals(echoTopicWithoutDots)) {
        core.raise(echoTopic, dotInBaseTopic());
      } else {
        take(packet, labelled);
      }
    }
    passOn(labelled);
  }

  @Override
  public Runnable acknowledged() {
    return duplicates.acknowledged();
  }

  @Override
  public void publishTaken(String topic) {
    refusedTopics.taken(topic);
  }

  @Override
  public void publishRefused(String topic, String cause, boolean clearing) {
    refusedTopics.refused(topic, cause, clearing);
  }

  private void takeEcho(RawMessage echo) {
    if (quirks.retentionOf(echo) == Retention.STORED) {
      storedEchoCame = true;
    } else {
      quirks.echoCame(echo);
    }
    backlog.echoCame(echo.payload());
    core.health().clear(echoTopic);
  }

  private void take(RawMessage packet, List<ReceivedMessage> labelled) {
    Retention retention = quirks.retentionOf(packet);
    boolean stored = retention == Retention.STORED;
    if (duplicates.isRedelivery(packet) || (!stored && duplicates.isOverlapCopy(packet))) {
      return;
    }
    if (stored) {
      subscriptions.storedCame();
    }
    Duration waited = stored ? Duration.ZERO : backlog.came(packet.size());
    if (packet.retain() && bridgeNotices.isReplayingToReleasedCore()) {
      retention = Retention.STORED;
    }
    ReceivedMessage message = new ReceivedMessage(packet, retention, waited);
    if (message.isFor(Audience.SUBSCRIBERS)) {
      if (packet.topic().startsWith(BridgeNotices.PREFIX)) {
        // The history must get the messages from before the notice first.
        passOn(labelled);
      }
      subscribers.take(message);
    }
    labelled.add(message);
  }

  private void passOn(List<ReceivedMessage> labelled) {
    if (!labelled.isEmpty()) {
      Loop.guarded(() -> messages.accept(labelled));
      labelled.clear();
    }
  }

  private String dotInBaseTopic() {
    return "the broker turns each dot in a topic into a slash, so no command arrives under "
        + Words.quote(topics.base())
        + "; set a 'base-topic' that has no dot";
  }
}

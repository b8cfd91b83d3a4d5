package io.segmenta.mqtt.connection;

import io.segmenta.api.follow.Retention;
import io.segmenta.mqtt.client.RawMessage;
import io.segmenta.mqtt.client.Receiver;
import io.segmenta.mqtt.common.GatewayTopics;
import io.segmenta.mqtt.common.Loop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Labels one connection's messages and passes them on, on the thread that read them. */
final class Inbox implements Receiver {
  private final String echoTopic;

  /** The topics that the displays work without, and that access rules may thus leave out. */
  private final List<String> dispensable;

  private final Backlog backlog;
  private final Subscriptions subscriptions;
  private final Subscribers subscribers;
  private final BridgeReplays bridgeReplays;
  private final BrokerQuirks quirks;
  private final OverlapCopies copies;
  private final Consumer<List<ReceivedMessage>> messages;
  private final Consumer<String> problems;
  private final AtomicBoolean refusalReported = new AtomicBoolean();
  private volatile boolean anyCame;
  private volatile boolean storedEchoCame;

  Inbox(
      GatewayTopics topics,
      Backlog backlog,
      Subscriptions subscriptions,
      Subscribers subscribers,
      BridgeReplays bridgeReplays,
      BrokerQuirks quirks,
      LongSupplier clock,
      Consumer<List<ReceivedMessage>> messages,
      Consumer<String> problems) {
    this.backlog = backlog;
    this.subscriptions = subscriptions;
    this.subscribers = subscribers;
    this.bridgeReplays = bridgeReplays;
    this.messages = messages;
    this.problems = problems;
    echoTopic = topics.echo();
    dispensable = List.of(echoTopic, topics.inventory());
    this.quirks = quirks;
    copies = new OverlapCopies(subscriptions::taking, clock);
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
      Retention retention = retention(packet);
      if (packet.topic().equals(echoTopic)) {
        // What awaits the echo counts on all before it having had its effect.
        passOn(labelled);
        storedEchoCame |= retention == Retention.STORED;
        if (retention != Retention.STORED) {
          quirks.echoCame(packet);
        }
        backlog.echoCame(packet.payload());
      } else if (retention == Retention.STORED || !quirks.sendsCopies() || !copies.isCopy(packet)) {
        ReceivedMessage message = label(packet, retention);
        if (message.isFor(Audience.SUBSCRIBERS)) {
          subscribers.take(message);
        }
        labelled.add(message);
      }
    }
    passOn(labelled);
  }

  // Rules that refuse one topic mostly refuse hundreds, the error topic among them.
  @Override
  public void publishRefused(String topic, String cause) {
    if (!dispensable.contains(topic) && !refusalReported.getAndSet(true)) {
      problems.accept(cause);
    }
  }

  private ReceivedMessage label(RawMessage packet, Retention retention) {
    if (retention == Retention.STORED) {
      subscriptions.storedCame();
      return new ReceivedMessage(packet, retention, Duration.ZERO);
    }
    Duration waited = backlog.came(packet.size());
    boolean replay = retention == Retention.RETAINED && bridgeReplays.isReplay(packet.topic());
    return new ReceivedMessage(packet, replay ? Retention.STORED : retention, waited);
  }

  private void passOn(List<ReceivedMessage> labelled) {
    if (!labelled.isEmpty()) {
      Loop.guarded(() -> messages.accept(labelled));
      labelled.clear();
    }
  }

  private Retention retention(RawMessage packet) {
    if (packet.retain()) {
      return (packet.identifiers() & Audience.LIVE) != 0 ? Retention.RETAINED : Retention.STORED;
    }
    return packet.identifiers() == 0 || quirks.clearsRetainFlag()
        ? Retention.UNKNOWN
        : Retention.PLAIN;
  }
}

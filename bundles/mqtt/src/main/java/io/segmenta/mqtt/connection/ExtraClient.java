package io.segmenta.mqtt.connection;

import io.segmenta.api.follow.Retention;
import io.segmenta.api.health.ProblemList;
import io.segmenta.api.mqtt.Client;
import io.segmenta.api.mqtt.Subscriber;
import io.segmenta.api.mqtt.Subscription;
import io.segmenta.mqtt.client.BrokerConnection;
import io.segmenta.mqtt.client.Dialer;
import io.segmenta.mqtt.client.Identity;
import io.segmenta.mqtt.client.Login;
import io.segmenta.mqtt.client.RawMessage;
import io.segmenta.mqtt.common.Loop;
import io.segmenta.support.protocol.TopicFilters;
import java.io.IOException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;

/** A connection beside the gateway's own, for a tool or for the page. */
public final class ExtraClient implements Client {
  /** How long logging out may wait for a broker that does not read. */
  private static final Duration LOGOUT_TIMEOUT = Duration.ofSeconds(1);

  /** A user is waiting, so a dead link must be noticed soon. */
  private static final Duration KEEP_ALIVE = Duration.ofSeconds(10);

  private final BrokerConnection connection;
  private final Loop loop = new Loop();
  private final Subscriptions subscriptions =
      new Subscriptions(loop, loop::run, refusal -> {}, new ProblemList());
  private final Subscribers subscribers = new Subscribers(subscriptions);

  private ExtraClient(BrokerConnection connection) {
    this.connection = connection;
    connection.start(this::received);
    loop.run(() -> subscriptions.connected(connection, false));
  }

  /**
   * Connects and logs in.
   *
   * @throws IOException with the cause in a user's words
   */
  public static Client connect(Login login) throws IOException {
    // 23 characters at most, which every broker must take.
    String id =
        "segmenta-x" + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong(), 12);
    Identity identity = new Identity(id, Optional.empty(), Duration.ZERO, KEEP_ALIVE);
    return new ExtraClient(new Dialer(login, identity).connect(Dialer.EarlierSession.NONE));
  }

  @Override
  public CompletableFuture<Void> publish(String topic, byte[] payload, boolean retained) {
    return connection.publish(TopicFilters.checkTopic(topic), payload, retained);
  }

  @Override
  public Subscription subscribe(String filter, Subscriber subscriber) {
    return subscribers.add(filter, subscriber);
  }

  @Override
  public String protocol() {
    return connection.abilities().protocol().number();
  }

  @Override
  public CompletableFuture<String> ended() {
    return connection.ended();
  }

  @Override
  public void close() {
    loop.run(connection::logOut);
    loop.close(LOGOUT_TIMEOUT);
    connection.close();
  }

  private void received(List<RawMessage> packets) {
    for (RawMessage packet : packets) {
      Retention retention = packet.retain() ? Retention.STORED : Retention.UNKNOWN;
      subscribers.take(new ReceivedMessage(packet, retention, Duration.ZERO));
    }
  }
}

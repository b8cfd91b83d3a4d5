package io.segmenta.release.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.health.ProblemList;
import io.segmenta.api.mqtt.GatewayConnection;
import io.segmenta.api.mqtt.Subscription;
import io.segmenta.deploy.ledger.Ledger;
import io.segmenta.deploy.ledger.Release;
import io.segmenta.deploy.ledger.Releases;
import io.segmenta.release.format.GroupTopics;
import io.segmenta.release.format.InventoryReport;
import io.segmenta.support.json.Json;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The subscriptions and the inventory for one connection service and one {@code updates} section.
 * Use it on the worker only.
 */
final class BrokerLink implements Updater.Reporter {
  private static final Logger LOG = LoggerFactory.getLogger(BrokerLink.class);

  /** Changes within this time share a message, which also bounds the answers to a flood. */
  private static final Duration BATCH_DELAY = Duration.ofMillis(200);

  /** A broker that does not answer must not hold up the worker. */
  private static final Duration FLUSH_TIMEOUT = Duration.ofSeconds(2);

  /** What a link needs of the gateway. */
  interface Host extends Updater.Host {
    /** Returns the whole inventory, and remembers the report in it. */
    Map<String, Object> inventory(Ledger ledger, InventoryReport report);

    /** Replaces the problems that block a release. */
    void troubles(List<String> messages);

    /** Returns where to raise other problems that last. */
    ProblemList health();

    /** Tells whether the bridge is of version 0.1, which publishes no health. */
    boolean hasReleasedBridge();
  }

  private final GatewayConnection connection;
  private final Releases releases;
  private final Worker worker;
  private final Host host;
  private final Optional<Updater> updater;
  private final List<Subscription> subscriptions = new ArrayList<>();
  private final Set<String> refusedTopics = new HashSet<>();
  private String published = "";
  private boolean due;
  private boolean closed;
  private volatile boolean receivedRequest;

  BrokerLink(
      GatewayConnection connection,
      Optional<UpdateSettings> settings,
      Releases releases,
      DownloadFolder folder,
      Worker worker,
      Host host) {
    this.connection = connection;
    this.releases = releases;
    this.worker = worker;
    this.host = host;
    updater = settings.map(it -> new Updater(it, releases, connection, folder, worker, this, host));
    String base = connection.baseTopic();
    subscribe(base + GroupTopics.GET_INVENTORY, payload -> reportRequested(), this::connected);
    if (settings.isPresent()) {
      GroupTopics topics = settings.get().topics();
      Updater receiver = updater.orElseThrow();
      subscribe(topics.current(), receiver::currentIs, () -> {});
      subscribe(topics.rollCall(), payload -> reportRequested(), () -> {});
      subscribe(topics.to(base), payload -> directed(receiver, payload), receiver::reconnected);
    }
    changed();
  }

  /** Tells, on any thread, whether the next release could come this way. */
  boolean takesReleases() {
    return updater.isPresent() && receivedRequest && connection.isConnected();
  }

  void ledgerChanged() {
    updater.ifPresent(Updater::ledgerChanged);
    changed();
  }

  void close() {
    closed = true;
    subscriptions.forEach(Subscription::close);
    refusedTopics.forEach(host.health()::clear);
    updater.ifPresent(Updater::close);
  }

  @Override
  public void changed() {
    if (!due) {
      due = true;
      worker.after(BATCH_DELAY, this::publishChanges);
    }
  }

  @Override
  public void flush() {
    try {
      publish(inventory()).get(FLUSH_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException e) {
      LOG.debug("The inventory has not reached the broker: {}", e.toString());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void subscribe(String topic, Consumer<byte[]> reader, Runnable subscribed) {
    MessageBuffer buffer =
        new MessageBuffer(
            worker,
            payload -> unlessClosed(() -> reader.accept(payload)),
            () ->
                unlessClosed(
                    () -> {
                      host.health().clear(topic);
                      subscribed.run();
                    }),
            cause -> unlessClosed(() -> refused(topic, cause)));
    subscriptions.add(connection.subscribe(topic, buffer));
  }

  // It degrades the health only of a gateway that takes releases.
  private void refused(String topic, String cause) {
    String message = "the broker does not let this gateway read " + topic + ": " + cause;
    host.problem(message);
    if (updater.isPresent()) {
      refusedTopics.add(topic);
      host.health()
          .raise(topic, HealthProblem.of(ProblemKind.BROKER, FailureMode.REFUSED, message));
    }
  }

  private void unlessClosed(Runnable task) {
    if (!closed) {
      task.run();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // If the link is lost, this is called again.
  private void connected() {
    published = "";
    changed();
    if (host.hasReleasedBridge()) {
      // It would never replace the retained health of a newer bridge, which would go stale.
      connection.publish(connection.baseTopic() + GroupTopics.HEALTH, new byte[0], true);
    }
    if (updater.isPresent() && !receivedRequest) {
      // Hearing this request back proves to a trial that a new mqtt bundle sends and receives.
      connection.publish(connection.baseTopic() + GroupTopics.GET_INVENTORY, new byte[0], false);
    }
  }

  private void reportRequested() {
    receivedRequest = true;
    published = "";
    changed();
  }

  private void directed(Updater receiver, byte[] payload) {
    if (payload.length > 0) {
      receiver.offered(payload);
    }
    reportRequested();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Each reconnect publishes it again.
  private void publishChanges() {
    due = false;
    if (!closed) {
      String inventory = inventory();
      if (!inventory.equals(published)) {
        publish(inventory);
      }
    }
  }

  private CompletableFuture<Void> publish(String inventory) {
    published = inventory;
    return connection.publish(
        connection.baseTopic() + GroupTopics.INVENTORY, inventory.getBytes(UTF_8), true);
  }

  private String inventory() {
    Ledger ledger = releases.ledger();
    String digest = ledger.release().map(Release::digest).orElse("");
    InventoryReport report =
        updater
            .map(it -> it.report(ledger))
            .orElseGet(() -> new InventoryReport("", digest, Optional.empty(), Optional.empty()));
    host.troubles(updater.map(Updater::troubles).orElse(List.of()));
    return Json.write(host.inventory(ledger, report));
  }
}

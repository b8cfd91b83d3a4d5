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
import io.segmenta.internal.config.ReleaseConfiguration;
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
  private static final Duration GATHERING = Duration.ofMillis(200);

  /** A broker that does not answer must not hold up the worker. */
  private static final Duration FLUSH_LIMIT = Duration.ofSeconds(2);

  /** What a link needs of the gateway. */
  interface Host {
    /** Returns the whole inventory, and remembers the report in it. */
    Map<String, Object> inventory(Ledger ledger, InventoryReport report);

    void problem(String message);

    /** Takes all that keeps a release from its trial now. */
    void troubles(List<String> messages);

    /** Returns where to raise other problems that last. */
    ProblemList health();

    /** Tells whether the bridge is of version 0.1, which publishes no health. */
    boolean hasReleasedBridge();

    /** Returns {@link #takesReleases} of whichever link there is, as a trial may replace this. */
    boolean canReceive();

    /** Returns the faults that a release's configuration would have here. */
    List<String> faultsOf(ReleaseConfiguration configuration);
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
  private volatile boolean heard;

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
    updater = settings.map(it -> new Updater(it, releases, connection, folder, worker, this));
    String base = connection.baseTopic();
    subscribe(base + GroupTopics.GET_INVENTORY, payload -> asked(), this::connected);
    if (settings.isPresent()) {
      GroupTopics topics = settings.get().topics();
      Updater taker = updater.orElseThrow();
      subscribe(topics.current(), taker::currentIs, () -> {});
      subscribe(topics.rollCall(), payload -> asked(), () -> {});
      subscribe(topics.to(base), payload -> directed(taker, payload), taker::reconnected);
    }
    changed();
  }

  /** Tells, on any thread, whether the next release could come this way. */
  boolean takesReleases() {
    return updater.isPresent() && heard && connection.isConnected();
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
      worker.after(GATHERING, this::publishChanges);
    }
  }

  @Override
  public void flush() {
    try {
      publish(inventory()).get(FLUSH_LIMIT.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException e) {
      LOG.debug("The inventory has not reached the broker: {}", e.toString());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void problem(String message) {
    host.problem(message);
  }

  @Override
  public boolean canReceive() {
    return host.canReceive();
  }

  @Override
  public List<String> faultsOf(ReleaseConfiguration configuration) {
    return host.faultsOf(configuration);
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

  // A gateway that takes no releases loses nothing by it.
  private void refused(String topic, String cause) {
    String message = "the broker does not let this gateway read " + topic + ": " + cause;
    problem(message);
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
      // What the bridge before it said last would pass for today's health.
      connection.publish(connection.baseTopic() + GroupTopics.HEALTH, new byte[0], true);
    }
    if (updater.isPresent() && !heard) {
      // A trial goes by the echo: it proves that a new mqtt bundle both sends and receives.
      connection.publish(connection.baseTopic() + GroupTopics.GET_INVENTORY, new byte[0], false);
    }
  }

  private void asked() {
    heard = true;
    published = "";
    changed();
  }

  private void directed(Updater taker, byte[] payload) {
    if (payload.length > 0) {
      taker.offered(payload);
    }
    asked();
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

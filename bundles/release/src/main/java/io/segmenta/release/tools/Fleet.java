package io.segmenta.release.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.mqtt.Client;
import io.segmenta.api.mqtt.Subscriber;
import io.segmenta.release.format.GroupTopics;
import io.segmenta.release.format.InventoryContents;
import io.segmenta.release.format.InventoryReport;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;

/** Follows the gateways on a broker, by their inventories and their status. */
final class Fleet {
  /** MQTT marks no end to the retained messages, so this much silence stands for it. */
  private static final Duration QUIET = Duration.ofMillis(700);

  /** The longest wait for the retained messages, on a broker where new ones never stop. */
  static final Duration SEARCH_TIMEOUT = Duration.ofSeconds(20);

  /** What the command's heap holds with ease, however much else is published. */
  private static final int MAX_GATEWAYS = 20_000;

  private static final int MAX_OTHER_GROUPS = 20;

  /** A group's gateways are found anyway, since they answer its roll call. */
  private static final String NO_RETAINED_FOR_WILDCARDS =
      "; some brokers, such as RabbitMQ and AWS IoT, send no retained message for a wildcard, so"
          + " try --group, or --gateways with each base topic in full";

  private final Client client;
  private final Optional<String> group;
  private final BiConsumer<String, byte[]> inventories;
  private final NavigableMap<String, FleetMember> members = new TreeMap<>();
  private final Map<String, Boolean> online = new HashMap<>();
  private final NavigableSet<String> otherGroups = new TreeSet<>();
  private int unconfirmed;
  private volatile boolean usedWildcard;
  private Optional<String> refusal = Optional.empty();
  private long lastActivity = System.nanoTime();

  /**
   * @param group empty for all gateways
   * @param inventories is called with each member's name and whole inventory
   */
  Fleet(Client client, Optional<String> group, BiConsumer<String, byte[]> inventories) {
    this.client = client;
    this.group = group;
    this.inventories = inventories;
  }

  /** Follows the gateways whose base topics match a filter. */
  void follow(String filter) {
    if (filter.contains("+")) {
      usedWildcard = true;
    }
    subscribe(filter + GroupTopics.INVENTORY, this::inventory);
  }

  /** Subscribes to anything, and has {@link #settle} wait for its retained messages too. */
  void subscribe(String filter, Subscriber reader) {
    synchronized (this) {
      unconfirmed++;
    }
    client.subscribe(
        filter,
        new Subscriber() {
          @Override
          public void received(String topic, byte[] payload, boolean stored) {
            reader.received(topic, payload, stored);
            if (stored) {
              noteActivity(0);
            }
          }

          @Override
          public void subscribed() {
            noteActivity(1);
          }

          @Override
          public void refused(String cause) {
            noteRefusal("the broker refuses a subscription to " + filter + ": " + cause);
          }
        });
  }

  /** Waits until the broker has confirmed every subscription. */
  void confirm() throws IOException, InterruptedException {
    await(Duration.ZERO);
  }

  /** Waits until no more gateways turn up. */
  void settle() throws IOException, InterruptedException {
    noteActivity(0);
    await(QUIET);
  }

  /** Returns the gateways by name. */
  synchronized NavigableMap<String, FleetMember> members() {
    return new TreeMap<>(members);
  }

  /** Returns what may explain why no gateway was found, with a leading separator. */
  synchronized String hint() {
    if (refusal.isPresent()) {
      return "; " + refusal.get();
    }
    if (!otherGroups.isEmpty()) {
      return "; there are " + String.join(", ", otherGroups);
    }
    return usedWildcard && group.isEmpty() ? NO_RETAINED_FOR_WILDCARDS : "";
  }

  /** Throws if the broker has been lost. */
  void checkConnected() throws IOException {
    if (client.ended().isDone()) {
      throw new IOException("the broker was lost: " + client.ended().join());
    }
  }

  private synchronized void await(Duration quiet) throws IOException, InterruptedException {
    long end = System.nanoTime() + SEARCH_TIMEOUT.toNanos();
    while (end - System.nanoTime() > 0
        && (unconfirmed > 0 || System.nanoTime() - lastActivity < quiet.toNanos())) {
      checkConnected();
      TimeUnit.NANOSECONDS.timedWait(this, QUIET.toNanos() / 10);
    }
    checkConnected();
  }

  private synchronized void noteActivity(int confirmed) {
    unconfirmed -= confirmed;
    lastActivity = System.nanoTime();
    if (confirmed > 0 && unconfirmed == 0) {
      notifyAll();
    }
  }

  private synchronized void noteRefusal(String cause) {
    refusal = refusal.or(() -> Optional.of(cause));
    noteActivity(1);
  }

  private void inventory(String topic, byte[] payload, boolean stored) {
    String name = topic.substring(0, topic.length() - GroupTopics.INVENTORY.length());
    Optional<Cursor> inventory = read(payload);
    Optional<InventoryReport> report = inventory.map(InventoryReport::read).filter(this::isWanted);
    if (report.isEmpty()) {
      forget(name);
    } else if (admit(name)) {
      inventories.accept(name, payload);
      put(name, report.get(), InventoryContents.read(inventory.orElseThrow()), !stored);
    }
  }

  /** Returns nothing for the inventory of some other product. */
  private static Optional<Cursor> read(byte[] payload) {
    return Optional.of(Payloads.parse(payload))
        .filter(root -> root.get("version").exists() && root.get("bundles").isSequence());
  }

  private synchronized boolean isWanted(InventoryReport report) {
    if (group.isEmpty() || group.get().equals(report.group())) {
      return true;
    }
    if (!report.group().isEmpty() && otherGroups.size() < MAX_OTHER_GROUPS) {
      otherGroups.add("gateways of the group " + Words.quote(report.group()));
    }
    return false;
  }

  /** Follows a gateway's status from its first inventory on, if there is room for it. */
  private boolean admit(String name) {
    synchronized (this) {
      if (online.containsKey(name) || online.size() == MAX_GATEWAYS) {
        return online.containsKey(name);
      }
      online.put(name, false);
    }
    try {
      subscribe(name + "/status", (topic, payload, stored) -> status(name, payload, stored));
      return true;
    } catch (RefusedException noGatewayHasSuchATopic) {
      noteActivity(1);
      return false;
    }
  }

  private synchronized void forget(String name) {
    members.remove(name);
  }

  private synchronized void put(
      String name, InventoryReport report, InventoryContents contents, boolean live) {
    if (live) {
      online.put(name, true);
    }
    FleetMember before = members.get(name);
    boolean answered = live || (before != null && before.answered());
    members.put(
        name, new FleetMember(name, report, contents, online.getOrDefault(name, false), answered));
    if (before == null || answered != before.answered()) {
      noteActivity(0);
    }
  }

  private synchronized void status(String name, byte[] payload, boolean stored) {
    FleetMember member = members.get(name);
    if (stored && member != null && member.answered()) {
      // The gateway has answered since this was retained.
      return;
    }
    online.put(name, new String(payload, UTF_8).equals("online"));
    if (member != null) {
      put(name, member.report(), member.contents(), false);
    }
  }
}

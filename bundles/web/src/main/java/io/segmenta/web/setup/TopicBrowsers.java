package io.segmenta.web.setup;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.mqtt.GatewayConnection;
import io.segmenta.support.json.Json;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The pages that are browsing. A page's browser is closed once the page stops polling. */
public final class TopicBrowsers implements AutoCloseable {
  /** How long a page may be silent. It asks every second. */
  public static final Duration LEASE = Duration.ofSeconds(10);

  // Each has a connection and a store of its own.
  private static final int MAX_BROWSERS = 3;

  private record Lease(TopicBrowser browser, long renewed) {}

  private final Supplier<GatewayConnection> broker;
  private final Executor later;
  private final LongSupplier nanoTime;
  private final Map<String, Lease> leases = new HashMap<>();
  private boolean watching;
  private boolean closed;

  /**
   * @param later runs a task after a second or so
   */
  public TopicBrowsers(Supplier<GatewayConnection> broker, Executor later, LongSupplier nanoTime) {
    this.broker = broker;
    this.later = later;
    this.nanoTime = nanoTime;
  }

  /**
   * Returns what a page's browser has heard, as objects for {@link Json#write}.
   *
   * @param page any text by which the page is known
   * @param search words that a topic must hold, or a filter with wildcards
   * @param topic the topic to tell more of; empty for none
   */
  public Map<String, Object> look(String page, String search, String topic) {
    TopicBrowser browser = renew(page);
    if (browser == null) {
      // Connecting may take seconds, and holds up no other page.
      browser = connect();
      admit(page, browser);
    }
    return browser.look(search, topic);
  }

  /** Closes a page's browser, if it has one. */
  public synchronized void close(String page) {
    Lease lease = leases.remove(page);
    if (lease != null) {
      lease.browser().close();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    List.copyOf(leases.keySet()).forEach(this::close);
  }

  private synchronized @Nullable TopicBrowser renew(String page) {
    Lease lease = leases.get(page);
    if (lease == null || lease.browser().hasEnded()) {
      close(page);
      return null;
    }
    leases.put(page, new Lease(lease.browser(), nanoTime.getAsLong()));
    return lease.browser();
  }

  private TopicBrowser connect() {
    GatewayConnection connection = broker.get();
    try {
      return new TopicBrowser(connection.openClient(), connection.baseTopic(), nanoTime);
    } catch (IOException e) {
      throw new RefusedException("cannot browse the broker: " + Words.cause(e));
    }
  }

  private synchronized void admit(String page, TopicBrowser browser) {
    close(page);
    if (closed || leases.size() == MAX_BROWSERS) {
      browser.close();
      throw new RefusedException(MAX_BROWSERS + " other pages are browsing; close one of them");
    }
    leases.put(page, new Lease(browser, nanoTime.getAsLong()));
    if (!watching) {
      watch();
    }
  }

  private synchronized void watch() {
    Map.copyOf(leases)
        .forEach(
            (page, lease) -> {
              if (nanoTime.getAsLong() - lease.renewed() > LEASE.toNanos()) {
                close(page);
              }
            });
    watching = !leases.isEmpty();
    if (watching) {
      later.execute(this::watch);
    }
  }
}

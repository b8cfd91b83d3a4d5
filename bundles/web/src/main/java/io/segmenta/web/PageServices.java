package io.segmenta.web;

import io.segmenta.api.display.Display;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.gateway.Bridge;
import io.segmenta.api.gateway.Checker;
import io.segmenta.api.gateway.ConfigurationFiles;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.install.Inventory;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.layout.Panels;
import io.segmenta.api.mqtt.Clients;
import io.segmenta.api.mqtt.GatewayConnection;
import io.segmenta.api.sim.Simulator;
import io.segmenta.api.transport.Transport;
import io.segmenta.api.value.Previewer;
import io.segmenta.internal.config.ConfigurationInspector;
import io.segmenta.internal.config.Part;
import io.segmenta.internal.config.RunningConfiguration;
import io.segmenta.support.health.GatewayHealth;
import io.segmenta.support.inventory.InventoryJson;
import io.segmenta.support.status.StatusJson;
import io.segmenta.support.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.framework.BundleContext;
import org.osgi.util.tracker.ServiceTracker;

/**
 * The services that the page draws on. Except for the core's, they may come and go while it is
 * served.
 */
final class PageServices implements AutoCloseable {
  private final BundleContext context;
  private final Gateway gateway;
  private final Problems problems;
  private final Map<Class<?>, ServiceTracker<?, ?>> trackers = new HashMap<>();
  private boolean closed;

  PageServices(BundleContext context, Gateway gateway, Problems problems) {
    this.context = context;
    this.gateway = gateway;
    this.problems = problems;
  }

  Gateway gateway() {
    return gateway;
  }

  Problems problems() {
    return problems;
  }

  Display display(String id) {
    return gateway
        .display(id)
        .orElseThrow(
            () -> new HttpError(404, Words.unknown("display", id, gateway.configuredDisplays())));
  }

  Optional<Bridge> bridge() {
    return find(Bridge.class);
  }

  Optional<Simulator> simulator() {
    return find(Simulator.class);
  }

  GatewayHealth health() {
    return GatewayHealth.read(context);
  }

  Optional<Long> release() {
    return find(Inventory.class).flatMap(Inventory::release);
  }

  List<Part> parts() {
    return InventoryJson.parts(find(Inventory.class), find(RunningConfiguration.class));
  }

  ConfigurationInspector inspector() {
    return require(ConfigurationInspector.class, "config");
  }

  ConfigurationFiles editableFiles() {
    return require(ConfigurationFiles.class, "config");
  }

  Panels panels() {
    return require(Panels.class, "layout");
  }

  Layout layout() {
    return require(Layout.class, "layout");
  }

  Previewer previewer() {
    return require(Previewer.class, "core");
  }

  Clients clients() {
    return require(Clients.class, "mqtt");
  }

  GatewayConnection connection() {
    return require(GatewayConnection.class, "mqtt");
  }

  List<Driver> drivers() {
    return all(Driver.class);
  }

  List<Transport> transports() {
    return all(Transport.class);
  }

  Checker checker() {
    return require(Checker.class, "core");
  }

  /** Returns what {@code segmenta status --json} prints. */
  Map<String, Object> status() {
    Map<String, Object> status =
        StatusJson.of(
            gateway, health(), bridge(), problems.recent(), find(ConfigurationFiles.class));
    status.putAll(InventoryJson.status(find(Inventory.class), find(RunningConfiguration.class)));
    return status;
  }

  @Override
  public synchronized void close() {
    closed = true;
    trackers.values().forEach(ServiceTracker::close);
  }

  <T> Optional<T> find(Class<T> type) {
    return Optional.ofNullable(tracker(type).getService()).map(type::cast);
  }

  <T> T require(Class<T> type, String bundle) {
    return find(type)
        .orElseThrow(() -> new HttpError(503, "the " + bundle + " bundle is not running"));
  }

  /** Returns every service of a type, the highest ranking first. */
  private <T> List<T> all(Class<T> type) {
    return tracker(type).getTracked().values().stream().map(type::cast).toList();
  }

  // Opened at first use, since tracking a service starts its component.
  private synchronized ServiceTracker<?, ?> tracker(Class<?> type) {
    ServiceTracker<?, ?> tracker = trackers.get(type);
    if (tracker == null) {
      tracker = new ServiceTracker<>(context, type.getName(), null);
      trackers.put(type, tracker);
      if (!closed) {
        tracker.open();
      }
    }
    return tracker;
  }
}

package io.segmenta.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.display.Plugin;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.follow.Delivery;
import io.segmenta.api.follow.Origin;
import io.segmenta.api.follow.Retention;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.install.BundleOrigin;
import io.segmenta.api.transport.Transport;
import io.segmenta.core.commands.Commands;
import io.segmenta.core.display.ManagedDisplay;
import io.segmenta.core.display.PluginBinder;
import io.segmenta.core.plugin.PluginOrigin;
import io.segmenta.core.settings.DisplaySettings;
import io.segmenta.core.settings.SettingsReader;
import io.segmenta.layout.PanelFiles;
import io.segmenta.layout.SegmentLayout;
import io.segmenta.support.json.Json;
import io.segmenta.support.plugins.Precedence;
import io.segmenta.support.text.Durations;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.yaml.Yaml;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.osgi.framework.Version;

/** The core with the real layout, on fake hardware and a manual clock. */
final class Rig implements AutoCloseable {
  static final String PANEL =
      """
      version: 1
      fields:
        main:
          digits:
            - {a: [0, 0], b: [0, 1], c: [0, 2], d: [0, 3], e: [1, 2], f: [1, 0], g: [1, 1], dp: [1, 3]}
            - {a: [2, 0], b: [2, 1], c: [2, 2], d: [2, 3], e: [3, 2], f: [3, 0], g: [3, 1], dp: [3, 3],
               colon: [8, 2]}
            - {a: [4, 0], b: [4, 1], c: [4, 2], d: [4, 3], e: [5, 2], f: [5, 0], g: [5, 1], dp: [5, 3]}
            - {a: [6, 0], b: [6, 1], c: [6, 2], d: [6, 3], e: [7, 2], f: [7, 0], g: [7, 1], dp: [7, 3]}
      icons:
        wifi: [8, 0]
        bell: [8, 1]
      bars:
        level: [[9, 0], [9, 1], [9, 2], [9, 3]]
      """;
  static final Frame DASHES = pins(1, 1, 3, 1, 5, 1, 7, 1);
  static final Frame ONE = pins(6, 1, 6, 2);
  static final Frame SEVEN = pins(6, 0, 6, 1, 6, 2);
  static final long SHIPPED_DRIVER = 1;
  static final long TRANSPORT = 2;

  final ManualTime time;
  final FakeHardware hardware;
  final FakeDriver driver = new FakeDriver("shipped");
  final List<Problem> problems = new CopyOnWriteArrayList<>();
  final Engine engine;
  final PluginBinder binder;
  private ManagedDisplay display;

  Rig() {
    this(new ManualTime(), new FakeHardware(), Optional.empty(), Optional.empty());
  }

  Rig(ManualTime time, FakeHardware hardware, Optional<Path> file, Optional<String> handover) {
    this.time = time;
    this.hardware = hardware;
    Problems sink =
        new Problems() {
          @Override
          public void report(Problem problem) {
            problems.add(problem);
          }

          @Override
          public List<Problem> recent() {
            return problems;
          }
        };
    engine = new Engine(time, sink, file, handover);
    binder = engine.binder;
    addLayout();
    addDriver(SHIPPED_DRIVER, "1.0.0", driver);
    addTransport();
  }

  static Frame pins(int... segsAndComs) {
    List<Pin> pins = new ArrayList<>();
    for (int i = 0; i < segsAndComs.length; i += 2) {
      pins.add(new Pin(segsAndComs[i], segsAndComs[i + 1]));
    }
    return Frame.of(pins);
  }

  /** Returns the properties of display d, a plain chip on fake:a, with this YAML on top. */
  static Map<String, Object> properties(String yaml) {
    Map<String, Object> properties =
        new HashMap<>(Map.of("id", "d", "chip", "plain", "bus", "fake:a", "panel-text", PANEL));
    for (Cursor at : Cursor.root(Yaml.parse(yaml)).entries()) {
      boolean tree = at.isMapping() || at.isSequence();
      properties.put(at.key(), tree ? Json.write(at.node()) : at.text().orElse(null));
    }
    properties.values().removeIf(Objects::isNull);
    return properties;
  }

  static DisplaySettings settings(String yaml) {
    SettingsReader.Result read = SettingsReader.read(properties(yaml));
    assertThat(read.findings()).isEmpty();
    return read.settings().orElseThrow();
  }

  ManagedDisplay configure(String yaml) {
    display = binder.configure(settings(yaml));
    settle();
    return display;
  }

  void addLayout() {
    binder.useLayout(new SegmentLayout());
    binder.usePanels(new PanelFiles());
  }

  void removeLayout() {
    binder.useLayout(null);
    binder.usePanels(null);
  }

  void addDriver(long id, String version, Driver service) {
    binder.addDriver(pluginOrigin(id, "driver", version), () -> Optional.of(service));
  }

  void addTransport() {
    addTransport(TRANSPORT, hardware);
  }

  void addTransport(long id, Transport service) {
    binder.addTransport(pluginOrigin(id, "transport", "1.0.0"), service);
  }

  void command(String command, String payload) {
    display.apply(Commands.update(command, payload));
    settle();
  }

  void post(String payload) {
    display.post(payload);
    settle();
  }

  void publish(String topic, String payload) {
    publish(topic, payload, Origin.LIVE);
  }

  void publish(String topic, String payload, Origin origin) {
    display.follower().orElseThrow().deliver(topic, topic, payload.getBytes(UTF_8), origin);
    settle();
  }

  /** Sets the named values from the YAML of that section. */
  void name(String yaml) {
    engine.nameValues(Json.write(Yaml.parse(yaml)), Optional.empty());
    settle();
  }

  /** Delivers as a bridge does: the waiting payloads of one topic, oldest first. */
  void deliver(String topic, Retention retention, String... payloads) {
    deliver(topic, topic, retention, Duration.ZERO, payloads);
  }

  void deliver(
      String filter, String topic, Retention retention, Duration waited, String... payloads) {
    engine.values.deliver(
        Stream.of(payloads)
            .map(it -> new Delivery(topic, Set.of(filter), it.getBytes(UTF_8), retention, waited))
            .toList());
    settle();
  }

  String reason() {
    return display.reasons().get("fields.main");
  }

  String shown() {
    return display.state().fields().get("main").shown();
  }

  /** Returns what the main field reads in each of the next seconds, with a dot for nothing. */
  String seconds(int count) {
    StringBuilder seen = new StringBuilder();
    for (int i = 0; i < count; i++) {
      seen.append(shown().isBlank() ? "." : shown().strip());
      advance("1s");
    }
    return seen.toString();
  }

  FakeHardware.Wires wires() {
    return hardware.bus("a");
  }

  Frame glass() {
    settle();
    return wires().state.frame();
  }

  List<String> messages() {
    return problems.stream().map(Problem::message).toList();
  }

  void advance(String duration) {
    settle();
    time.advance(Durations.parse(duration), this::settle);
  }

  /** Waits until every thread has done what it can. */
  void settle() {
    long deadline = System.nanoTime() + Duration.ofSeconds(30).toNanos();
    int calm = 0;
    while (calm < 2) {
      binder.has("");
      int busy = engine.buses.busyCount() + engine.listeners.busyCount();
      calm = busy <= hardware.stuck.get() ? calm + 1 : 0;
      assertThat(System.nanoTime()).as("the buses come to rest").isLessThan(deadline);
    }
  }

  @Override
  public void close() {
    engine.close();
  }

  private static PluginOrigin pluginOrigin(long id, String bundle, String version) {
    Plugin plugin = new Plugin(bundle, version, bundle + "-" + id + ".jar");
    BundleOrigin origin = id > TRANSPORT ? BundleOrigin.DEPLOY : BundleOrigin.SHIPPED;
    return new PluginOrigin(
        plugin, new Precedence(origin, Version.parseVersion(version), id), 0, id);
  }
}

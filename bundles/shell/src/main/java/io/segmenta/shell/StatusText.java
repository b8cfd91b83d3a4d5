package io.segmenta.shell;

import io.segmenta.api.display.BindingStatus;
import io.segmenta.api.display.Counters;
import io.segmenta.api.display.Description;
import io.segmenta.api.display.Display;
import io.segmenta.api.display.DisplayState;
import io.segmenta.api.display.ExplainedState;
import io.segmenta.api.display.FieldState;
import io.segmenta.api.display.Health;
import io.segmenta.api.display.Plugin;
import io.segmenta.api.gateway.Bridge;
import io.segmenta.api.gateway.BusStatus;
import io.segmenta.api.gateway.ConfigurationFiles;
import io.segmenta.api.gateway.DriverStatus;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.gateway.Rejection;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.api.install.BundleOrigin;
import io.segmenta.api.install.InstalledBundle;
import io.segmenta.api.install.Inventory;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.value.ValueStatus;
import io.segmenta.internal.config.Part;
import io.segmenta.internal.config.RunningConfiguration;
import io.segmenta.internal.display.DisplayChip;
import io.segmenta.internal.values.KeptValues;
import io.segmenta.support.health.GatewayHealth;
import io.segmenta.support.health.HealthJson;
import io.segmenta.support.health.HealthText;
import io.segmenta.support.inventory.InventoryJson;
import io.segmenta.support.inventory.Parts;
import io.segmenta.support.text.Durations;
import io.segmenta.support.text.Table;
import io.segmenta.support.text.Words;
import java.time.Duration;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The status for people to read. Scripts take the JSON. */
final class StatusText {
  private static final String NONE = "-";

  private StatusText() {}

  static String all(GatewayServices services, GatewayHealth health) {
    Gateway gateway = services.gateway();
    Table problems = new Table();
    services.recentProblems().forEach(p -> problems.row(p.display().orElse(NONE), p.message()));
    Optional<Rejection> rejection =
        services.find(ConfigurationFiles.class).flatMap(ConfigurationFiles::rejection);
    List<ValueStatus> values = gateway.values();
    List<Part> parts =
        Parts.of(
            services.find(Inventory.class).map(Inventory::bundles).orElse(List.of()),
            services.find(RunningConfiguration.class));
    Map<String, String> displaySources = Parts.sources(parts, Part.Kind.DISPLAY);
    List<String> overrides = Parts.overrides(parts);
    return rejection.map(StatusText::rejected).orElse("")
        + section(
            "Displays",
            gateway.displays().stream()
                .map(it -> details(it, displaySources))
                .collect(Collectors.joining()))
        + (values.isEmpty()
            ? ""
            : section(
                "Values",
                values(
                    values, KeptValues.coverages(gateway), Parts.sources(parts, Part.Kind.VALUE))))
        + section("Drivers", drivers(gateway))
        + services.find(Inventory.class).map(it -> section("Release", release(it))).orElse("")
        + (overrides.isEmpty() ? "" : section("Overrides", String.join("\n", overrides)))
        + section("Buses", buses(gateway))
        + section("Broker", services.find(Bridge.class).map(StatusText::broker).orElse(""))
        + section(
            "Health", health.status() + "\n" + HealthText.problems(HealthJson.details(health)))
        + section("Recent problems", problems.toString());
  }

  static String displays(Gateway gateway) {
    Table table = new Table("DISPLAY", "CHIP", "BUS", "SHOWS", "STATE");
    for (Display display : gateway.displays()) {
      Description description = display.description();
      int more = DisplayChip.of(display).size() - 1;
      table.row(
          display.id(),
          description.chip() + (more == 0 ? "" : " and " + more + " more"),
          place(description),
          display.state().fields().values().stream()
              .findFirst()
              .map(StatusText::shown)
              .orElse(NONE),
          availability(display.health()));
    }
    return table.toString();
  }

  private static String values(
      List<ValueStatus> values,
      Map<String, KeptValues.Coverage> kept,
      Map<String, String> sources) {
    Table table = new Table("NAME", "VALUE", "UNIT", "AGE", "NOTE");
    for (ValueStatus value : values) {
      table.row(
          value.name(),
          value.value().orElse(NONE),
          value.unit().orElse(NONE),
          value.age().map(Durations::format).orElse(NONE),
          Stream.of(
                  value.reason().or(value::problem),
                  missed(kept.get(value.name())),
                  Optional.ofNullable(sources.get(value.name())).map(it -> "from " + it))
              .flatMap(Optional::stream)
              .collect(Collectors.joining("; ")));
    }
    return table.toString();
  }

  private static Optional<String> missed(KeptValues.@Nullable Coverage coverage) {
    DateTimeFormatter local =
        DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT)
            .withZone(ZoneId.systemDefault());
    return Optional.ofNullable(coverage)
        .filter(it -> !it.whole())
        .map(it -> "incomplete: counted since " + local.format(it.since()));
  }

  static String drivers(Gateway gateway) {
    Table table = new Table("BUNDLE", "VERSION", "CHIPS", "STATE");
    for (DriverStatus driver : gateway.drivers()) {
      table.row(
          driver.plugin().bundle(),
          driver.plugin().version(),
          String.join(" ", driver.chips()),
          state(driver.serving(), driver.problem()));
    }
    return table.toString();
  }

  static String buses(Gateway gateway) {
    Table table = new Table("BUS", "STATE", "DISPLAYS");
    for (BusStatus bus : gateway.buses()) {
      table.row(bus.name(), bus.hanging() ? "hanging" : "ok", String.join(" ", bus.displays()));
    }
    return table.toString();
  }

  private static String rejected(Rejection rejection) {
    return section("WARNING: " + rejection.summary(), String.join("\n", rejection.faults()));
  }

  private static String release(Inventory inventory) {
    String runs = inventory.release().map(serial -> "release " + serial).orElse("no release");
    String group = inventory.group().map(name -> "group " + name).orElse("updates are off");
    Table added = new Table("BUNDLE", "VERSION", "ORIGIN", "STATE");
    int shipped = 0;
    for (InstalledBundle bundle : inventory.bundles()) {
      if (bundle.origin() == BundleOrigin.SHIPPED) {
        shipped++;
      } else {
        added.row(
            bundle.plugin().bundle(),
            bundle.plugin().version(),
            InventoryJson.origin(bundle) + " (" + bundle.plugin().file() + ")",
            state(bundle.serving(), bundle.problem()));
      }
    }
    return Words.oneLine(runs + ", " + group + "; " + shipped + " bundles are shipped ones")
        + inventory.update().map(update -> "\n" + Words.oneLine(update)).orElse("")
        + "\n"
        + added;
  }

  private static String state(boolean serving, Optional<String> problem) {
    return serving ? "serving" : problem.map(why -> "set aside: " + why).orElse("standing by");
  }

  private static String details(Display display, Map<String, String> sources) {
    ExplainedState explained = display.explainedState();
    DisplayState state = explained.state();
    Health health = display.health();
    Table table = new Table();
    List<DisplayChip> chips = DisplayChip.of(display);
    for (int i = 0; i < chips.size(); i++) {
      DisplayChip chip = chips.get(i);
      Description description = chip.description();
      String where = description.chip() + ", " + place(description);
      if (chips.size() == 1) {
        table.row("chip", where);
      } else {
        String availability = chip.health().online() ? "online" : "offline";
        table.row(
            "chip " + (i + 1),
            "%s, from SEG %d: %s".formatted(where, chip.firstSeg(), availability));
      }
      table.row("panel", description.panel().isPresent() ? description.panelName() : "none yet");
      table.row("driver", chip.driver().map(StatusText::plugin).orElse(NONE));
      chip.health().transports().forEach(transport -> table.row("transport", plugin(transport)));
    }
    Optional.ofNullable(sources.get(display.id())).ifPresent(source -> table.row("from", source));
    state.page().ifPresent(page -> table.row("page", page + (state.pageHeld() ? ", held" : "")));
    state.fields().forEach((name, field) -> table.row("field", name + " " + shown(field)));
    explained.reasons().forEach((part, why) -> table.row("no value", part + ": " + why));
    if (!state.power()) {
      table.row("power", "off");
    }
    if (state.test() != TestPattern.OFF) {
      table.row("test", state.test().word());
    }
    table.row("counters", counters(health.counters()));
    health.bindings().forEach(binding -> table.row("follows", binding(binding)));
    return Words.oneLine(display.id() + ": " + availability(health))
        + "\n"
        + table.toString().indent(2);
  }

  private static String counters(Counters counters) {
    return String.format(
        Locale.ROOT,
        "frames %d, bytes %d, errors %d, recoveries %d, mismatches %d",
        counters.frames(),
        counters.bytes(),
        counters.errors(),
        counters.recoveries(),
        counters.mismatches());
  }

  private static String binding(BindingStatus binding) {
    return binding.target()
        + " <- "
        + binding.topic()
        + binding.path().map(path -> " " + path).orElse("")
        + ": "
        + since("message", binding.sinceMessage())
        + ", "
        + since("value", binding.sinceValue())
        + (binding.stale() ? ", stale" : "")
        + binding.problem().map(problem -> "; " + problem).orElse("");
  }

  private static String since(String what, Optional<Duration> time) {
    return time.map(ago -> what + " " + Durations.format(ago) + " ago")
        .orElse("no " + what + " yet");
  }

  private static String broker(Bridge bridge) {
    String connected = "connected" + bridge.protocol().map(it -> " with MQTT " + it).orElse("");
    String state = bridge.problem().map(why -> "not connected: " + why).orElse(connected);
    return Words.oneLine(bridge.url() + ", base topic " + bridge.baseTopic() + ": " + state);
  }

  private static String availability(Health health) {
    return (health.online() ? "online" : "offline")
        + health.reason().map(r -> " (" + r + ")").orElse("");
  }

  private static String place(Description description) {
    return description.endpoint().map(Endpoint::toString).orElse(description.bus().toString());
  }

  private static String plugin(Plugin plugin) {
    return plugin.bundle() + " " + plugin.version() + " (" + plugin.file() + ")";
  }

  private static String shown(FieldState field) {
    return "[" + field.shown() + "]";
  }

  private static String section(String title, String lines) {
    return title + "\n" + (lines.isEmpty() ? "none" : lines).indent(2);
  }
}

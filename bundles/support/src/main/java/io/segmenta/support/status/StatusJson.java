package io.segmenta.support.status;

import io.segmenta.api.display.BindingStatus;
import io.segmenta.api.display.Counters;
import io.segmenta.api.display.Description;
import io.segmenta.api.display.Display;
import io.segmenta.api.display.ExplainedState;
import io.segmenta.api.display.Health;
import io.segmenta.api.display.Plugin;
import io.segmenta.api.gateway.Bridge;
import io.segmenta.api.gateway.BusStatus;
import io.segmenta.api.gateway.ConfigurationFiles;
import io.segmenta.api.gateway.DriverStatus;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Rejection;
import io.segmenta.api.transport.Protocol;
import io.segmenta.api.value.ValueStatus;
import io.segmenta.internal.display.CoveredState;
import io.segmenta.internal.display.DisplayChip;
import io.segmenta.internal.values.KeptValues;
import io.segmenta.support.health.GatewayHealth;
import io.segmenta.support.health.HealthJson;
import io.segmenta.support.json.Json;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The JSON of {@code segmenta status}, as objects for {@link Json#write}. It holds no secret. */
public final class StatusJson {
  private StatusJson() {}

  public static Map<String, Object> of(
      Gateway gateway,
      GatewayHealth health,
      Optional<Bridge> bridge,
      List<Problem> recent,
      Optional<ConfigurationFiles> files) {
    return Json.object(
        "status",
        health.status(),
        "rejected-configuration",
        files.flatMap(ConfigurationFiles::rejection).map(StatusJson::of),
        "displays",
        gateway.displays().stream().map(StatusJson::of).toList(),
        "values",
        values(gateway),
        "drivers",
        gateway.drivers().stream().map(StatusJson::of).toList(),
        "buses",
        gateway.buses().stream().map(StatusJson::of).toList(),
        "broker",
        bridge.map(StatusJson::of),
        "problems",
        recent.stream().map(StatusJson::of).toList(),
        "details",
        HealthJson.details(health));
  }

  public static Map<String, Object> of(Display display) {
    CoveredState covered = CoveredState.of(display);
    ExplainedState explained = covered.explained();
    Health health = display.health();
    Map<String, Object> json = Json.object("id", display.id());
    json.putAll(of(display.description(), health, explained.state().driver()));
    json.putAll(
        Json.object(
            "bindings", health.bindings().stream().map(StatusJson::of).toList(),
            "reasons", explained.reasons(),
            "state", StateJson.of(covered)));
    List<DisplayChip> chips = DisplayChip.of(display);
    if (chips.size() > 1) {
      json.put("chips", chips.stream().map(StatusJson::of).toList());
    }
    return json;
  }

  private static Map<String, Object> of(DisplayChip chip) {
    Map<String, Object> json = of(chip.description(), chip.health(), chip.driver());
    json.put("first-seg", chip.firstSeg());
    return json;
  }

  private static Map<String, Object> of(
      Description description, Health health, Optional<Plugin> driver) {
    Optional<String> address =
        description
            .endpoint()
            .filter(endpoint -> endpoint.protocol() == Protocol.I2C)
            .map(endpoint -> "0x%02x".formatted(endpoint.address()));
    return Json.object(
        "availability", health.online() ? "online" : "offline",
        "reason", health.reason(),
        "chip", description.chip(),
        "bus", description.bus(),
        "address", address,
        "panel", description.panel().map(panel -> description.panelName()),
        "driver", driver.map(StatusJson::of),
        "transports", health.transports().stream().map(StatusJson::of).toList(),
        "counters", of(health.counters()));
  }

  /** Returns a problem, which is also the payload of {@code error}. */
  public static Map<String, Object> of(Problem problem) {
    Map<String, Object> json = Json.object("message", problem.message());
    problem.topic().ifPresent(topic -> json.put("topic", topic));
    problem.display().ifPresent(display -> json.put("display", display));
    return json;
  }

  /** Returns why the configuration files are not applied. */
  public static Map<String, Object> of(Rejection rejection) {
    return Json.object("summary", rejection.summary(), "faults", rejection.faults());
  }

  private static Map<String, Object> of(Plugin plugin) {
    return Json.object(
        "bundle", plugin.bundle(), "version", plugin.version(), "file", plugin.file());
  }

  private static Map<String, Object> of(Counters counters) {
    return Json.object(
        "frames", counters.frames(),
        "bytes", counters.bytes(),
        "errors", counters.errors(),
        "recoveries", counters.recoveries(),
        "mismatches", counters.mismatches());
  }

  private static Map<String, Object> of(BindingStatus binding) {
    return Json.object(
        "target", binding.target(),
        "topic", binding.topic(),
        "path", binding.path(),
        "seconds-since-message", binding.sinceMessage().map(Duration::toSeconds),
        "seconds-since-value", binding.sinceValue().map(Duration::toSeconds),
        "stale", binding.stale(),
        "problem", binding.problem());
  }

  private static List<Map<String, Object>> values(Gateway gateway) {
    Map<String, KeptValues.Coverage> kept = KeptValues.coverages(gateway);
    return gateway.values().stream()
        .map(value -> of(value, Optional.ofNullable(kept.get(value.name()))))
        .toList();
  }

  private static Map<String, Object> of(ValueStatus value, Optional<KeptValues.Coverage> kept) {
    return Json.object(
        "name", value.name(),
        "value", value.value(),
        "unit", value.unit(),
        "age-seconds", value.age().map(Duration::toSeconds),
        "reason", value.reason(),
        "problem", value.problem(),
        "whole", kept.map(KeptValues.Coverage::whole),
        "since", kept.map(it -> it.since().truncatedTo(ChronoUnit.SECONDS).toString()));
  }

  private static Map<String, Object> of(DriverStatus driver) {
    Map<String, Object> json = of(driver.plugin());
    json.putAll(
        Json.object(
            "chips", driver.chips(), "serving", driver.serving(), "problem", driver.problem()));
    return json;
  }

  private static Map<String, Object> of(BusStatus bus) {
    return Json.object("name", bus.name(), "displays", bus.displays(), "hanging", bus.hanging());
  }

  private static Map<String, Object> of(Bridge bridge) {
    Optional<String> problem = bridge.problem();
    return Json.object(
        "url",
        bridge.url(),
        "base-topic",
        bridge.baseTopic(),
        "connected",
        problem.isEmpty(),
        "protocol",
        bridge.protocol(),
        "problem",
        problem);
  }
}

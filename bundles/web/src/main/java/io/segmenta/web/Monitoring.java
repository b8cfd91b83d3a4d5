package io.segmenta.web;

import io.segmenta.api.display.BindingStatus;
import io.segmenta.api.display.Display;
import io.segmenta.api.display.Health;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.value.ValueStatus;
import io.segmenta.internal.values.ReasonKinds;
import io.segmenta.support.health.GatewayHealth;
import io.segmenta.support.health.HealthJson;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** What {@code /health} and {@code /metrics} say. */
final class Monitoring {
  private record Metric(String name, String help, ToLongFunction<Health> value) {}

  private static final List<Metric> OF_DISPLAYS =
      List.of(
          new Metric("online", "Whether the chip is being reached.", h -> h.online() ? 1 : 0),
          new Metric("frames_total", "Changes that reached the chip.", h -> h.counters().frames()),
          new Metric("bytes_total", "Bytes sent on the bus.", h -> h.counters().bytes()),
          new Metric("errors_total", "Writes that failed or hung.", h -> h.counters().errors()),
          new Metric("recoveries_total", "Returns to online.", h -> h.counters().recoveries()),
          new Metric("mismatches_total", "Wrong read-backs.", h -> h.counters().mismatches()));

  private final StringBuilder text = new StringBuilder();
  private String family = "";

  private Monitoring() {}

  /** Returns the causes of a 503: those of the files, of each display, and of the broker. */
  static List<String> outages(GatewayHealth health) {
    return health.problems().stream()
        .filter(HealthProblem::isOutage)
        .sorted(
            Comparator.comparing((HealthProblem it) -> it.kind() == ProblemKind.BROKER)
                .thenComparing(it -> it.display().orElse("")))
        .map(Monitoring::sentence)
        .toList();
  }

  /** Returns the metrics in Prometheus's text format. */
  static String metrics(PageServices services) {
    Gateway gateway = services.gateway();
    Map<String, Health> displays = new LinkedHashMap<>();
    gateway.displays().forEach(d -> displays.put(label("display", d.id()), d.health()));
    Monitoring out = new Monitoring();
    for (Metric metric : OF_DISPLAYS) {
      out.family("display_" + metric.name(), metric.help());
      displays.forEach((labels, health) -> out.sample(labels, metric.value().applyAsLong(health)));
    }
    Map<String, BindingStatus> bindings = new LinkedHashMap<>();
    displays.forEach(
        (labels, health) ->
            health
                .bindings()
                .forEach(b -> bindings.put(labels + "," + label("target", b.target()), b)));
    out.family("binding_stale", "Whether a followed value is past its stale-after.");
    bindings.forEach((labels, binding) -> out.sample(labels, binding.stale() ? 1 : 0));
    out.family("binding_value_age_seconds", "Time since a followed topic last gave a value.");
    bindings.forEach(
        (labels, binding) ->
            binding.sinceValue().ifPresent(age -> out.sample(labels, age.toSeconds())));
    out.family("part_without_value", "1 for each part that has no value, with the reason.");
    gateway.displays().forEach(out::reasons);
    out.family("bus_hanging", "Whether a transaction has failed to return.");
    gateway.buses().forEach(bus -> out.sample(label("bus", bus.name()), bus.hanging() ? 1 : 0));
    out.family("broker_connected", "Whether the MQTT broker is connected.");
    out.sample("", services.bridge().filter(b -> b.problem().isEmpty()).isPresent() ? 1 : 0);
    out.health(services.health());
    out.family("release_serial", "The serial of the release that runs, if one does.");
    services.release().ifPresent(serial -> out.sample("", serial));
    out.values(gateway.values());
    return out.text.toString();
  }

  private static String sentence(HealthProblem outage) {
    String ofGateway = outage.kind() == ProblemKind.BROKER ? "no broker: " : "";
    return outage.display().map(id -> id + " is offline: ").orElse(ofGateway) + outage.message();
  }

  private void health(GatewayHealth health) {
    List<HealthProblem> problems = health.problems();
    family("healthy", "Whether the gateway's status is ok.");
    sample("", health.isOk() ? 1 : 0);
    family("problems", "The number of problems of each kind.");
    for (ProblemKind kind : ProblemKind.values()) {
      sample(
          label("kind", HealthJson.word(kind)),
          problems.stream().filter(it -> it.kind() == kind).count());
    }
    family("configuration_rejected", "Whether the files have faults, and are not what runs.");
    sample("", problems.stream().anyMatch(Monitoring::isRejection) ? 1 : 0);
  }

  private static boolean isRejection(HealthProblem problem) {
    return problem.kind() == ProblemKind.CONFIGURATION
        && problem.isOutage()
        && problem.display().isEmpty();
  }

  private void reasons(Display display) {
    String labels = label("display", display.id());
    ReasonKinds.of(display)
        .forEach(
            (part, why) ->
                sample(String.join(",", labels, label("target", part), label("reason", why)), 1));
  }

  private void values(List<ValueStatus> all) {
    Map<String, ValueStatus> values = new LinkedHashMap<>();
    all.forEach(value -> values.put(labels(value), value));
    family("value", "A named value, while it is a number or a switch.");
    values.forEach((labels, value) -> value.number().ifPresent(number -> sample(labels, number)));
    family("value_known", "Whether a named value has a value.");
    values.forEach((labels, value) -> sample(labels, value.value().isPresent() ? 1 : 0));
    family("value_age_seconds", "The age of a named value's last reading.");
    values.forEach((labels, value) -> value.age().ifPresent(it -> sample(labels, it.toSeconds())));
  }

  private static String labels(ValueStatus value) {
    return label("name", value.name()) + value.unit().map(it -> "," + label("unit", it)).orElse("");
  }

  private void family(String name, String help) {
    family = "segmenta_" + name;
    text.append("# HELP " + family + " " + help + "\n");
    text.append("# TYPE " + family + (name.endsWith("_total") ? " counter\n" : " gauge\n"));
  }

  private void sample(String labels, Number value) {
    text.append(family + (labels.isEmpty() ? "" : "{" + labels + "}") + " " + value + "\n");
  }

  static String label(String name, String value) {
    return name
        + "=\""
        + value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n")
        + "\"";
  }
}

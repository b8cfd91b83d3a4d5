package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.follow.Retention;
import io.segmenta.api.value.ValueStatus;
import java.util.List;
import java.util.stream.Stream;

/** Reads named values as the status does. */
abstract class WithKeptValues extends WithStateFile {
  static final String METER =
      """
      total: {topic: t, unit: kWh, max-step: 5, stale-after: 5m}
      today: {from: total, keep: increase, per: day, zone: UTC}
      yesterday: {from: total, keep: increase, per: day, zone: UTC, previous: true}
      """;

  void name(String yaml) {
    rig.name(yaml);
    assertThat(rig.messages()).noneMatch(it -> it.matches("values\\.\\w+\\..*"));
  }

  void send(String payload) {
    rig.deliver("t", Retention.PLAIN, payload);
  }

  ValueStatus status(String name) {
    return rig.engine.values.statuses().stream()
        .filter(it -> it.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Returns a number with no trailing zeros, or a dash for no value. */
  String value(String name) {
    return status(name).number().map(it -> it.stripTrailingZeros().toPlainString()).orElse("-");
  }

  List<String> values(String... names) {
    return Stream.of(names).map(this::value).toList();
  }

  String withUnit(String name) {
    return value(name) + " " + status(name).unit().orElse("");
  }

  /** Asks a formula, and sees that the status agrees. */
  boolean isWhole(String name) {
    rig.configure("fields: {main: {expr: 'if(whole(%s), 1, 0)'}}".formatted(name));
    boolean whole = rig.glass().equals(Rig.ONE);
    assertThat(rig.engine.values.coverages().get(name).whole()).isEqualTo(whole);
    return whole;
  }
}

package io.segmenta.core.value;

import io.segmenta.api.display.BindingStatus;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.api.value.ValueStatus;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.core.value.payload.Pointer;
import io.segmenta.core.value.quantity.Unit;
import io.segmenta.core.value.reading.Reading;
import io.segmenta.internal.values.KeptValues;
import io.segmenta.support.number.Numeral;
import io.segmenta.support.number.Numerals;
import io.segmenta.support.protocol.Scalars;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Describes values in the API's types. */
final class Statuses {
  private Statuses() {}

  static List<BindingStatus> bindings(ValueGroup group, Moment now) {
    List<BindingStatus> statuses = new ArrayList<>();
    for (LiveValue value : group.byTarget.values()) {
      Binding binding = value.binding;
      if (binding != null && value.declaration.listed()) {
        statuses.add(
            new BindingStatus(
                value.target,
                binding.selection.filter(),
                binding.selection.path().map(Pointer::toString),
                binding.lastMessage().flatMap(age -> age.at(now)),
                binding.lastValue().flatMap(age -> age.at(now)),
                value.isStale(now),
                value.problem()));
      }
    }
    return statuses;
  }

  static ValueStatus of(LiveValue value, Moment now) {
    Reading reading = value.reading();
    Optional<Value> known = Optional.of(reading.value()).filter(it -> reading.isKnown());
    return new ValueStatus(
        value.target,
        known.map(Value::written),
        known.flatMap(Statuses::number),
        value.definition.steps().unit().or(reading::unit).map(Unit::symbol),
        reading.age().flatMap(age -> age.at(now)),
        reading.absence().map(Absence::toString),
        value.problem());
  }

  static Map<String, KeptValues.Coverage> coverages(ValueGroup named) {
    Map<String, KeptValues.Coverage> coverages = new HashMap<>();
    named.byTarget.forEach(
        (name, value) ->
            value
                .kept()
                .flatMap(KeptValue::result)
                .ifPresent(
                    it -> coverages.put(name, new KeptValues.Coverage(it.whole(), it.since()))));
    return coverages;
  }

  static Problem problem(LiveValue value, Problem refusal) {
    return new Problem(
        value.group.display, place(value) + ": " + refusal.message(), refusal.topic());
  }

  static String place(LiveValue value) {
    return (value.group.display.isEmpty() ? "values." : "") + value.target;
  }

  private static Optional<BigDecimal> number(Value value) {
    try {
      return Numerals.read(value, Optional.empty())
          .map(Numeral::value)
          .or(() -> Optional.of(Scalars.onOff(value.written()) ? BigDecimal.ONE : BigDecimal.ZERO));
    } catch (RefusedException words) {
      return Optional.empty();
    }
  }
}

package io.segmenta.core.value;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.definition.Declaration;
import io.segmenta.core.value.definition.Definition;
import io.segmenta.core.value.definition.Source;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.core.value.payload.Selection;
import io.segmenta.core.value.payload.StepLog;
import io.segmenta.core.value.reading.Measurement;
import io.segmenta.core.value.reading.Reading;
import io.segmenta.support.text.Words;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Works out what one value makes of its source's reading. */
final class Calculation {
  static final Reading NOTHING = Reading.of(Value.NONE, Optional.empty());

  private final Declaration declaration;
  private final Definition definition;
  private final StepLog log;
  private @Nullable StepLimit stepLimit;

  Calculation(Declaration declaration, StepLog log) {
    this.declaration = declaration;
    this.definition = declaration.definition();
    this.log = log;
    stepLimit = definition.maxStep().isPresent() ? new StepLimit() : null;
  }

  Optional<StepLimit> stepLimit() {
    return Optional.ofNullable(stepLimit);
  }

  /** Takes over {@code max-step}'s last good reading through an edit that leaves its meaning. */
  void inheritFrom(Calculation before) {
    if (stepLimit != null
        && before.stepLimit != null
        && definition.subject().equals(before.definition.subject())
        && definition.steps().equals(before.definition.steps())) {
      stepLimit = before.stepLimit;
    }
  }

  /** Returns the source's reading, for a value that follows no topic. */
  Reading derivedSource(Inputs inputs, Moment now) {
    Reading source = NOTHING;
    if (definition.source() instanceof Source.From from) {
      source = inputs.apply(from.name());
      log.step("from", source);
    } else if (definition.source() instanceof Source.Clock clock) {
      source = clock.format().present(now);
      log.step("clock", source);
    }
    return source;
  }

  /**
   * Returns the result for an input that was already stale when it came, as from the broker's
   * queue. It is never shown, but a kept value counts it in its period.
   */
  @Nullable Outcome overdue(Outcome good, Map<String, LiveValue> named, Moment now) {
    if (followsTopic() || good.reading().isKnown() || good.provenance().news() == null) {
      return null;
    }
    Inputs inputs = Inputs.includingStale(named, now);
    try {
      Outcome late = outcome(derivedSource(inputs, now), null, inputs, now);
      return late.reading().isKnown() ? late : null;
    } catch (RefusedException e) {
      return null;
    }
  }

  /**
   * Takes a reading through every step, and lets {@code max-step} note it.
   *
   * @throws RefusedException if it is a bad reading
   */
  Outcome outcome(Reading source, @Nullable Provenance own, Inputs inputs, Moment now) {
    Reading calculated = calculate(source, inputs, now);
    Expiry expiry =
        calculated
            .age()
            .flatMap(age -> definition.staleAfter().map(limit -> new Expiry(age, limit)))
            .orElse(null);
    Outcome outcome =
        new Outcome(
            calculated,
            Expiry.earlier(expiry, inputs.firstToExpire(), now),
            inputs.provenance(own));
    if (definition.keepSettings().isPresent() && followsTopic() && calculated.isKnown()) {
      // A payload that is no number is a bad one, and no gap.
      Measurement.of(calculated);
    }
    return stepLimit == null
        ? outcome
        : stepLimit.check(outcome, definition.maxStep().orElseThrow(), now);
  }

  /** Takes a reading through the steps that remember nothing. */
  Reading calculate(Reading source, Inputs inputs, Moment now) {
    Reading calculated;
    try {
      calculated = definition.apply(source, inputs, now.wall(), log);
      declaration.acceptance().accept(calculated, now);
    } catch (RefusedException e) {
      // The last good member of a timetable is another time's, so it must not stay.
      if (definition.selection().flatMap(Selection::pickByTime).isEmpty()) {
        throw e;
      }
      calculated = source.without(Absence.fault(Words.cause(e)));
    }
    return source.age().isPresent() ? calculated : calculated.aged(inputs.oldest());
  }

  private boolean followsTopic() {
    return definition.source() instanceof Source.Topic;
  }
}

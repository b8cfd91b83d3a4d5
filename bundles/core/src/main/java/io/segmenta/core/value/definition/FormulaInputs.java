package io.segmenta.core.value.definition;

import io.segmenta.core.value.formula.Formula;
import io.segmenta.core.value.formula.Operand;
import io.segmenta.core.value.formula.Operands;
import io.segmenta.core.value.reading.Age;
import io.segmenta.core.value.reading.Reading;
import io.segmenta.core.value.reading.UnitOrigin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Hands readings to one run of a formula, and notes what its result takes over from them. */
final class FormulaInputs implements Formula.Inputs {
  private static final Comparator<Age> BY_START = Comparator.comparingLong(Age::since);

  private final Formula formula;
  private final Reading own;
  private final NamedReadings named;
  private final List<Age> quantities = new ArrayList<>();
  private final List<Age> conditions = new ArrayList<>();
  private boolean partial;

  FormulaInputs(Formula formula, Reading own, NamedReadings named) {
    this.formula = formula;
    this.own = own;
    this.named = named;
  }

  @Override
  public Operand use(String name) {
    Reading input = isOwn(name) ? own : named.apply(name);
    boolean onlyChooses = formula.onlyChoosesBy(name);
    input.asOf().ifPresent((onlyChooses ? conditions : quantities)::add);
    partial |= !onlyChooses && input.isKnown() && !input.whole();
    return operand(input);
  }

  @Override
  public Operand peek(String name) {
    return operand(isOwn(name) ? own : named.peek(name));
  }

  @Override
  public boolean isWhole(String name) {
    Reading input = isOwn(name) ? own : named.peek(name);
    return input.isKnown() && input.whole();
  }

  /** Returns the formula's result as a reading, which still has the unit of its own value. */
  Reading reading(Formula.Result result) {
    List<Age> ages = quantities.isEmpty() ? conditions : quantities;
    Reading dated =
        own.trueAt(ages.isEmpty() ? own.asOf() : Optional.of(Collections.max(ages, BY_START)));
    Reading reading =
        result
            .absence()
            .map(dated::without)
            .orElseGet(() -> dated.becoming(result.value(), true).explained());
    return partial ? reading.partial() : reading;
  }

  private static boolean isOwn(String name) {
    return name.equalsIgnoreCase(Formula.OWN_VALUE);
  }

  private static Operand operand(Reading reading) {
    Object value =
        reading.members().isPresent() ? reading.members().get() : Operands.of(reading.value());
    return new Operand(
        reading.isKnown() ? value : reading.absence().orElseThrow(),
        reading.unit().filter(it -> reading.unitOrigin() != UnitOrigin.BEFORE_FORMULA),
        reading.isKnown() && reading.age().isEmpty());
  }
}

package io.segmenta.core.value.formula;

/** One pass through a formula: where its inputs come from, and what became of their units. */
final class Evaluation {
  private final Formula.Inputs inputs;
  private final boolean withUnits;
  final UnitUse unitUse = new UnitUse();
  private boolean skipping;

  Evaluation(Formula.Inputs inputs, boolean withUnits) {
    this.inputs = inputs;
    this.withUnits = withUnits;
  }

  Operand input(String name) {
    Operand input = skipping ? inputs.peek(name) : inputs.use(name);
    return withUnits ? input : Operand.plain(input.value());
  }

  boolean isWhole(String name) {
    return inputs.isWhole(name);
  }

  /**
   * Works a term out. One whose value is not needed still affects the result's unit, but the result
   * does not come to depend on its inputs.
   */
  Operand of(Term term, boolean needed) {
    boolean before = skipping;
    skipping |= !needed;
    Operand result = term.evaluate(this);
    skipping = before;
    return result;
  }
}

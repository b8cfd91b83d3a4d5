package io.segmenta.core.value.formula;

/** A part of a formula. */
interface Term {
  Operand evaluate(Evaluation evaluation);
}

package io.segmenta.core.value.reading;

/** Where a reading's unit comes from, and so how far it can be trusted. */
public enum UnitOrigin {
  /** The configuration or the payload names it. */
  DECLARED,
  /** A formula's inputs gave it. It is converted where that is possible, and never refused. */
  INFERRED,
  /**
   * It is that of the input of a formula that converts by hand, so other formulas get a plain
   * number.
   */
  BEFORE_FORMULA
}

package io.segmenta.api.sim;

/** What can be done to a simulated chip. */
public enum SimulatedFault {
  /** Every transaction fails until {@link #HEAL}. */
  NO_ANSWER,
  /** The next write stops part of the way, and fails. */
  CUT_SHORT,
  /** The chip forgets everything, with no error on the bus. */
  POWER_LOSS,
  /** A few bits flip, with no error on the bus. */
  FLIP_BITS,
  /** Every transaction on the chip's bus blocks until {@link #HEAL}. */
  HANG,
  /** Ends the faults that last. */
  HEAL
}

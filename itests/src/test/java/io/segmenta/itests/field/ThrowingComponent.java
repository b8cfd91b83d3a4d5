package io.segmenta.itests.field;

/** A component whose bundle starts although it cannot itself be made. */
public final class ThrowingComponent {
  /** Always throws. */
  public ThrowingComponent() {
    throw new IllegalStateException("a faulty constructor");
  }
}

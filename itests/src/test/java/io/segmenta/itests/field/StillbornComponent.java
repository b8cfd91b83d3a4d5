package io.segmenta.itests.field;

/** A component whose bundle starts although it cannot itself be made. */
public final class StillbornComponent {
  /** Always throws. */
  public StillbornComponent() {
    throw new IllegalStateException("no breath");
  }
}

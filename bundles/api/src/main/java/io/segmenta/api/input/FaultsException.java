package io.segmenta.api.input;

import java.util.List;

/** A file that was turned away, with everything that is wrong with it. */
public final class FaultsException extends RefusedException {
  private static final long serialVersionUID = 1;

  private final transient List<Fault> faults;

  /** There must be at least one fault. The first gives the message. */
  public FaultsException(List<Fault> faults) {
    super("line " + faults.get(0).line() + ": " + faults.get(0).cause());
    this.faults = List.copyOf(faults);
  }

  public FaultsException(int line, String cause) {
    this(List.of(new Fault(line, cause)));
  }

  public List<Fault> faults() {
    return faults;
  }
}

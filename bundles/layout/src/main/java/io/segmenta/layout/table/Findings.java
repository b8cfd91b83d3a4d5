package io.segmenta.layout.table;

import io.segmenta.api.input.Fault;
import io.segmenta.api.input.FaultsException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;

/** The faults of a table so far. */
final class Findings {
  private static final int MAX_FAULTS = 200;

  private final Set<Fault> faults = new LinkedHashSet<>();

  /** Notes a fault, in words that follow the cell's name. */
  void add(Entry cell, String cause) {
    if (faults.size() < MAX_FAULTS) {
      faults.add(new Fault(cell.line(), cell + " " + cause));
    }
  }

  void throwIfAny() {
    if (!faults.isEmpty()) {
      throw new FaultsException(
          faults.stream().sorted(Comparator.comparingInt(Fault::line)).toList());
    }
  }
}

package io.segmenta.web.wizard;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.glass.Pin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/**
 * What the user has seen: what some pins light, which light nothing, and which are still unknown.
 */
final class Wiring {
  static final Comparator<Pin> BY_NUMBER =
      Comparator.comparingInt(Pin::seg).thenComparingInt(Pin::com);

  private final Abilities chip;
  private final List<DigitPosition> cells;
  private final NavigableSet<Pin> unknown = new TreeSet<>(BY_NUMBER);
  private final Map<Pin, Set<Part>> known = new LinkedHashMap<>();
  private final Map<Part, List<Pin>> pinsByPart = new LinkedHashMap<>();

  Wiring(List<DigitRow> rows, Abilities chip) {
    this.chip = chip;
    cells = rows.stream().flatMap(row -> row.cells().stream()).toList();
    unknown.addAll(chip.pins().pins());
  }

  /** Records what a pin lights, which may be nothing. */
  void assign(Pin pin, Set<Part> parts) {
    unknown.remove(pin);
    known.put(pin, parts);
    parts.forEach(part -> pinsByPart.computeIfAbsent(part, p -> new ArrayList<>()).add(pin));
  }

  void forget(Pin pin) {
    partsOf(pin).forEach(part -> requireNonNull(pinsByPart.get(part)).remove(pin));
    pinsByPart.values().removeIf(List::isEmpty);
    known.remove(pin);
    unknown.add(pin);
  }

  Abilities chip() {
    return chip;
  }

  List<DigitPosition> cells() {
    return cells;
  }

  NavigableSet<Pin> unknown() {
    return Collections.unmodifiableNavigableSet(unknown);
  }

  Set<Pin> known() {
    return Collections.unmodifiableSet(known.keySet());
  }

  /** Returns the pins that light something. */
  List<Pin> live() {
    return known.keySet().stream().filter(pin -> !partsOf(pin).isEmpty()).toList();
  }

  /** Returns the pins that were said to light nothing. */
  List<Pin> dark() {
    return known.keySet().stream().filter(pin -> partsOf(pin).isEmpty()).toList();
  }

  /** Returns the parts that have a pin, in the order in which they were found. */
  Set<Part> found() {
    return Collections.unmodifiableSet(pinsByPart.keySet());
  }

  Set<Part> partsOf(Pin pin) {
    return known.getOrDefault(pin, Set.of());
  }

  List<Pin> pinsOf(Part part) {
    return List.copyOf(pinsByPart.getOrDefault(part, List.of()));
  }

  /** Returns the pins of a digit's segments, without its point and colon. */
  List<Pin> pinsOf(DigitPosition cell) {
    return cell.segments().stream().flatMap(part -> pinsOf(part).stream()).toList();
  }

  boolean isComplete(DigitPosition cell) {
    return found().containsAll(cell.segments());
  }

  /** Returns the segments that have no pin yet. */
  List<Part> missing() {
    return cells.stream()
        .flatMap(cell -> cell.segments().stream())
        .filter(part -> !found().contains(part))
        .toList();
  }
}

package io.segmenta.web.wizard;

import io.segmenta.api.glass.Pin;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A digit whose wiring is known, as the pattern for others. */
final class DigitTemplate {
  private static final int MAX_GAPS = 4;

  private final Wiring wiring;
  private final DigitPosition cell;

  DigitTemplate(Wiring wiring, DigitPosition cell) {
    this.wiring = wiring;
    this.cell = cell;
  }

  /** Returns one for each digit whose segments are all known. */
  static List<DigitTemplate> all(Wiring wiring) {
    return wiring.cells().stream()
        .filter(wiring::isComplete)
        .map(cell -> new DigitTemplate(wiring, cell))
        .toList();
  }

  DigitPosition cell() {
    return cell;
  }

  /** Returns how far another digit lies from this one, if one of its segments is known. */
  Optional<PinOffset> shiftTo(DigitPosition other) {
    for (String name : cell.row().kind().segments()) {
      List<Pin> pins = wiring.pinsOf(other.part(name));
      if (!pins.isEmpty()) {
        return Optional.of(PinOffset.between(pin(name), pins.get(0)));
      }
    }
    return Optional.empty();
  }

  /** Returns the steps from digit to digit that would lay them edge to edge. */
  List<PinOffset> likelyStrides() {
    PinBox box = PinBox.around(wiring.pinsOf(cell));
    List<PinOffset> steps =
        new ArrayList<>(List.of(new PinOffset(box.segs(), 0), new PinOffset(0, box.coms())));
    if (spare().isEmpty()) {
      // The segments fill their lines, so the point may have a line to itself.
      steps.add(new PinOffset(box.segs() + 1, 0));
    }
    return steps.stream().flatMap(step -> Stream.of(step, step.times(-1))).toList();
  }

  /** Returns the few gaps between this digit's segments, or else the pin after or before them. */
  List<Pin> placesForPoint() {
    List<Pin> spare = spare();
    if (!spare.isEmpty()) {
      return spare.size() > MAX_GAPS ? List.of() : spare;
    }
    PinBox box = PinBox.around(wiring.pinsOf(cell));
    PinOffset step = box.segs() >= box.coms() ? new PinOffset(1, 0) : new PinOffset(0, 1);
    return Stream.of(Math.max(box.segs(), box.coms()), -1)
        .flatMap(steps -> step.times(steps).from(box.low()).stream())
        .filter(pin -> wiring.chip().pins().isLit(pin.seg(), pin.com()))
        .limit(1)
        .toList();
  }

  private List<Pin> spare() {
    List<Pin> own = wiring.pinsOf(cell);
    return PinBox.around(own).pins().stream().filter(pin -> !own.contains(pin)).toList();
  }

  /** Returns another digit's segments if it were wired like this one, unless that cannot be. */
  Optional<Map<Pin, Part>> copyTo(DigitPosition other, PinOffset shift) {
    Map<Pin, Part> copy = new LinkedHashMap<>();
    for (String name : cell.row().kind().segments()) {
      Part part = other.part(name);
      List<Pin> known = wiring.pinsOf(part);
      Optional<Pin> pin =
          shift
              .from(pin(name))
              .filter(known.isEmpty() ? wiring.unknown()::contains : known::contains);
      if (pin.isEmpty() || copy.put(pin.get(), part) != null) {
        return Optional.empty();
      }
    }
    return Optional.of(copy);
  }

  /**
   * Returns the pins of the segments that another digit lacks, if it were wired like this one. That
   * is likely only while some of its segments are known, and all of those are.
   */
  List<Pin> pinsLackingFrom(DigitPosition other) {
    List<Pin> lacking = new ArrayList<>();
    for (String name : cell.row().kind().segments()) {
      List<Pin> known = wiring.pinsOf(other.part(name));
      Optional<Pin> twin = shiftTo(other).flatMap(shift -> shift.from(pin(name)));
      if (twin.isEmpty() || !(known.isEmpty() || known.contains(twin.get()))) {
        return List.of();
      }
      if (known.isEmpty()) {
        lacking.add(twin.get());
      }
    }
    return lacking;
  }

  /** Returns the pin where this digit has its point, or those where a last digit might have. */
  List<Pin> points() {
    List<Pin> known = wiring.pinsOf(cell.part("dp"));
    return known.isEmpty() && cell.isLast() ? placesForPoint() : known;
  }

  private Pin pin(String segment) {
    return wiring.pinsOf(cell.part(segment)).get(0);
  }
}

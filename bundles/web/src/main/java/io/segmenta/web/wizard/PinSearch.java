package io.segmenta.web.wizard;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Chooses pins to ask about when there is no guess: one by one nearby, in groups further off. */
final class PinSearch {
  /** After this many dark answers in a row, it asks about groups instead of single pins. */
  private static final int MAX_DARK_IN_A_ROW = 4;

  private final Wiring wiring;
  private final List<Pin> probes;
  // Unknown pins of which at least one lights something.
  private List<Pin> candidates = List.of();
  private int darkInARow;
  private boolean justFoundIcon;

  PinSearch(Wiring wiring) {
    this.wiring = wiring;
    probes = probes(wiring);
  }

  void sawDark(Frame lit) {
    candidates = candidates.stream().filter(pin -> !lit.isLit(pin.seg(), pin.com())).toList();
    darkInARow++;
    justFoundIcon = false;
  }

  void sawSomethingAmong(Frame lit) {
    candidates = lit.pins();
  }

  void sawParts(Collection<Part> parts) {
    candidates = List.of();
    darkInARow = 0;
    justFoundIcon = parts.stream().anyMatch(part -> !(part instanceof Part.OfDigit));
  }

  void dropCandidates() {
    candidates = List.of();
  }

  boolean isNarrowing() {
    return !candidates.isEmpty();
  }

  /** Returns an unknown pin where the first finished digit may have its point. */
  Optional<Pin> gapInFirstDigit() {
    List<DigitTemplate> finished = DigitTemplate.all(wiring);
    return finished.size() == 1 ? firstUnknown(finished.get(0).placesForPoint()) : Optional.empty();
  }

  /** Returns the next question. At least one pin must be unknown. */
  Question next() {
    if (isNarrowing()) {
      return narrow();
    }
    List<Pin> unknown = List.copyOf(wiring.unknown());
    int missing = wiring.missing().size();
    if (missing == 0) {
      return Question.about(likelyPoint().or(this::likelyIcon).map(List::of).orElse(unknown));
    }
    List<Pin> unprobed = probes.stream().filter(wiring.unknown()::contains).toList();
    if (wiring.live().isEmpty() && !unprobed.isEmpty()) {
      return Question.about(firstHalf(unprobed));
    }
    if (!wiring.live().isEmpty() && darkInARow < MAX_DARK_IN_A_ROW) {
      return Question.about(List.of(new NearbyPins(wiring).nearest(unknown)));
    }
    int doublings = Math.min(8, Math.max(0, darkInARow - MAX_DARK_IN_A_ROW));
    int size = Math.max(1, unknown.size() / missing) << doublings;
    return Question.about(unknown.subList(0, Math.min(unknown.size(), size)));
  }

  private Question narrow() {
    if (wiring.live().isEmpty()) {
      return Question.about(firstHalf(candidates));
    }
    PinBox inUse = PinBox.around(wiring.live());
    int nearest = candidates.stream().mapToInt(inUse::distanceTo).min().orElseThrow();
    List<Pin> close = candidates.stream().filter(pin -> inUse.distanceTo(pin) == nearest).toList();
    // Gaps within the digits are mostly dark, so they go in one question.
    if (nearest == 0 && close.size() < candidates.size()) {
      return Question.about(close);
    }
    return Question.about(firstHalf(nearest <= 1 ? close : candidates));
  }

  /** Returns the unknown pin where a digit would have its point, if it were like another's. */
  private Optional<Pin> likelyPoint() {
    List<Pin> twins = new ArrayList<>();
    for (DigitTemplate template : DigitTemplate.all(wiring)) {
      for (Pin point : wiring.pinsOf(template.cell().part("dp"))) {
        for (DigitPosition cell : template.cell().row().cells()) {
          template.shiftTo(cell).flatMap(shift -> shift.from(point)).ifPresent(twins::add);
        }
      }
    }
    return firstUnknown(twins);
  }

  /** Returns a pin among the lines in use, while such pins keep proving to be wired. */
  private Optional<Pin> likelyIcon() {
    List<Pin> inUse = PinBox.around(wiring.live()).pins();
    boolean hasGaps =
        inUse.stream()
            .anyMatch(pin -> wiring.known().contains(pin) && wiring.partsOf(pin).isEmpty());
    return !hasGaps || justFoundIcon ? firstUnknown(inUse) : Optional.empty();
  }

  private Optional<Pin> firstUnknown(List<Pin> pins) {
    return pins.stream().filter(wiring.unknown()::contains).findFirst();
  }

  /**
   * Returns SEG lines so spaced that one must fall on a glass that fills the chip's COM lines. Each
   * has two pins, since one may be the gap that a missing point leaves. LED digits share their SEG
   * lines.
   */
  private static List<Pin> probes(Wiring wiring) {
    Abilities chip = wiring.chip();
    int pins = wiring.missing().size() * 8 / 7;
    int width = Math.max(1, pins / (chip.drivesLeds() ? wiring.cells().size() : chip.coms()));
    int first = wiring.unknown().first().seg();
    return wiring.unknown().stream()
        .filter(pin -> pin.com() < 2 && (pin.seg() - first) % width == 0)
        .toList();
  }

  /** Returns the pins of the first half of the SEG lines, or one pin of the only line. */
  private static List<Pin> firstHalf(List<Pin> pins) {
    List<Integer> segs = pins.stream().map(Pin::seg).distinct().toList();
    return segs.size() == 1
        ? pins.subList(0, 1)
        : pins.stream().filter(pin -> pin.seg() < segs.get(segs.size() / 2)).toList();
  }
}

package io.segmenta.web.wizard;

import io.segmenta.api.glass.Pin;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/**
 * The lines around the digit that is nearest to being finished. An LCD's digit spreads over the COM
 * lines of a few SEG lines, and an LED's the other way. The kind of chip tells which to expect, and
 * what has been seen on each side can overrule that.
 */
final class NearbyPins {
  private static final int SEG_STEP = 3;
  private static final int COM_STEP = 2;

  /** The cost of a step in a direction that is unusual for LEDs. */
  private static final int UNLIKELY_STEP = 24;

  private final Wiring wiring;
  private final Optional<DigitPosition> digit;
  private final List<Pin> own;

  /** There must be a pin that lights something. */
  NearbyPins(Wiring wiring) {
    this.wiring = wiring;
    List<Pin> inOrderFound = wiring.live();
    digit =
        wiring.cells().stream()
            .filter(cell -> !wiring.isComplete(cell) && !wiring.pinsOf(cell).isEmpty())
            .min(
                Comparator.<DigitPosition>comparingInt(cell -> -wiring.pinsOf(cell).size())
                    .thenComparingInt(cell -> inOrderFound.indexOf(wiring.pinsOf(cell).get(0))));
    own = digit.map(wiring::pinsOf).orElse(inOrderFound);
  }

  /** Returns the pin most likely to belong to the digit. */
  Pin nearest(List<Pin> unknown) {
    // An LED digit stays on its COM line, and the next one on the same SEG lines.
    boolean leds = wiring.chip().drivesLeds();
    boolean onward = digit.isEmpty() && !DigitTemplate.all(wiring).isEmpty();
    int[] segCosts = costs(Pin::seg, Pin::com, leds && onward ? UNLIKELY_STEP : SEG_STEP);
    int[] comCosts = costs(Pin::com, Pin::seg, leds && !onward ? UNLIKELY_STEP : COM_STEP);
    return Collections.min(
        unknown,
        Comparator.<Pin>comparingInt(pin -> segCosts[pin.seg()] + comCosts[pin.com()])
            .thenComparingInt(pin -> comCosts[pin.com()]));
  }

  /** Returns the cost of reaching each line from the digit's own, across those between. */
  private int[] costs(ToIntFunction<Pin> line, ToIntFunction<Pin> across, int step) {
    int[] stepCosts = new int[Pin.MAX + 1];
    Arrays.fill(stepCosts, step);
    Set<Integer> inLine = own.stream().map(across::applyAsInt).collect(Collectors.toSet());
    for (Pin pin : wiring.known()) {
      if (inLine.contains(across.applyAsInt(pin))) {
        stepCosts[line.applyAsInt(pin)] += evidenceAgainst(pin);
      }
    }
    int[] costs = new int[Pin.MAX + 1];
    Arrays.fill(costs, Short.MAX_VALUE);
    own.forEach(pin -> costs[line.applyAsInt(pin)] = 0);
    for (int i = 1; i <= Pin.MAX; i++) {
      costs[i] = Math.min(costs[i], costs[i - 1] + stepCosts[i]);
    }
    for (int i = Pin.MAX - 1; i >= 0; i--) {
      costs[i] = Math.min(costs[i], costs[i + 1] + stepCosts[i]);
    }
    return costs;
  }

  private int evidenceAgainst(Pin pin) {
    Set<Part> parts = wiring.partsOf(pin);
    if (digit.isPresent() && parts.contains(digit.get().part("dp"))) {
      return -1;
    }
    return parts.stream().anyMatch(Part.OfDigit.class::isInstance) ? 4 : 1;
  }
}

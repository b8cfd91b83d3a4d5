package io.segmenta.web.wizard;

import io.segmenta.api.glass.Pin;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Carries the pattern of a known digit over to the others. */
final class Guesser {
  private final Wiring wiring;
  private final List<Map<Pin, Part>> wrongPictures = new ArrayList<>();

  Guesser(Wiring wiring) {
    this.wiring = wiring;
  }

  /** Notes that the glass did not show this, so that no guess proposes it again. */
  void ruleOut(Map<Pin, Part> picture) {
    wrongPictures.add(picture);
  }

  /** Returns the largest guess that fits all answers so far, if it would save questions. */
  Optional<Guess> guess() {
    if (hasGivenUp()) {
      return Optional.empty();
    }
    for (DigitTemplate template : DigitTemplate.all(wiring)) {
      List<Map<DigitPosition, PinOffset>> candidates = new ArrayList<>();
      List<Map<DigitPosition, PinOffset>> wholeRows = wholeRows(template);
      if (wholeRows.size() == 1) {
        candidates.add(wholeRows.get(0));
      }
      for (DigitPosition cell : unfinished(template)) {
        template.shiftTo(cell).ifPresent(shift -> candidates.add(Map.of(cell, shift)));
      }
      Optional<Guess> guess =
          candidates.stream()
              .flatMap(shifts -> copies(template, shifts))
              .filter(this::isWorthAsking)
              .findFirst();
      if (guess.isPresent()) {
        return guess;
      }
    }
    return Optional.empty();
  }

  /** Returns a pin that tells which way a row runs, while more than one way would fit. */
  Optional<Pin> tieBreaker() {
    if (hasGivenUp()) {
      return Optional.empty();
    }
    for (DigitTemplate template : DigitTemplate.all(wiring)) {
      List<Map<DigitPosition, PinOffset>> ways = wholeRows(template);
      if (ways.size() > 1) {
        return copy(template, ways.get(0)).stream()
            .flatMap(guess -> guess.parts().keySet().stream())
            .filter(wiring.unknown()::contains)
            .findFirst();
      }
    }
    return Optional.empty();
  }

  /** Returns the pins that were said to be dark, where the pattern has a digit's last segment. */
  List<Pin> doubtfulPins() {
    return DigitTemplate.all(wiring).stream()
        .flatMap(template -> unfinished(template).stream().map(template::pinsLackingFrom))
        .filter(lacking -> lacking.size() == 1)
        .map(lacking -> lacking.get(0))
        .filter(wiring.dark()::contains)
        .toList();
  }

  // On a glass with no pattern, each guess wastes a question.
  private boolean hasGivenUp() {
    return wrongPictures.size() >= 2 + wiring.cells().size();
  }

  private List<DigitPosition> unfinished(DigitTemplate template) {
    return wiring.cells().stream()
        .filter(cell -> cell.row().kind() == template.cell().row().kind())
        .filter(cell -> !wiring.isComplete(cell))
        .toList();
  }

  /** Returns each evenly spaced way to lay out the rest of the template's row. */
  private List<Map<DigitPosition, PinOffset>> wholeRows(DigitTemplate template) {
    DigitPosition origin = template.cell();
    List<DigitPosition> rest =
        unfinished(template).stream().filter(c -> c.row().equals(origin.row())).toList();
    Set<PinOffset> strides = new LinkedHashSet<>();
    for (DigitPosition cell : origin.row().cells()) {
      if (!cell.equals(origin)) {
        template
            .shiftTo(cell)
            .flatMap(shift -> shift.dividedBy(cell.index() - origin.index()))
            .ifPresent(strides::add);
      }
    }
    List<Map<DigitPosition, PinOffset>> ways = new ArrayList<>();
    for (PinOffset stride : strides.isEmpty() ? template.likelyStrides() : strides) {
      Map<DigitPosition, PinOffset> shifts = new LinkedHashMap<>();
      rest.forEach(cell -> shifts.put(cell, stride.times(cell.index() - origin.index())));
      if (!rest.isEmpty() && copy(template, shifts).isPresent()) {
        ways.add(shifts);
      }
    }
    return ways;
  }

  /** Returns guesses for each place that the points may have, and last one with no points. */
  private Stream<Guess> copies(DigitTemplate template, Map<DigitPosition, PinOffset> shifts) {
    List<Optional<Guess>> guesses = new ArrayList<>();
    for (Pin point : template.points()) {
      guesses.add(copy(template, shifts, cell -> Optional.of(point)));
      // A clock has its colon there.
      guesses.add(
          copy(
              template,
              shifts,
              cell -> cell.endsFirstHalf() ? Optional.empty() : Optional.of(point)));
    }
    guesses.add(copy(template, shifts));
    return guesses.stream().flatMap(Optional::stream);
  }

  private Optional<Guess> copy(DigitTemplate template, Map<DigitPosition, PinOffset> shifts) {
    return copy(template, shifts, cell -> Optional.empty());
  }

  private Optional<Guess> copy(
      DigitTemplate template,
      Map<DigitPosition, PinOffset> shifts,
      Function<DigitPosition, Optional<Pin>> point) {
    List<Map<Pin, Part>> digits = new ArrayList<>();
    for (Map.Entry<DigitPosition, PinOffset> entry : shifts.entrySet()) {
      DigitPosition cell = entry.getKey();
      Map<Pin, Part> digit = template.copyTo(cell, entry.getValue()).orElse(null);
      if (digit == null) {
        return Optional.empty();
      }
      // Where the last digit's point would be, most glasses have something else.
      if (!cell.isLast()) {
        point
            .apply(cell)
            .flatMap(entry.getValue()::from)
            .filter(wiring.unknown()::contains)
            .ifPresent(pin -> digit.putIfAbsent(pin, cell.part("dp")));
      }
      digits.add(digit);
    }
    Guess guess = Guess.of(digits);
    boolean overlaps = guess.parts().size() < digits.stream().mapToInt(Map::size).sum();
    return overlaps ? Optional.empty() : Optional.of(guess);
  }

  private boolean isWorthAsking(Guess guess) {
    long learned = guess.parts().keySet().stream().filter(wiring.unknown()::contains).count();
    return learned > guess.pictures().size()
        && wrongPictures.stream()
            .noneMatch(picture -> guess.parts().entrySet().containsAll(picture.entrySet()));
  }
}

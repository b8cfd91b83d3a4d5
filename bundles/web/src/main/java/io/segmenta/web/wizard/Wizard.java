package io.segmenta.web.wizard;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Panel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One run of the wizard. Nothing goes into the panel that the user has not seen on the glass, and
 * no pin is left untried, so guesses change how many answers it takes and never the result. The
 * pins that light nothing are shown twice, so one overlooked point does not change the result
 * either.
 */
public final class Wizard {
  /** Some pins, and the parts that the user has said they light. */
  public record Observation(Frame pins, Set<Part> parts) {}

  private final List<DigitRow> rows;
  private final Abilities chip;
  private final List<Answer> answers = new ArrayList<>();
  private final Wiring wiring;
  private final Guesser guesser;
  private final PinSearch search;
  private @Nullable Guess guess;
  private int picturesConfirmed;
  private final Set<Pin> askedAlone = new HashSet<>();
  private final Set<Pin> doubted = new HashSet<>();
  private boolean hasRechecked;
  private boolean darkPinsConfirmed;
  private Optional<Question> question;

  /** Starts on a glass with these rows of digits, wired to this chip. */
  public Wizard(List<DigitRow> rows, Abilities chip) {
    this.rows = List.copyOf(rows);
    this.chip = chip;
    wiring = new Wiring(rows, chip);
    if (wiring.missing().size() > wiring.unknown().size()) {
      throw new RefusedException(
          "those digits have %d segments, and the chip can drive only %d"
              .formatted(wiring.missing().size(), wiring.unknown().size()));
    }
    guesser = new Guesser(wiring);
    search = new PinSearch(wiring);
    question = choose();
  }

  public List<DigitRow> rows() {
    return rows;
  }

  /** Returns the question to answer; empty once every pin is accounted for. */
  public Optional<Question> question() {
    return question;
  }

  /** Returns the number of answers so far. */
  public int answers() {
    return answers.size();
  }

  /** Returns the parts whose pins are known. */
  public Set<Part> found() {
    return wiring.found();
  }

  /** Returns the segments of digits whose pins are not. */
  public List<Part> missing() {
    return wiring.missing();
  }

  /**
   * Returns what can be retracted, the latest first. Pins ruled out in groups come last, as one.
   */
  public List<Observation> observations() {
    List<Observation> observations = new ArrayList<>();
    List<Pin> ruledOut = new ArrayList<>();
    for (Pin pin : wiring.known()) {
      if (askedAlone.contains(pin) || !wiring.partsOf(pin).isEmpty()) {
        observations.add(new Observation(Frame.of(pin), wiring.partsOf(pin)));
      } else {
        ruledOut.add(pin);
      }
    }
    Collections.reverse(observations);
    if (!ruledOut.isEmpty()) {
      observations.add(new Observation(Frame.of(ruledOut), Set.of()));
    }
    return observations;
  }

  /** Returns the number of pins that are not accounted for. */
  public int unknownPins() {
    return wiring.unknown().size();
  }

  /** Returns the panel so far, which is whole once there is no question and nothing is missing. */
  public Panel panel(String name) {
    return new PanelDraft(wiring).panel(name, rows);
  }

  /** Returns the wizard as it was before the last answer. */
  public Wizard undone() {
    Wizard earlier = new Wizard(rows, chip);
    answers.subList(0, Math.max(0, answers.size() - 1)).forEach(earlier::answer);
    return earlier;
  }

  /**
   * Takes the answer to the question.
   *
   * @throws RefusedException if it does not fit the question
   */
  public void answer(Answer answer) {
    if (answer instanceof Answer.Retract retract) {
      question = Optional.of(askAgain(retract.pins().pins()));
    } else {
      learn(question.orElseThrow(() -> new RefusedException("no question is left")), answer);
      question = choose();
    }
    answers.add(answer);
  }

  private void learn(Question asked, Answer answer) {
    boolean closing = asked instanceof Question.Any any && any.closing();
    if (asked instanceof Question.Confirm && !(answer instanceof Answer.Parts)) {
      takeConfirmation(requireNonNull(guess), answer instanceof Answer.Yes);
    } else if (answer instanceof Answer.No) {
      asked.lit().pins().forEach(pin -> wiring.assign(pin, Set.of()));
      search.sawDark(asked.lit());
      darkPinsConfirmed = closing;
    } else if (asked instanceof Question.Any && answer instanceof Answer.Yes) {
      asked.lit().pins().forEach(wiring::forget);
      search.sawSomethingAmong(asked.lit());
      darkPinsConfirmed = false;
    } else if (asked instanceof Question.Which which && answer instanceof Answer.Parts lit) {
      wiring.assign(which.pin(), lit.parts());
      search.sawParts(lit.parts());
    } else {
      throw new RefusedException(
          asked instanceof Question.Which ? "say which part is lit" : "answer yes or no");
    }
    if (asked instanceof Question.Which which) {
      askedAlone.add(which.pin());
    }
  }

  private Question askAgain(List<Pin> pins) {
    if (pins.isEmpty() || !wiring.known().containsAll(pins)) {
      throw new RefusedException("no answer has been given about those pins");
    }
    pins.forEach(wiring::forget);
    // A guess or a search under way may rest on the wrong answer.
    guess = null;
    picturesConfirmed = 0;
    search.dropCandidates();
    return Question.about(pins);
  }

  private void takeConfirmation(Guess tested, boolean pictureIsRight) {
    if (pictureIsRight && ++picturesConfirmed < tested.pictures().size()) {
      return;
    }
    if (pictureIsRight) {
      tested.parts().entrySet().stream()
          .filter(entry -> wiring.unknown().contains(entry.getKey()))
          .forEach(entry -> wiring.assign(entry.getKey(), Set.of(entry.getValue())));
      search.sawParts(tested.parts().values());
    } else {
      guesser.ruleOut(tested.pictures().get(picturesConfirmed));
    }
    guess = null;
    picturesConfirmed = 0;
  }

  private Optional<Question> choose() {
    if (wiring.unknown().isEmpty() && !wiring.missing().isEmpty() && !hasRechecked) {
      recheckDoubles();
    }
    if (wiring.unknown().isEmpty()) {
      return darkPinsConfirmed || wiring.dark().isEmpty()
          ? Optional.empty()
          : Optional.of(new Question.Any(Frame.of(wiring.dark()), true));
    }
    if (guess == null && !search.isNarrowing()) {
      for (Pin pin : guesser.doubtfulPins()) {
        if (doubted.add(pin)) {
          return Optional.of(askAgain(List.of(pin)));
        }
      }
      Optional<Pin> first = search.gapInFirstDigit().or(guesser::tieBreaker);
      if (first.isPresent()) {
        return Optional.of(new Question.Which(first.get()));
      }
      guess = guesser.guess().orElse(null);
    }
    return Optional.of(guess == null ? search.next() : confirmation(guess));
  }

  // A wrong click leaves one part with two pins and another with none: ask about both again.
  private void recheckDoubles() {
    hasRechecked = true;
    List.copyOf(wiring.found()).stream()
        .map(wiring::pinsOf)
        .filter(pins -> pins.size() > 1)
        .flatMap(List::stream)
        .distinct()
        .toList()
        .forEach(wiring::forget);
  }

  private Question confirmation(Guess tested) {
    Map<Pin, Part> picture = tested.pictures().get(picturesConfirmed);
    Set<Part> expected = new LinkedHashSet<>(picture.values());
    picture.keySet().forEach(pin -> expected.addAll(wiring.partsOf(pin)));
    return new Question.Confirm(
        Frame.of(picture.keySet()), expected, picturesConfirmed + 1, tested.pictures().size());
  }
}

package io.segmenta.web.wizard;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Panel;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One run of the wizard. Nothing goes into the panel that the user has not seen on the glass, and
 * no pin is left untried, so guesses change how many answers it takes and never the result.
 */
public final class Wizard {
  private final List<Row> rows;
  private final Abilities chip;
  private final List<Answer> answers = new ArrayList<>();
  private final Wiring wiring;
  private final Guesser guesser;
  private final Explorer explorer;
  private @Nullable Guess guess;
  private int picturesConfirmed;
  private boolean hasRechecked;
  private Optional<Question> question;

  /** Starts on a glass with these rows of digits, wired to this chip. */
  public Wizard(List<Row> rows, Abilities chip) {
    this.rows = List.copyOf(rows);
    this.chip = chip;
    wiring = new Wiring(rows, chip);
    if (wiring.missing().size() > wiring.open().size()) {
      throw new RefusedException(
          "those digits have %d segments, and the chip can drive only %d"
              .formatted(wiring.missing().size(), wiring.open().size()));
    }
    guesser = new Guesser(wiring);
    explorer = new Explorer(wiring);
    question = choose();
  }

  public List<Row> rows() {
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

  /** Returns the number of pins that are not accounted for. */
  public int openPins() {
    return wiring.open().size();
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
    Question asked = question.orElseThrow(() -> new RefusedException("no question is left"));
    if (asked instanceof Question.Confirm && !(answer instanceof Answer.Parts)) {
      judge(requireNonNull(guess), answer instanceof Answer.Yes);
    } else if (answer instanceof Answer.No) {
      asked.lit().pins().forEach(pin -> wiring.settle(pin, Set.of()));
      explorer.sawDark(asked.lit());
    } else if (asked instanceof Question.Any && answer instanceof Answer.Yes) {
      explorer.sawSomethingAmong(asked.lit());
    } else if (asked instanceof Question.Which which && answer instanceof Answer.Parts lit) {
      wiring.settle(which.pin(), lit.parts());
      explorer.sawParts(lit.parts());
    } else {
      throw new RefusedException(
          asked instanceof Question.Which ? "say which part is lit" : "answer yes or no");
    }
    answers.add(answer);
    question = choose();
  }

  private void judge(Guess tested, boolean pictureIsRight) {
    if (pictureIsRight && ++picturesConfirmed < tested.pictures().size()) {
      return;
    }
    if (pictureIsRight) {
      tested.parts().entrySet().stream()
          .filter(entry -> wiring.open().contains(entry.getKey()))
          .forEach(entry -> wiring.settle(entry.getKey(), Set.of(entry.getValue())));
      explorer.sawParts(tested.parts().values());
    } else {
      guesser.refute(tested.pictures().get(picturesConfirmed));
    }
    guess = null;
    picturesConfirmed = 0;
  }

  private Optional<Question> choose() {
    if (wiring.open().isEmpty() && !wiring.missing().isEmpty() && !hasRechecked) {
      recheckDoubles();
    }
    if (wiring.open().isEmpty()) {
      return Optional.empty();
    }
    if (guess == null && !explorer.isOnATrail()) {
      Optional<Pin> first = explorer.gapInFirstDigit().or(guesser::tieBreaker);
      if (first.isPresent()) {
        return Optional.of(new Question.Which(first.get()));
      }
      guess = guesser.guess().orElse(null);
    }
    return Optional.of(guess == null ? explorer.next() : confirmation(guess));
  }

  // A slip of the mouse leaves one part with two pins and another with none: ask about both again.
  private void recheckDoubles() {
    hasRechecked = true;
    List.copyOf(wiring.found()).stream()
        .map(wiring::pinsOf)
        .filter(pins -> pins.size() > 1)
        .flatMap(List::stream)
        .distinct()
        .toList()
        .forEach(wiring::reopen);
  }

  private Question confirmation(Guess tested) {
    Map<Pin, Part> picture = tested.pictures().get(picturesConfirmed);
    Set<Part> expected = new LinkedHashSet<>(picture.values());
    picture.keySet().forEach(pin -> expected.addAll(wiring.partsOf(pin)));
    return new Question.Confirm(
        Frame.of(picture.keySet()), expected, picturesConfirmed + 1, tested.pictures().size());
  }
}

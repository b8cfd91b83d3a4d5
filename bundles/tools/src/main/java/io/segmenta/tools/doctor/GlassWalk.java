package io.segmenta.tools.doctor;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Layout;
import io.segmenta.internal.inspection.Wiring;
import io.segmenta.support.json.Json;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Walks a running display through its test pictures, one chip at a time. */
final class GlassWalk {
  private enum Next {
    QUESTION,
    /** The other pictures could not be seen either. */
    CHIP,
    STOP
  }

  private final GatewayProbe gateway;
  private final Layout layout;
  private final Prompt prompt;
  private final Findings findings;
  private final Evidence evidence;

  GlassWalk(
      GatewayProbe gateway, Layout layout, Prompt prompt, Findings findings, Evidence evidence) {
    this.gateway = gateway;
    this.layout = layout;
    this.prompt = prompt;
    this.findings = findings;
    this.evidence = evidence;
  }

  /**
   * @throws RefusedException if none of its chips is online
   */
  void run(Wiring display) throws IOException {
    List<ChipAt> online = ChipAt.of(display).stream().filter(this::isOnline).toList();
    if (online.isEmpty()) {
      throw new RefusedException(Words.quote(display.display()) + " is offline: fix that first");
    }
    for (ChipAt chip : online) {
      if (walk(chip) == Next.STOP) {
        findings.note("glass", "the test was stopped before the last question");
        break;
      }
    }
    gateway.endPicture(display);
  }

  private boolean isOnline(ChipAt chip) {
    try {
      gateway.reach(chip);
      return true;
    } catch (IOException reportedAlready) {
      return false;
    }
  }

  private Next walk(ChipAt chip) throws IOException {
    int chips = chip.wiring().chips().size();
    String which = chips == 1 ? "" : "chip %d of %d, ".formatted(chip.position() + 1, chips);
    findings.note("glass", "look at %s: %s%s".formatted(chip.display(), which, chip));
    if (chip.description().panel().isEmpty()) {
      findings.note("glass", "it has no panel, so its digits are not tried: map it in the wizard");
    }
    for (Question question : Question.about(chip, layout)) {
      Next next = ask(chip, question);
      if (next != Next.QUESTION) {
        return next;
      }
    }
    return chip.scansKeys() && chip.notes().needs(Evidence.Test.HELD_KEY)
        ? askToHoldKey(chip)
        : Next.CHIP;
  }

  private Next ask(ChipAt chip, Question question) throws IOException {
    List<String> answers = new ArrayList<>(List.of("yes"));
    question.symptoms().forEach(symptom -> answers.add("no, " + symptom.words()));
    Optional<Integer> answer =
        prompt.choose(
            "Do you see that " + question.expected() + "?",
            answers,
            step -> gateway.show(chip, question.pictures().get(step % question.pictures().size())));
    gateway.collectTrace("%s of %s".formatted(question.test().title(), chip));
    if (answer.isEmpty()) {
      return Next.STOP;
    }
    if (answer.get() == 0) {
      findings.ok("glass", question.expected());
      evidence.passed(chip, question.test());
      return Next.QUESTION;
    }
    Symptom symptom = question.symptoms().get(answer.get() - 1);
    findings.fault(
        "glass", question.test().title() + ": " + symptom.words(), chip.notes().causes(symptom));
    evidence.failed(chip, question.test(), symptom.words());
    return symptom == Symptom.BLANK || symptom == Symptom.ALL_DARK ? Next.CHIP : Next.QUESTION;
  }

  private Next askToHoldKey(ChipAt chip) throws IOException {
    Optional<Integer> answer =
        prompt.choose(
            "Hold one of its keys down for two seconds, and let go. This also triggers the key's usual action.",
            List.of("done", "skip this"),
            step -> gateway.show(chip, Json.object("test", "all-off")));
    List<String> trace = gateway.collectTrace("A held key of " + chip);
    if (answer.equals(Optional.of(0))) {
      evidence.keyWasHeld(chip, trace);
    }
    return answer.isEmpty() ? Next.STOP : Next.CHIP;
  }
}

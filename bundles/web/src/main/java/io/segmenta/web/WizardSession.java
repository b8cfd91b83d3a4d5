package io.segmenta.web;

import io.segmenta.api.display.Display;
import io.segmenta.api.driver.Abilities;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Panel;
import io.segmenta.internal.display.DisplayChip;
import io.segmenta.support.json.Json;
import io.segmenta.web.wizard.Answer;
import io.segmenta.web.wizard.DigitRow;
import io.segmenta.web.wizard.Part;
import io.segmenta.web.wizard.Question;
import io.segmenta.web.wizard.Renaming;
import io.segmenta.web.wizard.Wizard;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The mapping of one chip's panel: first questions or a pin table, then test patterns. */
final class WizardSession {
  private final ChipPosition position;
  private final DisplayChip mapped;
  private final Abilities chip;
  private final GlassLease lease;
  private final List<Renaming> renamings = new ArrayList<>();
  private @Nullable Wizard wizard;
  private @Nullable Panel imported;
  private int pattern;
  // Tells the page when its answers are gone, as after a restart.
  private final int id = ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE / 2);
  // Names the question, so that a page cannot answer one that it never saw, even after a restart.
  private int turn = id;

  /**
   * @param mapped a chip that has a driver
   */
  WizardSession(ChipPosition position, DisplayChip mapped, GlassLease lease) {
    this.position = position;
    this.mapped = mapped;
    this.lease = lease;
    chip = mapped.description().abilities().orElseThrow();
  }

  ChipPosition position() {
    return position;
  }

  GlassLease lease() {
    return lease;
  }

  boolean isFor(Display display, DisplayChip other) {
    return lease.isOf(display)
        && mapped.firstSeg() == other.firstSeg()
        && other.description().abilities().map(Abilities::pins).equals(Optional.of(chip.pins()));
  }

  synchronized void start(List<DigitRow> rows) {
    Wizard started = new Wizard(rows, chip);
    reset();
    wizard = started;
  }

  synchronized void adopt(Panel panel) {
    List<Pin> lacking = panel.pins().without(chip.pins()).pins();
    if (!lacking.isEmpty()) {
      throw new RefusedException(
          "the table needs SEG %d on COM %d, which the %s lacks"
              .formatted(lacking.get(0).seg(), lacking.get(0).com(), mapped.description().chip()));
    }
    reset();
    imported = panel;
  }

  synchronized void answer(int toTurn, Function<List<DigitRow>, Answer> answer) {
    Wizard asking = wizardAt(toTurn);
    asking.answer(answer.apply(asking.rows()));
    pattern = 0;
    turn++;
  }

  synchronized void undo(int atTurn) {
    wizard = wizardAt(atTurn).undone();
    pattern = 0;
    turn++;
  }

  synchronized void rename(Renaming renaming) {
    renamings.add(renaming);
  }

  synchronized void choosePattern(int index) {
    pattern = index;
  }

  synchronized void reset() {
    wizard = null;
    imported = null;
    renamings.clear();
    pattern = 0;
    turn++;
  }

  void pause() {
    lease.release();
  }

  /** Returns the panel, once it is whole. */
  synchronized Optional<Panel> panel() {
    Optional<Panel> panel = Optional.ofNullable(imported);
    if (wizard != null && wizard.question().isEmpty() && wizard.missing().isEmpty()) {
      panel = Optional.of(wizard.panel("The glass of " + position.display()));
    }
    for (Renaming renaming : renamings) {
      panel = panel.map(renaming::applyTo);
    }
    return panel;
  }

  /** Puts the present step on the glass, and returns it for the page. */
  synchronized Map<String, Object> show(PageServices services, PanelCheck check) {
    Map<String, Object> json = Json.object("stage", "start", "session", id, "turn", turn);
    Frame lit = chip.pins();
    if (wizard != null) {
      json.putAll(progress(wizard));
      lit = wizard.question().map(Question::lit).orElse(chip.pins());
    } else if (imported == null) {
      json.put("fields", check.configuredFields(position));
    }
    Panel panel = panel().orElse(null);
    if (panel != null) {
      Map<String, Frame> patterns = TestPatterns.of(panel, chip.pins(), services.layout());
      String file = check.fileFor(position, panel);
      List<PanelCheck.Conflict> conflicts = check.onChip(position, file);
      lit = List.copyOf(patterns.values()).get(pattern % patterns.size());
      json.putAll(
          Json.object(
              "stage",
              "trial",
              "panel",
              GlassJson.of(panel),
              "file",
              file,
              "name",
              check.proposedName(position),
              "conflicts",
              conflicts.stream().map(PanelCheck.Conflict::json).distinct().toList(),
              "patterns",
              patterns.keySet(),
              "pattern",
              pattern % patterns.size()));
    }
    json.put("lit", GlassJson.of(lit));
    lease.light(lit.shifted(mapped.firstSeg()));
    return json;
  }

  private Wizard wizardAt(int expected) {
    if (wizard == null || expected != turn) {
      throw new HttpError(409, "that question has been answered already");
    }
    return wizard;
  }

  private Map<String, Object> progress(Wizard asking) {
    return Json.object(
        "stage", asking.question().isPresent() ? "question" : "incomplete",
        "panel", GlassJson.of(asking.panel("")),
        "question", asking.question().map(WizardSession::question),
        "answers", asking.answers(),
        "observations", asking.observations().stream().map(WizardSession::observation).toList(),
        "progress", 1 - (double) asking.unknownPins() / chip.pins().pins().size(),
        "missing", asking.missing().stream().map(Part::id).toList());
  }

  private static Map<String, Object> question(Question question) {
    if (question instanceof Question.Confirm confirm) {
      return Json.object(
          "kind", "confirm",
          "expected", confirm.expected().stream().map(Part::id).toList(),
          "number", confirm.number(),
          "of", confirm.of());
    }
    return question instanceof Question.Any any
        ? Json.object("kind", "any", "closing", any.closing())
        : Json.object("kind", "which");
  }

  private static Map<String, Object> observation(Wizard.Observation seen) {
    return Json.object(
        "pins", GlassJson.of(seen.pins()), "parts", seen.parts().stream().map(Part::id).toList());
  }
}

package io.segmenta.core.plan;

import io.segmenta.api.gateway.Finding;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.layout.Panel;
import io.segmenta.core.content.Content;
import io.segmenta.core.plugin.Route;
import io.segmenta.core.settings.DisplaySettings;
import io.segmenta.support.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How one display would run. What could not be worked out is empty, and a finding says why.
 *
 * @param chips from the left
 * @param panel the chips' panels joined; {@link Content#NO_PANEL} if none has one
 * @param buttonLines the way to the machine's GPIO lines, for buttons
 * @param chipKeys for each chip, its numbers of the keys that it scans
 * @param obstacles those that are not of one chip
 */
public record Plan(
    DisplaySettings settings,
    List<ChipPlan> chips,
    Optional<Panel> panel,
    Optional<Route> buttonLines,
    List<Map<String, Integer>> chipKeys,
    Obstacles obstacles) {

  public static final int MOST_SEGS = Pin.MAX + 1;

  /** Returns how many SEG numbers its chips take. */
  public int segs() {
    return chips.stream().mapToInt(ChipPlan::segs).sum();
  }

  public List<Finding> findings() {
    return Stream.concat(chips.stream().map(ChipPlan::obstacles), Stream.of(obstacles))
        .flatMap(it -> it.findings().stream())
        .toList();
  }

  /** Returns what keeps a chip from running, as one of the display's problems. */
  public Optional<HealthProblem> problem(int chip) {
    return chips.get(chip).obstacles().problem().map(it -> about(chip, it)).or(obstacles::problem);
  }

  /** Tells whether a chip must be left alone, since its settings or the display's are faulty. */
  public boolean isFaulty(int chip) {
    return chips.get(chip).obstacles().hasFault() || obstacles.hasFault();
  }

  /** Returns a chip's problem as one of the display's. */
  public HealthProblem about(int chip, HealthProblem problem) {
    return problem.withMessage(about(chip, problem.message()));
  }

  /** Names the chip before a message about it, where the display has several. */
  public String about(int chip, String message) {
    return chips.size() == 1 ? message : "chip " + (chip + 1) + ": " + message;
  }

  /** Returns the faults that do not keep the display from running. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < chips.size(); i++) {
      for (String warning : chips.get(i).warnings()) {
        warnings.add(about(i, warning));
      }
    }
    whyNoButtons().ifPresent(warnings::add);
    return warnings;
  }

  /** Returns the warning for buttons that lack their transport. */
  public Optional<String> whyNoButtons() {
    return !settings.wiredButtons().isEmpty() && buttonLines.isEmpty() && findings().isEmpty()
        ? Optional.of("its buttons cannot be read: they need the bundle transport-gpio")
        : Optional.empty();
  }

  public List<Route> routes() {
    return chips.stream().flatMap(chip -> chip.route().stream()).toList();
  }

  /** Returns this plan as it is, or with no routes if it names a line or an address twice. */
  Plan withoutOwnClashes() {
    List<Finding> clashes = new ArrayList<>(LineUse.repeated(lines()));
    for (int i = 0; i < chips.size() && clashes.isEmpty(); i++) {
      for (int earlier = 0; earlier < i; earlier++) {
        collision(chips.get(i), "chip " + (earlier + 1), chips.get(earlier))
            .ifPresent(clashes::add);
      }
    }
    return without(clashes);
  }

  /** Returns this plan as it is, or with no routes if it wants what another display's plan has. */
  Plan withoutClashesWith(Plan other) {
    List<LineUse> taken = other.realLines();
    List<Finding> clashes =
        realLines().stream().flatMap(use -> use.clashWith(taken).stream()).toList();
    if (!clashes.isEmpty()) {
      return without(clashes);
    }
    String owner = "display " + Words.quote(other.settings.id());
    return without(
        chips.stream()
            .flatMap(own -> other.chips.stream().flatMap(it -> collision(own, owner, it).stream()))
            .toList());
  }

  /** Returns every GPIO line that its settings name. */
  List<LineUse> lines() {
    return Stream.concat(
            chips.stream().flatMap(it -> LineUse.of(settings.id(), it.settings(), it.encoder())),
            LineUse.ofButtons(settings))
        .toList();
  }

  /** Returns the lines of the machine that it takes. */
  List<LineUse> realLines() {
    Stream<LineUse> ofChips =
        chips.stream()
            .filter(it -> it.route().isPresent() || it.singleLines().isPresent())
            .filter(it -> !it.settings().hardware().isSimulated())
            .flatMap(it -> LineUse.of(settings.id(), it.settings(), it.encoder()));
    boolean takesButtons =
        !settings.wiredButtons().isEmpty() && (buttonLines.isPresent() || !routes().isEmpty());
    return Stream.concat(ofChips, takesButtons ? LineUse.ofButtons(settings) : Stream.empty())
        .toList();
  }

  private Plan without(List<Finding> clashes) {
    return clashes.isEmpty()
        ? this
        : new Plan(
            settings,
            chips.stream().map(ChipPlan::withoutRoutes).toList(),
            panel,
            Optional.empty(),
            chipKeys,
            obstacles.and(clashes));
  }

  private Optional<Finding> collision(ChipPlan own, String owner, ChipPlan other) {
    if (own.route().isEmpty() || other.route().filter(own.route().get()::collidesWith).isEmpty()) {
      return Optional.empty();
    }
    Route taken = other.route().get();
    String cause =
        own.route().get().leadsToSamePlace(taken)
            ? "%s is already at %s"
            : "%s at %s would answer together with this chip: give each a channel of a multiplexer";
    Findings findings = new Findings(settings.id(), own.settings().path());
    findings.setting(cause.formatted(owner, taken.endpoint()), "bus");
    return Optional.of(findings.list().get(0));
  }
}

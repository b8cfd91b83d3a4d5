package io.segmenta.core.plan;

import io.segmenta.api.gateway.Finding;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Panels;
import io.segmenta.api.transport.BusName;
import io.segmenta.core.content.Content;
import io.segmenta.core.plugin.Drivers;
import io.segmenta.core.plugin.Route;
import io.segmenta.core.plugin.Transports;
import io.segmenta.core.settings.ChipSettings;
import io.segmenta.core.settings.DisplaySettings;
import io.segmenta.core.settings.SettingsReader;
import io.segmenta.core.value.definition.NamedValues;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Works out plans from the plug-ins that are installed now. It touches no bus and sets no driver
 * aside, so planning a draft changes nothing. For one thread.
 */
public final class Planner {
  private final PanelLoader panelLoader = new PanelLoader();
  private final ChipPlanner chipPlanner;

  public Planner(Drivers drivers, Transports transports) {
    chipPlanner = new ChipPlanner(drivers, transports, panelLoader);
  }

  public void usePanels(@Nullable Panels panels) {
    panelLoader.use(panels);
  }

  /** Plans a display, given the plan that it runs by, if any. */
  public Plan plan(DisplaySettings settings, Optional<Plan> before) {
    List<ChipPlan> earlier = before.map(Plan::chips).orElse(List.of());
    List<ChipPlan> chips = new ArrayList<>();
    int segs = 0;
    for (ChipSettings chip : settings.chips()) {
      Optional<ChipPlan> running = earlier.stream().skip(chips.size()).findFirst();
      ChipPlan planned = chipPlanner.plan(settings.id(), chip, segs, running);
      chips.add(planned);
      segs += planned.segs();
    }

    Findings findings = new Findings(settings.id());
    if (segs > Plan.MOST_SEGS) {
      findings.setting(
          "these chips have %d SEG lines in all, and a display may have %d"
              .formatted(segs, Plan.MOST_SEGS),
          "chips");
    }
    Optional<Panel> panel = JoinedPanel.of(chips);
    // A chip that is yet to be mapped may have any part.
    Optional<Panel> whole =
        panel.filter(
            it ->
                chips.stream()
                    .noneMatch(chip -> chip.panel().equals(Optional.of(Content.NO_PANEL))));
    whole.ifPresent(it -> new PanelCheck(it, findings).checkEntries(settings));
    KeyCheck keys = new KeyCheck(settings, findings);
    keys.checkActions(whole);
    List<Map<String, Integer>> chipKeys = chipKeys(settings, chips, keys);
    Optional<Route> buttonLines =
        settings.wiredButtons().isEmpty()
            ? Optional.empty()
            : chipPlanner.singleLines(
                settings.gpioChip(),
                before
                    .filter(it -> it.settings().gpioChip().equals(settings.gpioChip()))
                    .flatMap(Plan::buttonLines));
    return new Plan(
            settings, List.copyOf(chips), panel, buttonLines, chipKeys, findings.obstacles())
        .withoutOwnClashes();
  }

  /** Returns everything that is wrong with these configurations, alone or together. */
  public List<Finding> check(NamedValues values, List<Map<String, Object>> displays) {
    List<Finding> findings = new ArrayList<>();
    values
        .faults()
        .forEach(
            it -> findings.add(new Finding("", Finding.Kind.SETTING, it.path(), 0, it.cause())));
    Set<String> names = values.nameSet();
    List<Plan> taken = new ArrayList<>();
    for (Map<String, Object> properties : displays) {
      SettingsReader.Result read = SettingsReader.read(properties);
      findings.addAll(read.findings());
      read.settings()
          .ifPresent(
              it ->
                  it.content()
                      .checkInputs(
                          names,
                          (path, cause) ->
                              findings.add(
                                  new Finding(it.id(), Finding.Kind.SETTING, path, 0, cause))));
      read.settings()
          .ifPresent(it -> findings.addAll(claim(plan(it, Optional.empty()), taken).findings()));
    }
    return findings;
  }

  /** Returns the faults of one display that would not keep it from running. */
  public List<String> warnings(Map<String, Object> display, Collection<Map<String, Object>> all) {
    Optional<DisplaySettings> settings = SettingsReader.read(display).settings();
    if (settings.isEmpty()) {
      return List.of();
    }
    Plan plan = plan(settings.get(), Optional.empty());
    List<String> warnings = new ArrayList<>(plan.warnings());
    List<LineUse> lines = plan.realLines();
    if (!lines.isEmpty()) {
      List<BusName> buses =
          all.stream()
              .flatMap(other -> SettingsReader.read(other).settings().stream())
              .flatMap(other -> other.chips().stream())
              .map(chip -> chip.hardware().bus())
              .toList();
      lines.forEach(line -> line.clashOnRaspberryPi(buses).ifPresent(warnings::add));
    }
    return warnings;
  }

  /** Adds a plan to the taken ones, and returns it. One that clashes with them loses its routes. */
  public static Plan claim(Plan plan, List<Plan> taken) {
    Plan granted = plan;
    for (Plan other : taken) {
      granted = granted.withoutClashesWith(other);
    }
    taken.add(granted);
    return granted;
  }

  private List<Map<String, Integer>> chipKeys(
      DisplaySettings settings, List<ChipPlan> chips, KeyCheck keys) {
    List<Map<String, Integer>> ofPanels =
        settings.chipKeys().isEmpty()
            ? List.of()
            : settings.chips().stream()
                .flatMap(it -> panelLoader.keys(it.panel()).stream())
                .toList();
    return ofPanels.size() == chips.size()
        ? keys.numbers(chips, ofPanels)
        : Collections.nCopies(chips.size(), Map.of());
  }
}

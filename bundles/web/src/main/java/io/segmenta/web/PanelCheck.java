package io.segmenta.web;

import io.segmenta.api.gateway.Finding;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.layout.Icon;
import io.segmenta.api.layout.Panel;
import io.segmenta.support.json.Json;
import io.segmenta.support.keys.ChipProperties;
import io.segmenta.support.keys.DisplayKeys;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/** Tries a panel against the running configuration, by the same check that will later load it. */
final class PanelCheck {
  private static final String DISPLAYS = "(service.factoryPid=io.segmenta.display)";
  private static final List<String> SECTIONS = List.of("fields", "icons", "bars");
  // Checking against an almost empty panel lists every part that the configuration uses.
  private static final Panel BARE =
      new Panel(
          "bare",
          Map.of(),
          Map.of("unnamed", new Icon(Frame.of(new Pin(0, 0)), Optional.empty())),
          Map.of(),
          Map.of());

  /** One reason why the configuration would reject a panel. */
  record Conflict(Finding finding) {
    /** Returns the section and the name of the part that the panel lacks, if that is the reason. */
    List<String> lackingPart() {
      List<String> path = finding.path();
      List<String> end = path.subList(Math.max(0, path.size() - 2), path.size());
      return end.size() == 2 && SECTIONS.contains(end.get(0)) ? end : List.of();
    }

    Map<String, Object> json() {
      List<String> part = lackingPart();
      return part.isEmpty()
          ? Json.object("cause", finding.cause())
          : Json.object("section", part.get(0), "name", part.get(1));
    }
  }

  private final PageServices services;
  private final ConfigurationAdmin admin;

  PanelCheck(PageServices services, ConfigurationAdmin admin) {
    this.services = services;
    this.admin = admin;
  }

  /** Returns the names of the fields that a display's configuration uses. */
  List<String> configuredFields(ChipPosition chip) {
    return onChip(chip, services.panels().write(BARE)).stream()
        .map(Conflict::lackingPart)
        .filter(part -> part.indexOf("fields") == 0)
        .map(part -> part.get(1))
        .distinct()
        .toList();
  }

  /** Returns a new panel's file, with the keys that the chip's present panel names. */
  String fileFor(ChipPosition chip, Panel panel) {
    String keys =
        Stream.ofNullable(chips().get(chip))
            .flatMap(properties -> presentPanel(properties).stream())
            .flatMap(text -> services.panels().keys(text).entrySet().stream())
            .map(key -> "  " + Json.write(key.getKey()) + ": " + key.getValue() + "\n")
            .collect(Collectors.joining());
    return services.panels().write(panel) + (keys.isEmpty() ? "" : "keys:\n" + keys);
  }

  /** Returns what would be wrong if one chip had this panel file. */
  List<Conflict> onChip(ChipPosition chip, String panel) {
    return conflicts((position, properties) -> position.equals(chip), panel);
  }

  /** Returns what would be wrong with any display if the panel were saved under this name. */
  List<Conflict> savedAs(String name, String panel) {
    return conflicts((position, chip) -> name.equalsIgnoreCase(panelName(chip)), panel);
  }

  /** Returns the name of the chip's panel if that is a file of its own, and else the chip's id. */
  String proposedName(ChipPosition position) {
    Map<String, Object> chip = chips().getOrDefault(position, Map.of("id", position.display()));
    String present = panelName(chip);
    boolean isItsOwn =
        services.panels().shipped(present).isEmpty() && othersUsing(present, position).isEmpty();
    return isItsOwn ? present : String.valueOf(chip.get("id"));
  }

  /** Returns the ids of the other displays and chips that use the panel of this name. */
  List<String> othersUsing(String name, ChipPosition position) {
    return chips().entrySet().stream()
        .filter(chip -> !chip.getKey().equals(position))
        .map(Map.Entry::getValue)
        .filter(chip -> name.equalsIgnoreCase(panelName(chip)))
        .map(chip -> String.valueOf(chip.get("id")))
        .sorted()
        .toList();
  }

  private static String panelName(Map<String, Object> chip) {
    return String.valueOf(chip.getOrDefault("panel", chip.get("id")));
  }

  private Map<ChipPosition, Map<String, Object>> chips() {
    Map<ChipPosition, Map<String, Object>> all = new HashMap<>();
    for (Map<String, Object> display : displays().toList()) {
      List<Map<String, Object>> chips = ChipProperties.of(display);
      for (int i = 0; i < chips.size(); i++) {
        all.put(new ChipPosition(String.valueOf(display.get("id")), i), chips.get(i));
      }
    }
    return all;
  }

  private List<Conflict> conflicts(
      BiPredicate<ChipPosition, Map<String, Object>> usesIt, String panel) {
    List<Map<String, Object>> displays = new ArrayList<>();
    List<Map<String, Object>> changed = new ArrayList<>();
    for (Map<String, Object> display : displays().toList()) {
      Map<String, Object> properties = display;
      List<Map<String, Object>> chips = ChipProperties.of(display);
      for (int i = 0; i < chips.size(); i++) {
        if (usesIt.test(new ChipPosition(String.valueOf(display.get("id")), i), chips.get(i))) {
          properties = ChipProperties.with(properties, i, DisplayKeys.PANEL_TEXT, panel);
        }
      }
      if (!properties.equals(display)) {
        displays.add(display);
        changed.add(properties);
      }
    }
    List<Finding> before = services.checker().check(displays);
    return services.checker().check(changed).stream()
        .filter(finding -> !before.contains(finding))
        .map(Conflict::new)
        .toList();
  }

  private Optional<String> presentPanel(Map<String, Object> properties) {
    return Optional.ofNullable(properties.get("panel-text"))
        .map(String::valueOf)
        .or(() -> services.panels().shipped(String.valueOf(properties.get("panel"))));
  }

  private Stream<Map<String, Object>> displays() {
    try {
      return Stream.ofNullable(admin.listConfigurations(DISPLAYS))
          .flatMap(Stream::of)
          .map(Configuration::getProperties)
          .map(FrameworkUtil::asMap);
    } catch (IOException | InvalidSyntaxException e) {
      throw new HttpError(503, "cannot read the configuration: " + Words.cause(e));
    }
  }
}

package io.segmenta.web;

import io.segmenta.api.gateway.Finding;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.layout.Icon;
import io.segmenta.api.layout.Panel;
import io.segmenta.support.json.Json;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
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
  // Against a panel with next to nothing, the check lists all that the configuration names.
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
  List<String> configuredFields(String display) {
    return onDisplay(display, services.panels().write(BARE)).stream()
        .map(Conflict::lackingPart)
        .filter(part -> part.indexOf("fields") == 0)
        .map(part -> part.get(1))
        .distinct()
        .toList();
  }

  /** Returns a new panel's file, with the keys that the display's present panel names. */
  String fileFor(String display, Panel panel) {
    String keys =
        displays()
            .filter(properties -> display.equals(properties.get("id")))
            .flatMap(properties -> presentPanel(properties).stream())
            .flatMap(text -> services.panels().keys(text).entrySet().stream())
            .map(key -> "  " + Json.write(key.getKey()) + ": " + key.getValue() + "\n")
            .collect(Collectors.joining());
    return services.panels().write(panel) + (keys.isEmpty() ? "" : "keys:\n" + keys);
  }

  /** Returns what would be wrong if one display had this panel file. */
  List<Conflict> onDisplay(String display, String panel) {
    return conflicts(properties -> display.equals(properties.get("id")), panel);
  }

  /** Returns what would be wrong with any display if the panel were saved under this name. */
  List<Conflict> savedAs(String name, String panel) {
    return conflicts(
        properties ->
            name.equalsIgnoreCase(
                String.valueOf(properties.getOrDefault("panel", properties.get("id")))),
        panel);
  }

  private List<Conflict> conflicts(Predicate<Map<String, Object>> usesIt, String panel) {
    List<Map<String, Object>> displays = displays().filter(usesIt).toList();
    List<Finding> before = services.checker().check(displays);
    List<Map<String, Object>> changed = new ArrayList<>();
    for (Map<String, Object> display : displays) {
      Map<String, Object> properties = new HashMap<>(display);
      properties.put("panel-text", panel);
      changed.add(properties);
    }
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

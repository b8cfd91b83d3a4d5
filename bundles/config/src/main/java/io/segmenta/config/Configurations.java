package io.segmenta.config;

import io.segmenta.support.json.Json;
import io.segmenta.support.keys.ChipProperties;
import java.io.IOException;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/** The properties of everything that one file configures. Displays go by their ids. */
record Configurations(
    Map<String, Map<String, Object>> displays,
    Map<String, Object> core,
    Map<String, Object> mqtt,
    Optional<Map<String, Object>> web,
    Optional<Map<String, Object>> updates) {

  private static final String DISPLAY_PID = "io.segmenta.display";
  private static final String DISPLAYS = "(service.factoryPid=" + DISPLAY_PID + ")";
  private static final String ANY_BUNDLE = "?";

  /** Returns the {@code values} section as JSON. */
  String values() {
    return String.valueOf(core.get("values"));
  }

  /** Returns the properties of the displays that Configuration Admin holds. */
  static Map<String, Map<String, Object>> displaysIn(ConfigurationAdmin admin) throws IOException {
    return list(admin, DISPLAYS).stream()
        .collect(
            Collectors.toMap(
                Configurations::idOf, display -> FrameworkUtil.asMap(display.getProperties())));
  }

  /** Writes these to Configuration Admin, and leaves unchanged ones alone. */
  void applyTo(ConfigurationAdmin admin) throws IOException {
    // Before any display, since a multiplexer must know of all the others when it opens a channel.
    String buses =
        displays.values().stream()
            .flatMap(display -> ChipProperties.of(display).stream())
            .map(chip -> String.valueOf(chip.get("bus")))
            .collect(Collectors.joining(","));
    admin
        .getConfiguration("io.segmenta.buses", ANY_BUNDLE)
        .updateIfDifferent(dictionary(Map.of("names", buses)));
    applyValues(admin.getConfiguration("io.segmenta.core", ANY_BUNDLE));
    // Removals come first, since a new display may take the same place on the bus.
    for (Configuration old : list(admin, DISPLAYS)) {
      if (!displays.containsKey(idOf(old))) {
        old.delete();
      }
    }
    for (Map.Entry<String, Map<String, Object>> display : displays.entrySet()) {
      admin
          .getFactoryConfiguration(DISPLAY_PID, display.getKey(), ANY_BUNDLE)
          .updateIfDifferent(dictionary(display.getValue()));
    }
    admin.getConfiguration("io.segmenta.mqtt", ANY_BUNDLE).updateIfDifferent(dictionary(mqtt));
    applyOrDelete(admin, "io.segmenta.web", web);
    applyOrDelete(admin, "io.segmenta.updates", updates);
  }

  // Configuration Admin delivers updates one by one. Changed values carry the displays with them,
  // so that the core can apply both at once.
  private void applyValues(Configuration target) throws IOException {
    Dictionary<String, Object> before = target.getProperties();
    Map<String, Object> properties = new HashMap<>(core);
    if (before != null && !values().equals(String.valueOf(before.get("values")))) {
      properties.put("displays", Json.write(displays));
    }
    target.updateIfDifferent(dictionary(properties));
  }

  private static void applyOrDelete(
      ConfigurationAdmin admin, String pid, Optional<Map<String, Object>> section)
      throws IOException {
    if (section.isPresent()) {
      admin.getConfiguration(pid, ANY_BUNDLE).updateIfDifferent(dictionary(section.get()));
    } else {
      for (Configuration old : list(admin, "(service.pid=" + pid + ")")) {
        old.delete();
      }
    }
  }

  private static String idOf(Configuration display) {
    return display.getPid().substring(DISPLAY_PID.length() + 1);
  }

  private static List<Configuration> list(ConfigurationAdmin admin, String filter)
      throws IOException {
    try {
      Configuration[] found = admin.listConfigurations(filter);
      return found == null ? List.of() : List.of(found);
    } catch (InvalidSyntaxException e) {
      throw new AssertionError(e);
    }
  }

  private static Dictionary<String, Object> dictionary(Map<String, Object> properties) {
    return FrameworkUtil.asDictionary(properties);
  }

  @Override
  public String toString() {
    // Not the properties, which hold a password.
    return "configurations of " + displays.keySet();
  }
}

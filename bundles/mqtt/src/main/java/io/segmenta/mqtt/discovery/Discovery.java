package io.segmenta.mqtt.discovery;

import io.segmenta.api.display.Description;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.api.layout.Panel;
import io.segmenta.mqtt.common.Fingerprint;
import io.segmenta.mqtt.common.GatewayTopics;
import io.segmenta.support.json.Json;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Describes a display as a Home Assistant device. */
final class Discovery {
  /** Home Assistant refuses a longer state. */
  private static final int MAX_STATE = 255;

  /** A select reads {@code none} as unknown, so a page of that name is offered with this added. */
  private static final String PAGE_SUFFIX = " (page)";

  private static final List<String> PRESSES = List.of("press", "hold");

  private final GatewayTopics topics;
  private final String display;
  private final String model;
  private final String deviceId;
  private final Map<String, Map<String, Object>> entities = new LinkedHashMap<>();

  Discovery(GatewayTopics topics, String display, Description description, List<String> keys) {
    this(topics, display, description.chip().toUpperCase(Locale.ROOT));
    description.panel().ifPresent(this::addParts);
    addControls(description);
    keys.forEach(this::addKey);
    addDiagnostics();
  }

  private Discovery(GatewayTopics topics, String display, String model) {
    this.topics = topics;
    this.display = display;
    this.model = model;
    deviceId = deviceId(topics.base(), display);
  }

  /** Returns a device with no entities, for a display that has left the configuration. */
  static Discovery ofRemoved(GatewayTopics topics, String display) {
    return new Discovery(topics, display, "removed");
  }

  /** Returns an id such as {@code segmenta_hall_meter} that no other base and display share. */
  static String deviceId(String base, String display) {
    return id(base + "/" + display, "[A-Za-z0-9/-]+");
  }

  /** Returns the id of the gateway's own device. No display's id can hold its plus sign. */
  static String gatewayId(String base) {
    return id(base + "/gateway+", "");
  }

  /** Returns each entity's platform, by its key. */
  Map<String, String> platforms() {
    Map<String, String> platforms = new LinkedHashMap<>();
    entities.forEach((key, entity) -> platforms.put(key, String.valueOf(entity.get("platform"))));
    return platforms;
  }

  String payload(String version) {
    return payloadOf(entities, version);
  }

  /** Returns the message that removes entities, whose platforms are given by their keys. */
  String payloadRemoving(String version, Map<String, String> removed) {
    Map<String, Map<String, Object>> components = new LinkedHashMap<>(entities);
    removed.forEach((key, platform) -> components.put(key, Json.object("platform", platform)));
    return payloadOf(components, version);
  }

  /** Returns the message with removed entities added back, each in its smallest valid form. */
  String payloadWithPlaceholders(String version, Map<String, String> removed) {
    Map<String, Map<String, Object>> components = new LinkedHashMap<>(entities);
    removed.forEach((key, platform) -> components.put(key, placeholder(key, platform)));
    return payloadOf(components, version);
  }

  private Map<String, Object> placeholder(String key, String platform) {
    Map<String, Object> entity = newEntity(platform, deviceId + "_" + key, key);
    switch (platform) {
      case "sensor" -> entity.put("value_template", "{{ None }}");
      case "event" ->
          entity.putAll(Json.object("state_topic", unusedTopic(), "event_types", PRESSES));
      case "notify" -> entity.put("command_topic", unusedTopic());
      default ->
          entity.putAll(Json.object("command_topic", unusedTopic(), "state_topic", unusedTopic()));
    }
    if (platform.equals("select")) {
      entity.put("options", List.of("removed"));
    }
    return entity;
  }

  private String unusedTopic() {
    return topics.of(display, "removed");
  }

  private String payloadOf(Map<String, Map<String, Object>> components, String version) {
    return Json.write(
        Json.object(
            "device",
                Json.object("identifiers", List.of(deviceId), "name", display, "model", model),
            "origin", Json.object("name", "Segmenta", "sw_version", version),
            "availability",
                List.of(
                    Json.object("topic", topics.status()),
                    Json.object("topic", topics.of(display, "availability"))),
            "availability_mode", "all",
            "state_topic", topics.of(display, "state"),
            "qos", 1,
            "components", components));
  }

  private void addParts(Panel panel) {
    for (String field : panel.fields().keySet()) {
      control("text", "field/" + field, field, ofField(field, "value", "''"));
      diagnostic("shown/" + field, field + " shown", ofField(field, "shown", "None"))
          .put("enabled_by_default", false);
    }
    for (String icon : panel.icons().keySet()) {
      control("switch", "icon/" + icon, icon, onOff(value("icons", icon)));
    }
    for (String bar : panel.bars().keySet()) {
      percent("bar/" + bar, bar, value("bars", bar));
    }
    entity("notify", "notify", "Notification").put("command_topic", topics.of(display, "notify"));
  }

  private void addControls(Description description) {
    control("switch", "power", "Power", onOff(value("power")));
    control("select", "blink", "Blink", value("blink"))
        .put("options", Stream.of(Blink.values()).map(Blink::word).toList());
    if (!description.pages().isEmpty()) {
      addPages(description.pages());
    }
    if (description.abilities().filter(chip -> chip.contrastLevels() > 0).isPresent()) {
      // While none is set, null renders as None, which is how Home Assistant writes "unknown".
      percent("contrast", "Contrast", value("contrast"));
    }
    Map<String, Object> test = control("select", "test", "Test pattern", value("test"));
    test.put("options", Stream.of(TestPattern.values()).map(TestPattern::word).toList());
    test.put("entity_category", "config");
  }

  private void addPages(List<String> pages) {
    List<String> options = new ArrayList<>(List.of("auto"));
    String state = value("page") + " if " + value("page-held") + " else 'auto'";
    boolean renamed = false;
    for (String page : pages) {
      boolean readsAsUnknown = page.equalsIgnoreCase("none");
      options.add(readsAsUnknown ? page + PAGE_SUFFIX : page);
      renamed |= readsAsUnknown;
    }
    if (renamed) {
      String isNone = value("page-held") + " and " + value("page") + " | lower == 'none'";
      state = "%s ~ '%s' if %s else (%s)".formatted(value("page"), PAGE_SUFFIX, isNone, state);
    }
    Map<String, Object> select = control("select", "page", "Page", state);
    select.put("options", options);
    if (renamed) {
      select.put("command_template", "{{ value | replace('" + PAGE_SUFFIX + "', '') }}");
    }
  }

  private void addKey(String key) {
    entity("event", "key/" + key, key)
        .putAll(
            Json.object(
                "state_topic",
                topics.of(display, "key/" + key),
                "device_class",
                "button",
                "event_types",
                PRESSES,
                "value_template",
                "{\"event_type\": \"{{ value }}\"}"));
  }

  private void addDiagnostics() {
    diagnostic("chip", "Chip", value("chip"));
    diagnostic(
        "driver", "Driver", value("driver", "version") + " if " + value("driver") + " else None");
    diagnostic("error", "Last error", shortened(value("message")))
        .put("state_topic", topics.of(display, "error"));
  }

  private void percent(String command, String name, String state) {
    control("number", command, name, state)
        .putAll(Json.object("min", 0, "max", 100, "mode", "slider", "unit_of_measurement", "%"));
  }

  private Map<String, Object> control(String platform, String command, String name, String state) {
    Map<String, Object> entity = entity(platform, command, name);
    entity.put("command_topic", topics.of(display, command + "/set"));
    entity.put("value_template", "{{ " + state + " }}");
    return entity;
  }

  private Map<String, Object> diagnostic(String path, String name, String state) {
    Map<String, Object> entity = entity("sensor", path, name);
    entity.put("value_template", "{{ " + state + " }}");
    entity.put("entity_category", "diagnostic");
    return entity;
  }

  private Map<String, Object> entity(String platform, String path, String name) {
    String key = id(path, "[A-Za-z0-9/_-]+");
    Map<String, Object> entity = newEntity(platform, deviceId + "_" + key, name);
    entities.put(key, entity);
    return entity;
  }

  // Up to 2026.5, Home Assistant ignores the device's qos, and would send commands at QoS 0.
  static Map<String, Object> newEntity(String platform, String uniqueId, String name) {
    return Json.object("platform", platform, "unique_id", uniqueId, "name", name, "qos", 1);
  }

  // Names hold no quotes, so they are safe in a template.
  private static String value(String... keys) {
    return "value_json['" + String.join("']['", keys) + "']";
  }

  // While the panel is missing the state has no fields, and looking into one would raise an error.
  // A sensor takes None for unknown, but a text entity would show that word.
  private static String ofField(String field, String key, String otherwise) {
    return shortened(value("fields", field, key)) + " if " + value("fields") + " else " + otherwise;
  }

  private static String shortened(String text) {
    return text + "[:" + MAX_STATE + "]";
  }

  private static String onOff(String condition) {
    return "'ON' if " + condition + " else 'OFF'";
  }

  // A hash keeps apart the paths that would be equal once they are written with underscores.
  private static String id(String path, String unambiguous) {
    String id = path.replaceAll("[^A-Za-z0-9-]", "_");
    return path.matches(unambiguous)
        ? id
        : id + "_" + HexFormat.of().toHexDigits(Long.hashCode(Fingerprint.of(path)));
  }
}

package io.segmenta.support.keys;

import static java.util.stream.Collectors.joining;

import io.segmenta.support.json.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes the description of the keys as a JSON Schema of draft 7, which all editors read. */
final class JsonSchema {
  private static final int LINE = 140;
  private static final Map<Shape.Section, String> NAMES =
      Map.of(
          ValueKeys.VALUE, "value",
          FieldKeys.FIELD, "field",
          ContentKeys.ICON, "icon",
          ContentKeys.BAR, "bar",
          ContentKeys.PAGE, "page",
          DisplayKeys.DISPLAY, "display");

  private static final String VARIABLE = "[$][{]";

  private final Map<String, Object> definitions = new LinkedHashMap<>();

  private JsonSchema() {}

  static String text() {
    JsonSchema schema = new JsonSchema();
    Map<String, Object> root =
        Json.object(
            "$schema", "http://json-schema.org/draft-07/schema#",
            "$comment", "Generated from the description of the keys, by SchemaTest.",
            "title", "Segmenta's configuration, etc/segmenta.yaml");
    root.putAll(schema.section(GatewayKeys.ROOT));
    root.put("definitions", schema.definitions);
    return pretty(root, "") + "\n";
  }

  // A key with nothing behind it counts as absent, so null is allowed throughout.
  private Map<String, Object> of(Shape shape) {
    if (shape instanceof Shape.Section section) {
      String name = NAMES.get(section);
      if (name == null) {
        return section(section);
      }
      definitions.put(name, section(section));
      return Json.object("allOf", List.of(Map.of("$ref", "#/definitions/" + name)));
    }
    if (shape instanceof Shape.MapOf map) {
      return Json.object("type", List.of("object", "null"), "additionalProperties", of(map.each()));
    }
    if (shape instanceof Shape.ListOf list) {
      return Json.object("type", List.of("array", "null"), "items", of(list.each()));
    }
    if (shape instanceof Shape.Either either) {
      return Json.object("anyOf", List.of(of(either.single()), of(either.tree())));
    }
    if (shape instanceof Shape.Choice choice) {
      List<Object> words = new ArrayList<>(choice.words());
      choice.words().stream()
          .filter(word -> word.matches("[0-9]+(\\.[0-9]+)?"))
          .forEach(word -> words.add(new BigDecimal(word)));
      words.add(null);
      return Json.object(
          "anyOf",
          List.of(Map.of("enum", words), Json.object("type", "string", "pattern", VARIABLE)));
    }
    if (shape instanceof Shape.Whole whole) {
      return Json.object(
          "type", List.of("integer", "string", "null"),
          "minimum", whole.min(),
          "maximum", whole.max(),
          "pattern", orVariable("^([0-9]+|0[xX][0-9a-fA-F]+)$"));
    }
    return scalar((Shape.Scalar) shape);
  }

  private static String orVariable(String pattern) {
    return pattern + "|" + VARIABLE;
  }

  private static Map<String, Object> scalar(Shape.Scalar scalar) {
    return switch (scalar) {
      case NUMBER ->
          Json.object(
              "type", List.of("number", "string", "null"), "pattern", orVariable("^[-+.0-9]"));
      case SWITCH ->
          Json.object(
              "type",
              List.of("boolean", "integer", "string", "null"),
              "pattern",
              orVariable("^([oO][nN]|[oO][fF][fF]|true|false|1|0)$"));
      case DURATION ->
          Json.object(
              "type",
              List.of("string", "null"),
              "pattern",
              orVariable("^[0-9]+(\\.[0-9]+)? ?([mM][sS]|[smhdSMHD])$"));
      case POINTER ->
          Json.object("type", List.of("string", "null"), "pattern", orVariable("^(/|$)"));
      default -> Json.object("type", List.of("string", "number", "boolean", "null"));
    };
  }

  private Map<String, Object> section(Shape.Section section) {
    Map<String, Object> properties = new LinkedHashMap<>();
    for (Key<?> key : section.keys()) {
      String fallback = key.fallback().isEmpty() ? "" : " Default: " + key.fallback() + ".";
      Map<String, Object> property = Json.object("description", key.meaning() + fallback);
      property.putAll(of(key.shape()));
      properties.put(key.name(), property);
    }
    Map<String, Object> schema =
        Json.object(
            "type",
            List.of("object", "null"),
            "required",
            section.keys().stream().filter(Key::required).map(Key::name).toList(),
            "additionalProperties",
            false,
            "properties",
            properties);
    if (section.equals(DisplayKeys.DISPLAY)) {
      schema.put(
          "anyOf",
          List.of(
              Map.of("required", List.of("chip", "bus")), Map.of("required", List.of("chips"))));
    }
    return schema;
  }

  private static String pretty(Object value, String indent) {
    String flat = Json.write(value);
    if (!(value instanceof Map<?, ?> map) || flat.length() <= LINE) {
      return flat;
    }
    String inner = indent + "  ";
    return map.entrySet().stream()
        .map(entry -> inner + Json.write(entry.getKey()) + ": " + pretty(entry.getValue(), inner))
        .collect(joining(",\n", "{\n", "\n" + indent + "}"));
  }
}

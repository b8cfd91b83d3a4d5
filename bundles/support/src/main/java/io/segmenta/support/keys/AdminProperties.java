package io.segmenta.support.keys;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.json.Json;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.tree.Node;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** A section as flat properties for Configuration Admin, where mappings and lists are JSON text. */
public final class AdminProperties {
  private AdminProperties() {}

  /** Returns the properties of a section of the file, whose unknown keys become faults. */
  public static Map<String, Object> write(Cursor at, Shape.Section section) {
    Settings settings = Settings.of(at, section);
    Map<String, Object> properties = new HashMap<>();
    for (Key<?> key : section.keys()) {
      Cursor value = settings.at(key);
      boolean longForm =
          key.shape() instanceof Shape.Either && (value.isMapping() || value.isSequence());
      (key.shape().isTree() || longForm ? value.node().map(Json::write) : value.text())
          .ifPresent(text -> properties.put(key.name(), text));
    }
    return properties;
  }

  /** Returns the section again, with a fault for each property that should be JSON and is not. */
  public static Cursor read(Map<String, ?> properties, Shape.Section section) {
    Map<String, Node.Entry> entries = new LinkedHashMap<>();
    Cursor root = Cursor.root(new Node.Mapping(entries, 1));
    properties.forEach(
        (key, value) -> {
          String text = String.valueOf(value);
          try {
            boolean json = section.child(key).filter(shape -> isJson(shape, text)).isPresent();
            Node node = json ? Json.parse(text) : new Node.Scalar(Node.Kind.STRING, text, 1);
            entries.put(key, new Node.Entry(node, 1));
          } catch (RefusedException e) {
            root.get(key).fault(Words.quote(key) + " is " + e.getMessage());
          }
        });
    return root;
  }

  private static boolean isJson(Shape shape, String text) {
    return shape.isTree() || (shape instanceof Shape.Either && text.matches("(?s)\\s*[\\[{].*"));
  }
}

package io.segmenta.tools;

import io.segmenta.api.gateway.ConfigurationReader;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.json.Json;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One display of {@code segmenta.yaml}.
 *
 * @param values the file's named values, as JSON
 */
record DisplaySection(Map<String, Object> properties, String values) {
  static DisplaySection of(ConfigurationReader.Contents contents, String wanted) {
    Set<String> ids = contents.displays().keySet();
    String id =
        Words.match(wanted, ids)
            .orElseThrow(() -> new RefusedException(Words.unknown("display", wanted, ids)));
    return new DisplaySection(contents.displays().getOrDefault(id, Map.of()), contents.values());
  }

  boolean listsChips() {
    return properties.containsKey("chips");
  }

  Optional<String> panel() {
    return text("panel-file").or(() -> text("panel"));
  }

  Optional<String> firstPage() {
    return text("pages")
        .flatMap(json -> Cursor.root(Json.parse(json)).items().stream().findFirst())
        .flatMap(page -> page.get("name").text());
  }

  private Optional<String> text(String key) {
    return Optional.ofNullable(properties.get(key)).map(Object::toString);
  }
}

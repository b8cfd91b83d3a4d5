package io.segmenta.web.setup;

import io.segmenta.support.json.Json;
import io.segmenta.support.keys.DisplayKeys;
import io.segmenta.support.keys.Key;
import io.segmenta.support.keys.Shape;
import io.segmenta.support.keys.ValueKeys;
import java.util.Locale;
import java.util.Map;

/** The description of the editable keys, from which the page builds its forms. */
public final class KeysJson {
  private KeysJson() {}

  /** Returns the shapes of a display and of a value, as objects for {@link Json#write}. */
  public static Map<String, Object> all() {
    return Json.object("display", of(DisplayKeys.DISPLAY), "value", of(ValueKeys.NAMED_VALUE));
  }

  private static Map<String, Object> of(Shape shape) {
    if (shape instanceof Shape.Section section) {
      return Json.object(
          "kind", "section", "keys", section.keys().stream().map(KeysJson::of).toList());
    }
    if (shape instanceof Shape.MapOf map) {
      return Json.object("kind", "map", "each", of(map.each()));
    }
    if (shape instanceof Shape.ListOf list) {
      return Json.object("kind", "list", "each", of(list.each()));
    }
    if (shape instanceof Shape.Either either) {
      return Json.object(
          "kind", "either", "single", of(either.single()), "tree", of(either.tree()));
    }
    if (shape instanceof Shape.Choice choice) {
      return Json.object("kind", "choice", "words", choice.words());
    }
    String kind = shape instanceof Shape.Scalar scalar ? scalar.name() : "number";
    return Json.object("kind", kind.toLowerCase(Locale.ROOT));
  }

  private static Map<String, Object> of(Key<?> key) {
    return Json.object(
        "name", key.name(),
        "shape", of(key.shape()),
        "meaning", key.meaning(),
        "required", key.required(),
        "fallback", key.fallback());
  }
}

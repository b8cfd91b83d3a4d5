package io.segmenta.core.settings;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.FieldLayout;
import io.segmenta.api.layout.Rendering;
import io.segmenta.api.layout.Value;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The settings of a field. */
public record FieldEntry(Feed feed, FieldFormat format, Map<String, Value> map, Duration scrollStep)
    implements Entry {

  public static final FieldEntry PLAIN =
      new FieldEntry(Feed.COMMANDS, FieldFormat.PLAIN, Map.of(), Duration.ofMillis(300));

  /** Returns this field as a notification sees it. The pace stays: a slow glass needs it. */
  public FieldEntry unformatted() {
    return new FieldEntry(Feed.COMMANDS, FieldFormat.PLAIN, Map.of(), scrollStep);
  }

  /**
   * Lays a value out.
   *
   * @throws RefusedException if the field does not take it
   */
  public Rendering render(FieldLayout layout, Value value) {
    Value replacement = replacement(value);
    if (replacement == null) {
      return layout.render(format, value);
    }
    try {
      return layout.render(format, replacement);
    } catch (RefusedException notANumber) {
      // The user chose this word, so it shows even in a number field.
      FieldFormat.Builder words = FieldFormat.builder().type(FieldFormat.Type.TEXT);
      format.align().ifPresent(words::align);
      return layout.render(words.build(), replacement);
    }
  }

  private @Nullable Value replacement(Value value) {
    if (value.kind() == Value.Kind.NONE) {
      return null;
    }
    if (map.containsKey(value.written())) {
      return map.get(value.written());
    }
    for (Map.Entry<String, Value> pair : map.entrySet()) {
      if (Likeness.same(pair.getKey(), value.written())) {
        return pair.getValue();
      }
    }
    return null;
  }
}

package io.segmenta.support.health;

import io.segmenta.support.text.Table;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Problems as a table, for both the local and the remote status. */
public final class HealthText {
  private HealthText() {}

  /** Formats problems that are given as JSON objects. With none, the text is empty. */
  public static String problems(List<? extends Map<String, ?>> problems) {
    Table table = new Table("KIND", "DISPLAY", "SINCE", "CAUSE");
    for (Map<String, ?> problem : problems) {
      table.row(
          Stream.of("kind", "display", "since", "message")
              .map(key -> problem.containsKey(key) ? String.valueOf(problem.get(key)) : "-")
              .toArray(String[]::new));
    }
    return table.toString();
  }
}

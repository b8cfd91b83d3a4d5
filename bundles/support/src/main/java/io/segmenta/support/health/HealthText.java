package io.segmenta.support.health;

import io.segmenta.support.text.Table;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Problems for people to read, the same on the gateway and from afar. */
public final class HealthText {
  private HealthText() {}

  /** Returns a table of problems that are given as in their JSON. It is empty for none. */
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

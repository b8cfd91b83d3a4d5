package io.segmenta.tools.doctor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The transactions of a run, under the title of each step. */
final class BusTrace {
  /** Polled keys and blinking repeat a few transactions thousands of times. */
  private static final int MAX_REPEATS = 3;

  private final List<String> lines = new ArrayList<>();

  void add(String title, List<String> transactions) {
    lines.add("# " + title);
    Map<String, Integer> seen = new HashMap<>();
    int leftOut = 0;
    for (String line : transactions) {
      String withoutTime = line.substring(line.indexOf(' ') + 1);
      if (seen.merge(withoutTime, 1, Integer::sum) <= MAX_REPEATS) {
        lines.add(line);
      } else {
        leftOut++;
      }
    }
    if (leftOut > 0) {
      lines.add("# %d more repeats of these are left out".formatted(leftOut));
    }
  }

  List<String> lines() {
    return List.copyOf(lines);
  }
}

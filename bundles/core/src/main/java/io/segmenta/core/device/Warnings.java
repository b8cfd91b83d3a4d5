package io.segmenta.core.device;

import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.core.time.Alarm;
import io.segmenta.core.time.Time;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Reports, once each, the faults that do not keep a display from running. */
final class Warnings {
  private final String id;
  private final Problems problems;
  private final Duration delay;
  private final Alarm alarm;
  private final List<Problem> reported = new ArrayList<>();
  private List<Problem> current = List.of();

  /**
   * @param delay a warning that ends within this time is not reported
   */
  Warnings(String id, Problems problems, Time time, Duration delay) {
    this.id = id;
    this.problems = problems;
    this.delay = delay;
    alarm = new Alarm(time, this::report);
  }

  synchronized void set(List<String> warnings) {
    current = warnings.stream().map(warning -> Problem.of(id, warning)).toList();
    reported.stream().filter(problem -> !current.contains(problem)).forEach(problems::mended);
    reported.retainAll(current);
    if (reported.size() < current.size()) {
      alarm.within(delay);
    } else {
      alarm.cancel();
    }
  }

  private synchronized void report() {
    current.stream().filter(problem -> !reported.contains(problem)).forEach(problems::report);
    reported.clear();
    reported.addAll(current);
  }
}

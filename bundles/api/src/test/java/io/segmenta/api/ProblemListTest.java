package io.segmenta.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.health.ProblemList;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ProblemListTest {
  private static final HealthProblem FULL =
      HealthProblem.of(ProblemKind.DISK, FailureMode.FAILED, "full");

  private Instant wall = Instant.parse("2026-03-09T07:15:30.400Z");
  private long nanos;
  private final ProblemList list = new ProblemList(() -> wall, () -> nanos);

  @Test
  void aProblemDatesFromWhenItsKeyLastHadNone() {
    list.raise("card", FULL);
    pass(Duration.ofMinutes(5));
    list.raise("card", FULL.withMessage("read-only"));
    assertThat(only().message()).isEqualTo("read-only");
    assertThat(only().since()).contains(Instant.parse("2026-03-09T07:15:30Z"));

    list.clear("card");
    assertThat(list.problems()).isEmpty();
    list.raise("card", FULL);
    assertThat(only().since()).contains(Instant.parse("2026-03-09T07:20:30Z"));
  }

  @Test
  void aProblemFromBeforeTheClockWasSetGetsItsRealTime() {
    wall = Instant.EPOCH;
    list.raise("card", FULL);
    pass(Duration.ofSeconds(40));
    wall = Instant.parse("2026-03-09T08:00:00Z");

    assertThat(only().since()).contains(Instant.parse("2026-03-09T07:59:20Z"));
  }

  @Test
  void listenersHearOfChangesAlone() {
    AtomicInteger heard = new AtomicInteger();
    Runnable listener = heard::incrementAndGet;
    list.addListener(listener);
    list.clear("card");
    list.raise("card", FULL);
    list.raise("card", FULL.withMessage("full"));
    list.raise("card", FULL.onDisplay("meter"));
    list.clear("card");
    list.removeListener(listener);
    list.raise("card", FULL);

    assertThat(heard).hasValue(3);
  }

  private void pass(Duration time) {
    wall = wall.plus(time);
    nanos += time.toNanos();
  }

  private HealthProblem only() {
    assertThat(list.problems()).hasSize(1);
    return list.problems().get(0);
  }
}

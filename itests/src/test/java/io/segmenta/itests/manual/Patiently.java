package io.segmenta.itests.manual;

import static org.awaitility.Awaitility.await;

import io.segmenta.itests.harness.Running;
import java.time.Duration;
import org.awaitility.core.ThrowingRunnable;

/** Waits as a reader does, who looks again until the page's promise is kept. */
public final class Patiently {
  private Patiently() {}

  /** Repeats an assertion until it holds. */
  public static void until(ThrowingRunnable assertion) {
    await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(50))
        .atMost(Running.PATIENCE)
        .untilAsserted(assertion);
  }
}

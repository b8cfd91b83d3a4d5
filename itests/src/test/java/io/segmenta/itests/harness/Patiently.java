package io.segmenta.itests.harness;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.awaitility.core.ThrowingRunnable;

/** Waits for what another process is to bring about. */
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

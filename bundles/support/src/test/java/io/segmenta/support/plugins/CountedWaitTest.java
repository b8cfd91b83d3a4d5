package io.segmenta.support.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class CountedWaitTest {
  private static final Duration LIMIT = Duration.ofMillis(150);

  @Test
  void workThatNeverEndsIsGivenUpButNotCancelled() {
    Future<String> work = new CompletableFuture<>();

    assertThatThrownBy(() -> CountedWait.await(work, LIMIT)).isInstanceOf(TimeoutException.class);
    assertThat(work).isNotCancelled();
  }

  @Test
  void aSuspensionThatOutlastsTheLimitIsNoHang() throws Exception {
    Future<String> work =
        new CompletableFuture<>() {
          private boolean resumed;

          // The process stands still in the first wait, and that wait ends before the work does.
          @Override
          public String get(long time, TimeUnit unit)
              throws InterruptedException, TimeoutException {
            if (resumed) {
              return "done";
            }
            Thread.sleep(LIMIT.multipliedBy(2).toMillis());
            resumed = true;
            throw new TimeoutException();
          }
        };

    assertThat(CountedWait.await(work, LIMIT)).isEqualTo("done");
  }
}

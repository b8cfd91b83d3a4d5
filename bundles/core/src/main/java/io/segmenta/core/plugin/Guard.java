package io.segmenta.core.plugin;

import io.segmenta.api.input.RefusedException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Calls into a plug-in on another thread, so that one that hangs costs a bounded time. */
public final class Guard {
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private final ExecutorService threads;
  private final AtomicInteger running = new AtomicInteger();

  public Guard(ExecutorService threads) {
    this.threads = threads;
  }

  /** Returns what the call returns. Its {@link RefusedException} passes; nothing else does. */
  public <T> T call(Supplier<T> call) throws PluginException {
    Future<T> result = threads.submit(() -> watch(call));
    try {
      return result.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RefusedException refusal) {
        throw refusal;
      }
      throw PluginException.threw(Objects.requireNonNullElse(e.getCause(), e));
    } catch (TimeoutException e) {
      result.cancel(true);
      throw new PluginException("hangs");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new PluginException("was interrupted");
    }
  }

  /** Notes a call that the caller watches itself, until {@link #left()}. */
  public void entered() {
    running.incrementAndGet();
  }

  public void left() {
    running.decrementAndGet();
  }

  /** Tells whether a call has yet to return. Trying again would then cost another thread. */
  boolean isBusy() {
    return running.get() > 0;
  }

  private <T> T watch(Supplier<T> call) {
    entered();
    try {
      return call.get();
    } finally {
      left();
    }
  }
}

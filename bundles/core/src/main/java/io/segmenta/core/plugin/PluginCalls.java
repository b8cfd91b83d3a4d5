package io.segmenta.core.plugin;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.plugins.CountedWait;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/**
 * The calls into one plug-in. Each runs on another thread, with a timeout. A call that times out
 * runs on, as it may only be slow, and an interrupt could break a class that it is loading for
 * good.
 */
public final class PluginCalls {
  /** A hundred times what a call takes on a small board, and short enough to keep a glass fresh. */
  public static final Duration TIMEOUT = Duration.ofSeconds(2);

  /** Up to 16 s, which is well within what the system's watchdog allows. */
  private static final int MOST_DOUBLINGS = 3;

  /** Each overdue call holds a thread. */
  private static final int MOST_OVERDUE = 3;

  private final ExecutorService threads;
  private final Runnable onLateReturn;
  private final Map<Object, Future<?>> overdue = new HashMap<>();
  private int doublings;
  private boolean withdrawn;

  public PluginCalls(ExecutorService threads) {
    this(threads, () -> {});
  }

  /** Also runs a task, on one of the threads, whenever a call returns after its timeout. */
  PluginCalls(ExecutorService threads, Runnable onLateReturn) {
    this.threads = threads;
    this.onLateReturn = onLateReturn;
  }

  /**
   * Returns what the call returns. Its {@link RefusedException} passes; nothing else does.
   *
   * @param key equal for calls that ask the same, so that none is repeated while it hangs
   */
  @SuppressWarnings("FutureReturnValueIgnored") // Only the side effect matters.
  public <T> T call(Object key, Supplier<T> call) throws PluginException {
    if (!mayCall(key)) {
      throw PluginException.hangs();
    }
    CompletableFuture<Boolean> ended = new CompletableFuture<>();
    FutureTask<T> result = new FutureTask<>(call::get);
    threads.execute(
        () -> {
          result.run();
          ended.complete(true);
        });
    try {
      return CountedWait.await(result, TIMEOUT.multipliedBy(timeoutFactor()));
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RefusedException refusal) {
        throw refusal;
      }
      throw PluginException.threw(Objects.requireNonNullElse(e.getCause(), e));
    } catch (TimeoutException e) {
      abandon(key, result);
      ended.thenRunAsync(onLateReturn, threads);
      throw PluginException.hangs();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw PluginException.failed("was interrupted");
    }
  }

  /** Notes a call that is no longer waited for. It is cancelled when the plug-in leaves. */
  public synchronized void abandon(Object key, Future<?> call) {
    if (withdrawn) {
      call.cancel(true);
    } else {
      overdue.put(key, call);
    }
  }

  /** Returns the factor on the timeout, which doubles each time that a call returns late. */
  public synchronized int timeoutFactor() {
    if (overdue.values().removeIf(Future::isDone)) {
      doublings = Math.min(doublings + 1, MOST_DOUBLINGS);
    }
    return 1 << doublings;
  }

  synchronized boolean anyOverdue() {
    timeoutFactor();
    return !overdue.isEmpty();
  }

  /** Says that the plug-in has left, and interrupts what is stuck in it. */
  synchronized void withdraw() {
    withdrawn = true;
    overdue.values().forEach(call -> call.cancel(true));
    overdue.clear();
  }

  synchronized boolean isWithdrawn() {
    return withdrawn;
  }

  private synchronized boolean mayCall(Object key) {
    return !anyOverdue() || (!overdue.containsKey(key) && overdue.size() < MOST_OVERDUE);
  }
}

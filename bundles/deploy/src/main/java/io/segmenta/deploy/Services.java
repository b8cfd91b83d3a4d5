package io.segmenta.deploy;

import io.segmenta.support.plugins.CountedWait;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/** Calls into bundles that a change may be replacing, and that may be faulty. */
final class Services {
  private Services() {}

  /** Waits for a call on another thread. An interrupt means that the gateway is stopping. */
  static <T> T await(Future<T> call, Duration timeout) throws ExecutionException, TimeoutException {
    try {
      return CountedWait.await(call, timeout);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the gateway is stopping");
    }
  }

  /** Looks the service up anew, and returns nothing if it is not there. */
  static <S, T> Optional<T> ask(BundleContext context, Class<S> type, Function<S, T> question) {
    ServiceReference<S> reference = context.getServiceReference(type);
    S service = reference == null ? null : context.getService(reference);
    if (service == null) {
      return Optional.empty();
    }
    try {
      return Optional.of(question.apply(service));
    } finally {
      context.ungetService(reference);
    }
  }
}

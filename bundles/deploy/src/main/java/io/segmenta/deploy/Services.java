package io.segmenta.deploy;

import java.util.Optional;
import java.util.function.Function;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/** Looks a service up at each use, since a change may be replacing its bundle. */
final class Services {
  private Services() {}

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

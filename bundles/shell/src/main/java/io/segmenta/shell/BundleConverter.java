package io.segmenta.shell;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.felix.service.command.Converter;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** Lets a command that takes a bundle be given its id or its symbolic name. */
final class BundleConverter implements Converter {
  private final BundleContext context;

  BundleConverter(BundleContext context) {
    this.context = context;
  }

  /** Returns the bundle with this id, or the newest with this symbolic name. */
  Optional<Bundle> find(String name) {
    return Stream.of(context.getBundles())
        .filter(
            b -> name.equals(b.getSymbolicName()) || name.equals(Long.toString(b.getBundleId())))
        .max(Comparator.comparing(Bundle::getVersion).thenComparing(Bundle::getBundleId));
  }

  @Override
  public @Nullable Object convert(Class<?> type, Object word) {
    return type == Bundle.class ? find(String.valueOf(word)).orElse(null) : null;
  }

  @Override
  public @Nullable CharSequence format(Object target, int level, Converter parts) {
    return null;
  }
}

package io.segmenta.shell;

import java.util.Comparator;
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

  @Override
  public @Nullable Object convert(Class<?> type, Object word) {
    if (type != Bundle.class) {
      return null;
    }
    String name = String.valueOf(word);
    return Stream.of(context.getBundles())
        .filter(b -> name.equals(b.getSymbolicName()) || name.equals(Long.toString(b.getBundleId())))
        .max(Comparator.comparing(Bundle::getVersion))
        .orElse(null);
  }

  @Override
  public @Nullable CharSequence format(Object target, int level, Converter parts) {
    return null;
  }
}

package io.segmenta.core.plugin;

import io.segmenta.api.display.Plugin;
import io.segmenta.support.plugins.Precedence;
import io.segmenta.support.text.Words;
import java.util.Comparator;
import java.util.Objects;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/** Where a plug-in's service comes from, which decides between several that could serve. */
public record PluginOrigin(Plugin plugin, Precedence precedence, int ranking, long serviceId) {
  /** Puts the preferred one of different bundles last. */
  static final Comparator<PluginOrigin> BY_RANK =
      Comparator.comparingInt(PluginOrigin::ranking)
          .thenComparing(it -> it.precedence().origin())
          .thenComparingLong(it -> it.precedence().bundleId());

  public static PluginOrigin of(ServiceReference<?> service, Bundle bundle) {
    return new PluginOrigin(
        pluginOf(bundle),
        Precedence.of(bundle),
        service.getProperty(Constants.SERVICE_RANKING) instanceof Integer ranking ? ranking : 0,
        (Long) service.getProperty(Constants.SERVICE_ID));
  }

  public static Plugin pluginOf(Bundle bundle) {
    String file = Words.oneLine(Precedence.fileOf(bundle));
    String name = Objects.requireNonNullElse(bundle.getSymbolicName(), file);
    return new Plugin(name, bundle.getVersion().toString(), file);
  }

  boolean isVersionOf(PluginOrigin other) {
    return plugin.bundle().equals(other.plugin.bundle());
  }

  @Override
  public String toString() {
    return "%s (%s %s)".formatted(plugin.file(), plugin.bundle(), plugin.version());
  }
}

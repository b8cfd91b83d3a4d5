package io.segmenta.core.plugin;

import io.segmenta.api.display.Plugin;
import io.segmenta.support.text.Words;
import java.util.Comparator;
import java.util.Objects;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.Version;

/** Where a plug-in's service comes from, which decides between rivals. */
public record Provenance(
    Plugin plugin, Version version, boolean deployed, int ranking, long bundleId, long serviceId) {

  /** Puts the preferred version of one bundle last. */
  static final Comparator<Provenance> BY_VERSION =
      Comparator.comparing(Provenance::version)
          .thenComparing(Provenance::deployed)
          .thenComparingLong(Provenance::bundleId);

  /** Puts the preferred one of different bundles last. */
  static final Comparator<Provenance> BY_RANK =
      Comparator.comparingInt(Provenance::ranking)
          .thenComparing(Provenance::deployed)
          .thenComparingLong(Provenance::bundleId);

  public static Provenance of(ServiceReference<?> service, Bundle bundle) {
    String location = bundle.getLocation();
    String file = Words.oneLine(location.substring(location.lastIndexOf('/') + 1));
    String name = Objects.requireNonNullElse(bundle.getSymbolicName(), file);
    return new Provenance(
        new Plugin(name, bundle.getVersion().toString(), file),
        bundle.getVersion(),
        location.contains("/deploy/"),
        service.getProperty(Constants.SERVICE_RANKING) instanceof Integer ranking ? ranking : 0,
        bundle.getBundleId(),
        (Long) service.getProperty(Constants.SERVICE_ID));
  }

  boolean isVersionOf(Provenance other) {
    return plugin.bundle().equals(other.plugin.bundle());
  }

  @Override
  public String toString() {
    return "%s (%s %s)".formatted(plugin.file(), plugin.bundle(), plugin.version());
  }
}

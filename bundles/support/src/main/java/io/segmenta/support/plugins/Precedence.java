package io.segmenta.support.plugins;

import io.segmenta.api.install.BundleOrigin;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.osgi.framework.Bundle;
import org.osgi.framework.Version;

/** What decides which of several versions of one bundle serves. */
public record Precedence(BundleOrigin origin, Version version, long bundleId) {
  private static final String SCHEME = "segmenta:";

  private static final Comparator<Precedence> BY_VERSION =
      Comparator.comparing(Precedence::version)
          .thenComparing(Precedence::origin)
          .thenComparingLong(Precedence::bundleId);
  private static final Comparator<Precedence> BY_ORIGIN =
      Comparator.comparing(Precedence::origin).thenComparing(BY_VERSION);

  public static Precedence of(Bundle bundle) {
    return new Precedence(originOf(bundle), bundle.getVersion(), bundle.getBundleId());
  }

  /** Returns a location for a jar, from which its origin and file name can be told. */
  public static String location(BundleOrigin origin, long serial, String file) {
    return SCHEME + serial + "/" + origin.name().toLowerCase(Locale.ROOT) + "/" + file;
  }

  /**
   * Tells where a bundle comes from. Another container's {@code deploy} folder counts too. The
   * launcher installs the shipped jars by reference, from whatever folder the product lies in.
   */
  public static BundleOrigin originOf(Bundle bundle) {
    String location = bundle.getLocation();
    if (location.contains("/deploy/") && !location.startsWith("reference:")) {
      return BundleOrigin.DEPLOY;
    }
    return location.startsWith(SCHEME) ? BundleOrigin.RELEASE : BundleOrigin.SHIPPED;
  }

  public static String fileOf(Bundle bundle) {
    String location = bundle.getLocation();
    return location.substring(location.lastIndexOf('/') + 1);
  }

  /**
   * Sorts the versions of one bundle, the one that is to serve first. That is the highest, and on a
   * tie the deployed one. If a release contains the bundle, the origin counts before the version:
   * deployed beats released, and released beats shipped.
   */
  public static <T> List<T> bestFirst(Collection<T> versions, Function<T, Precedence> precedence) {
    boolean released =
        versions.stream().anyMatch(it -> precedence.apply(it).origin() == BundleOrigin.RELEASE);
    Comparator<T> order = Comparator.comparing(precedence, released ? BY_ORIGIN : BY_VERSION);
    return versions.stream().sorted(order.reversed()).toList();
  }
}

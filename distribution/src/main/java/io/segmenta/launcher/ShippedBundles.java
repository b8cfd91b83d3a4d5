package io.segmenta.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.osgi.framework.wiring.FrameworkWiring;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Installs the installation's bundles, and leaves for later what the first frame does not need. */
final class ShippedBundles {
  private static final Logger LOG = LoggerFactory.getLogger(ShippedBundles.class);

  private final BundleContext context;
  private final Profile profile;
  private final Map<Path, String> jars = Installation.find().jars();

  /** If so, the deployer must see all shipped bundles, and make its choice before any starts. */
  private final boolean mayBeReplaced;

  ShippedBundles(BundleContext context, Profile profile, Home home) {
    this.context = context;
    this.profile = profile;
    mayBeReplaced = profile.isTool() || home.hasReleases() || home.hasDeployedFiles();
  }

  /** Installs what it takes to light the glass, and starts what that stands on. */
  void installFirst() {
    List<Bundle> foundation = install(this::installsFirst);
    if (!mayBeReplaced) {
      // One search for all is quicker than one for each.
      context.getBundle().adapt(FrameworkWiring.class).resolveBundles(null);
    }
    for (Bundle bundle : foundation) {
      try {
        bundle.start();
      } catch (BundleException e) {
        throw new LaunchException(bundle.getSymbolicName() + " does not start: " + e.getMessage());
      }
    }
  }

  void installRest() {
    install(stage -> !installsFirst(stage));
  }

  /** Returns those that are to start at once. The others wait for their stage. */
  private List<Bundle> install(Predicate<Stage> chosen) {
    List<Bundle> foundation = new ArrayList<>();
    for (Stage stage : Stage.values()) {
      for (Map.Entry<Path, String> jar : jars.entrySet()) {
        String feature = jar.getValue();
        if (chosen.test(stage) && Stage.of(feature) == stage && profile.needs(feature)) {
          install(jar.getKey(), stage, foundation);
        }
      }
    }
    return foundation;
  }

  private void install(Path jar, Stage stage, List<Bundle> foundation) {
    try {
      // A reference is read where it lies, and marks the bundle as shipped.
      Bundle bundle = context.installBundle("reference:file:" + jar.toUri().getRawPath());
      if (startsFirst(stage)) {
        foundation.add(bundle);
      } else if (stage != Stage.ON_DEMAND) {
        bundle.adapt(BundleStartLevel.class).setStartLevel(stage.level());
        bundle.start();
      }
    } catch (BundleException e) {
      if (Exit.isUnderWay()) {
        throw new LaunchException("stopped during the start");
      }
      LOG.error("{} cannot be installed: {}", jar, e.getMessage());
    }
  }

  private boolean installsFirst(Stage stage) {
    return mayBeReplaced || stage.compareTo(Stage.DISPLAYS) <= 0;
  }

  private boolean startsFirst(Stage stage) {
    return stage == Stage.FOUNDATION || (stage == Stage.INSTALLERS && mayBeReplaced);
  }
}

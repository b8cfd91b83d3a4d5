package io.segmenta.itests.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.felix.framework.Felix;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;

/** The least that runs a Declarative Services component: Felix, and the jars that it is given. */
public final class BareFelix {
  private BareFelix() {}

  /** The component, which prints when it was made. */
  public static final class Stamp {
    public Stamp() {
      System.out.println(System.nanoTime());
    }
  }

  /** Takes a folder for the framework, then the jars. */
  public static void main(String[] args) throws BundleException {
    Framework felix =
        new Felix(
            Map.of(
                Constants.FRAMEWORK_STORAGE,
                args[0],
                Constants.FRAMEWORK_STORAGE_CLEAN,
                Constants.FRAMEWORK_STORAGE_CLEAN_ONFIRSTINIT));
    felix.start();
    List<Bundle> bundles = new ArrayList<>();
    for (int i = 1; i < args.length; i++) {
      bundles.add(felix.getBundleContext().installBundle("reference:file:".concat(args[i])));
    }
    for (Bundle bundle : bundles) {
      bundle.start();
    }
    System.exit(0);
  }
}

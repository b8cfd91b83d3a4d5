package io.segmenta.shell;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.install.BundleOrigin;
import io.segmenta.support.plugins.Precedence;
import io.segmenta.support.text.Words;
import java.util.List;
import java.util.stream.Stream;
import org.apache.felix.service.command.Descriptor;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/** Overrides the Felix commands that would fetch code from any URL, or hide a failure. */
public final class BundleCommands {
  static final List<String> NAMES = List.of("install", "start", "stop", "update");

  private static final String ONLY_DEPLOY = "the shell installs no code: copy the jar into deploy/";

  private final BundleConverter installed;

  BundleCommands(BundleConverter installed) {
    this.installed = installed;
  }

  @Descriptor("disabled: copy the jar into deploy/")
  @SuppressWarnings("DoNotCallSuggester") // Gogo calls it, and shows the message.
  public void install(String... locations) {
    throw new RefusedException(ONLY_DEPLOY);
  }

  @Descriptor("start installed bundles")
  public void start(@Descriptor("ids or symbolic names") String... names) throws BundleException {
    for (Bundle bundle : bundles(names)) {
      bundle.start();
    }
  }

  @Descriptor("stop bundles")
  public void stop(@Descriptor("ids or symbolic names") String... names) throws BundleException {
    for (Bundle bundle : bundles(names)) {
      bundle.stop();
    }
  }

  @Descriptor("reload shipped bundles from their own jars")
  public void update(@Descriptor("ids or symbolic names") String... names) throws BundleException {
    for (Bundle bundle : bundles(names)) {
      BundleOrigin origin = Precedence.originOf(bundle);
      if (origin == BundleOrigin.DEPLOY) {
        throw new RefusedException(
            bundle.getSymbolicName() + " is deployed: touch its jar in deploy/ to reload it");
      }
      if (origin == BundleOrigin.RELEASE) {
        throw new RefusedException(
            bundle.getSymbolicName() + " is part of the release: push another to replace it");
      }
      bundle.update();
    }
  }

  private List<Bundle> bundles(String... names) {
    if (names.length == 0) {
      throw new RefusedException("name a bundle: 'lb -s' lists them");
    }
    return Stream.of(names)
        .map(name -> installed.find(name).orElseThrow(() -> unknown(name)))
        .toList();
  }

  private static RefusedException unknown(String name) {
    String advice = name.contains("/") ? ONLY_DEPLOY : "'lb -s' lists them";
    return new RefusedException("there is no bundle " + Words.quote(name) + "; " + advice);
  }
}

package io.segmenta.api.install;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The service that runs the jars of {@code deploy/} and of a release. It stays while any other
 * bundle is replaced, the core included. Karaf has none.
 *
 * <p><b>Do not start here.</b> A call of {@link #install} replaces the jars of the running release.
 * To add a jar, copy it into {@code deploy/}. To see what runs, use the {@link Inventory}.
 */
@ProviderType
public interface Installer {
  /** The folder, relative to the home, whose jars run as the release when the gateway starts. */
  String RELEASE_BUNDLES = "data/release/bundles";

  /**
   * Makes these the release's jars, all or none, and waits until the displays and the broker that
   * worked before work with them. A jar whose name and content are unchanged is left running.
   *
   * @param jars files that stay as they are until another set has taken their place
   * @return why the jars before are back, if they are
   * @throws InterruptedException if the gateway stops meanwhile
   */
  Optional<InstallFailure> install(List<Path> jars) throws InterruptedException;

  /**
   * Returns to jars that ran before, whether or not the displays work with them.
   *
   * @throws InterruptedException if the gateway stops meanwhile
   */
  void restore(List<Path> jars) throws InterruptedException;

  /** Returns why any of the release's jars is set aside at this moment. It never waits. */
  Optional<InstallFailure> releaseFailure();

  /** Returns every bundle, and every jar that is set aside, sorted by name. It never waits. */
  List<InstalledBundle> bundles();
}

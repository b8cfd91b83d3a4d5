package io.segmenta.internal.config;

import java.util.Map;

/**
 * The configuration of a release that does not run yet.
 *
 * @param file the name under which its faults are reported
 * @param panels the text of each of the release's panels, by its file name
 * @param withBundles whether the release has bundles, which may accept what the installed refuse
 */
public record ReleaseConfiguration(
    String file, String text, Map<String, String> panels, boolean withBundles) {
  /** Its name in a release, and in that release's folder on a gateway. */
  public static final String FILE = "release.conf";
}

package io.segmenta.internal.config;

import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The service that merges the gateway's own files with the release in {@code data/release}. While
 * its own files have faults, their last good version takes their place. The service's properties
 * are modified whenever its parts have changed. Faults are written as {@code file:line: cause}.
 */
@ProviderType
public interface RunningConfiguration {
  /** Returns the panels, displays and values that are in force, without waiting. */
  List<Part> parts();

  /** Returns the properties of each display that is in force, by its id, without waiting. */
  Map<String, Map<String, Object>> displays();

  /** Returns the faults that would keep a release from running here, and changes nothing. */
  List<String> check(ReleaseConfiguration release);

  /** Reads and applies the files now, and returns the faults that keep the release from running. */
  List<String> applyRelease();
}

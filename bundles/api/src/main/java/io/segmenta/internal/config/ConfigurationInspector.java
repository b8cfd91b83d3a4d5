package io.segmenta.internal.config;

import io.segmenta.api.gateway.ConfigurationReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The service that reads configurations for the tools and the page, and applies nothing. */
@ProviderType
public interface ConfigurationInspector {
  /** Lines to print, most of them as {@code file:line: cause}. */
  record Result(List<String> faults, List<String> warnings) {}

  /**
   * Checks a release's configuration as a gateway with no displays of its own would.
   *
   * @param variables without them, what may depend on the gateway is only a warning
   */
  Result check(ReleaseConfiguration release, Optional<Map<String, String>> variables);

  /** Returns the displays and values that the text of a release's configuration names. */
  List<Part> partsOfRelease(String text);

  /** Returns what a home would run with this text as its segmenta.yaml, whatever its faults. */
  ConfigurationReader.Contents merge(Path home, String text);

  /** Returns the panels, displays and values of a home's files and of its release. */
  List<Part> partsOfHome(Path home);
}

package io.segmenta.api.gateway;

import io.segmenta.api.input.RefusedException;
import java.nio.file.Path;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The service that reads a home's files for a tool, and applies nothing.
 *
 * <p><b>Do not start here.</b> It serves Segmenta's own tools. To learn what a running gateway
 * holds, use the {@link Gateway}.
 */
@ProviderType
public interface ConfigurationReader {
  /**
   * What the files say.
   *
   * @param values the {@code values} section as JSON
   * @param displays each display's {@code io.segmenta.display} properties, by its id
   */
  record Contents(String values, Map<String, Map<String, Object>> displays) {}

  /**
   * Reads {@code segmenta.yaml} and its panels. A plug-in that is not installed is no fault.
   *
   * @throws RefusedException with a line of {@code file:line: cause} for each fault
   */
  Contents read(Path home);
}

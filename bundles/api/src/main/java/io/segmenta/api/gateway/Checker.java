package io.segmenta.api.gateway;

import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The service that checks displays' configurations against the installed plug-ins, touching no bus.
 *
 * <p><b>Do not start here.</b> It serves Segmenta's own tools. To check a draft of {@code
 * segmenta.yaml}, use {@link ConfigurationFiles#check}.
 */
@ProviderType
public interface Checker {
  /** Checks the properties of each {@code io.segmenta.display} configuration, and all together. */
  List<Finding> check(List<Map<String, Object>> displays);

  /**
   * Checks displays together with named values other than those that run. A finding of the values
   * has an empty display, and its path starts with {@code values}.
   *
   * @param values the {@code values} section as JSON
   */
  default List<Finding> check(String values, List<Map<String, Object>> displays) {
    return check(displays);
  }

  /** Returns what is amiss with one display's configuration, but would not keep it from running. */
  default List<String> warnings(Map<String, Object> display) {
    return List.of();
  }
}

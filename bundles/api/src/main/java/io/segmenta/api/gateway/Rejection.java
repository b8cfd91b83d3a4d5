package io.segmenta.api.gateway;

import java.util.List;

/**
 * Why the configuration files are not applied.
 *
 * @param summary a sentence that says what runs instead
 * @param faults each as {@code file:line: cause}
 */
public record Rejection(String summary, List<String> faults) {
  public Rejection {
    faults = List.copyOf(faults);
  }
}

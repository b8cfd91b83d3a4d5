package io.segmenta.internal.config;

import io.segmenta.api.gateway.Checker;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** A checker that also warns of what one display does to another. An older core's is none. */
public interface JointChecker extends Checker {
  /** Returns the warnings of a display that is one of these. */
  List<String> warnings(Map<String, Object> display, Collection<Map<String, Object>> all);

  @Override
  default List<String> warnings(Map<String, Object> display) {
    return warnings(display, List.of(display));
  }
}

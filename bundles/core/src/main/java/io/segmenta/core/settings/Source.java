package io.segmenta.core.settings;

import java.util.Optional;

/** Another device's topic, and the place of a value in its payloads. */
public record Source(String filter, Optional<Pointer> path) {
  @Override
  public String toString() {
    return filter + path.map(pointer -> " at " + pointer).orElse("");
  }
}

package io.segmenta.api.gateway;

import java.util.Optional;

/**
 * Something that a user should hear of.
 *
 * @param display the id of the display that it concerns, if just one
 * @param message the cause, and what to do
 * @param topic the topic of the refused message
 */
public record Problem(Optional<String> display, String message, Optional<String> topic) {
  /** Returns a problem of no one display. */
  public static Problem of(String message) {
    return new Problem(Optional.empty(), message, Optional.empty());
  }

  /** Returns a problem of one display. */
  public static Problem of(String display, String message) {
    return new Problem(Optional.of(display), message, Optional.empty());
  }

  /** Returns a copy that names the refused message's topic. */
  public Problem onTopic(String topic) {
    return new Problem(display, message, Optional.of(topic));
  }
}

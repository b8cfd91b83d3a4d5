package io.segmenta.internal.display;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.ExplainedState;
import java.util.List;
import java.util.Optional;

/**
 * A display's state with what covers its usual content, both of one moment.
 *
 * @param cover empty also while the glass is off
 * @param notifications the current one, and then those that wait
 */
public record CoveredState(
    ExplainedState explained, Optional<Cover> cover, List<Posted> notifications) {

  /** What can be on the glass in place of the usual content. */
  public enum Cover {
    NOTIFICATION,
    ALERT
  }

  /** A notification that has not ended yet. */
  public record Posted(Optional<String> id, boolean held) {}

  /** A display that tells what covers it. */
  public interface Source {
    CoveredState coveredState();
  }

  /** Returns that of a display. An earlier core tells of no cover. */
  public static CoveredState of(Display display) {
    return display instanceof Source source
        ? source.coveredState()
        : new CoveredState(display.explainedState(), Optional.empty(), List.of());
  }
}

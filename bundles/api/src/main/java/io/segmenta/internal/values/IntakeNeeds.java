package io.segmenta.internal.values;

import io.segmenta.api.follow.Intake;
import io.segmenta.api.follow.Request;
import java.util.Set;

/** What the core's {@link Intake}, which implements this too, needs from a bridge. */
public interface IntakeNeeds {
  /** Returns the filters whose messages must not overtake each other, whatever their topics. */
  Set<String> orderedFilters();

  /** Returns a number that changes when a request is to be sent again at once. */
  long revisionOf(Request request);
}

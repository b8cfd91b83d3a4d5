package io.segmenta.core.content;

import io.segmenta.api.display.FieldState;
import io.segmenta.api.display.IconState;
import io.segmenta.api.display.Update;
import io.segmenta.api.glass.Frame;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.internal.display.CoveredState.Cover;
import io.segmenta.internal.display.CoveredState.Posted;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A display's content at one moment.
 *
 * @param controls with the power and blink of a notification, if one shows
 * @param nextChange when it changes by itself
 */
public record Look(Parts parts, Frame lit, Controls controls, long nextChange) {
  public static final Look BARE = new Look(Parts.NONE, Frame.EMPTY, Controls.DEFAULT, Time.NEVER);

  /** Returns what falls on some SEG lines, with the first of those as SEG 0. */
  public Look part(int firstSeg, int segs) {
    Controls own = controls.withPins(controls.pins().part(firstSeg, segs));
    return new Look(parts, lit.part(firstSeg, segs), own, nextChange);
  }

  /** Returns an update's test pattern, raw pins, blink and contrast, with no content beneath. */
  public static Look of(Update controls, long until) {
    return new Look(Parts.NONE, Frame.EMPTY, Controls.DEFAULT.with(controls), until);
  }

  /** What users are told of it. No scroll step or blink changes this. */
  public record Parts(
      Map<String, FieldState> fields,
      Map<String, IconState> icons,
      Map<String, Double> bars,
      Optional<String> page,
      Map<String, Absence> reasons,
      Controls controls,
      boolean pageHeld,
      List<String> pages,
      Optional<Cover> cover,
      List<Posted> notifications) {

    public static final Parts NONE =
        new Parts(
            Map.of(),
            Map.of(),
            Map.of(),
            Optional.empty(),
            Map.of(),
            Controls.DEFAULT,
            false,
            List.of(),
            Optional.empty(),
            List.of());
  }
}

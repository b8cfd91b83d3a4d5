package io.segmenta.core.plan;

import io.segmenta.api.display.Description;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.layout.Panel;
import io.segmenta.core.content.Content;
import io.segmenta.core.plugin.DriverRefusal;
import io.segmenta.core.plugin.Encoder;
import io.segmenta.core.plugin.Route;
import io.segmenta.core.settings.ChipSettings;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How one chip of a display would run. What could not be worked out is empty.
 *
 * @param panel in the chip's own SEG numbers; {@link Content#NO_PANEL} for a chip that has none
 * @param singleLines the way to the machine's GPIO lines, for a driver's own
 * @param firstSeg the display's number for the chip's SEG 0
 * @param segs how many of the display's SEG numbers the chip takes
 * @param refusals of the drivers that were preferred to the encoder's, or of all if it has none
 */
public record ChipPlan(
    ChipSettings settings,
    Optional<Panel> panel,
    Optional<Encoder> encoder,
    Optional<Route> route,
    Optional<Route> singleLines,
    int firstSeg,
    int segs,
    Obstacles obstacles,
    List<DriverRefusal> refusals) {

  /** Describes the chip as an encoder has it, which need not be the planned one. */
  public Description describe(Optional<Encoder> running, List<String> pages) {
    return new Description(
        running.map(it -> it.model().id()).orElse(settings.hardware().chip()),
        settings.hardware().bus(),
        route.map(Route::endpoint),
        running.map(Encoder::abilities),
        settings.panel().name().orElse(settings.id()),
        panel.filter(it -> !it.equals(Content.NO_PANEL)),
        pages);
  }

  /** Tells whether it has a driver, and no way to the chip. */
  public boolean lacksRoute() {
    return encoder.isPresent() && route.isEmpty();
  }

  List<String> warnings() {
    Map<Pin, String> unreachable =
        encoder.map(it -> it.abilities().unreachablePins()).orElse(Map.of());
    return panel.map(it -> it.pins().pins()).orElse(List.of()).stream()
        .filter(unreachable::containsKey)
        .map(pin -> "pin %s of its panel stays dark: %s".formatted(pin, unreachable.get(pin)))
        .toList();
  }

  ChipPlan withoutRoutes() {
    return new ChipPlan(
        settings,
        panel,
        encoder,
        Optional.empty(),
        Optional.empty(),
        firstSeg,
        segs,
        obstacles,
        refusals);
  }
}

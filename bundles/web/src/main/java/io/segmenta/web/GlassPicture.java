package io.segmenta.web;

import io.segmenta.api.display.Display;
import io.segmenta.api.glass.Picture;
import io.segmenta.api.sim.Simulator;
import io.segmenta.support.glass.SeenPicture;
import io.segmenta.support.json.Json;
import java.util.Map;
import java.util.Optional;

/**
 * What the page draws on one glass.
 *
 * @param simulated whether it comes from an emulator's RAM, rather than from what was sent to the
 *     chip
 */
record GlassPicture(String id, Picture picture, boolean simulated) {
  static GlassPicture of(Display display, Optional<Simulator> simulator) {
    SeenPicture seen = SeenPicture.of(display, simulator);
    return new GlassPicture(display.id(), seen.picture(), seen.simulated());
  }

  Map<String, Object> json() {
    return Json.object(
        "id", id,
        "lit", GlassJson.of(picture.lit()),
        "blink", picture.blink().word(),
        "contrast", picture.contrast(),
        "simulated", simulated);
  }
}

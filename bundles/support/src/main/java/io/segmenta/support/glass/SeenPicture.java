package io.segmenta.support.glass;

import io.segmenta.api.display.Description;
import io.segmenta.api.display.Display;
import io.segmenta.api.glass.Picture;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.sim.SimulatedChip;
import io.segmenta.api.sim.Simulator;
import io.segmenta.internal.display.DisplayChip;
import java.util.List;
import java.util.Optional;

/**
 * What an eye would see: an emulator's RAM for each simulated chip, and for a real one what it was
 * told.
 *
 * @param simulated whether any chip is
 */
public record SeenPicture(Picture picture, boolean simulated) {
  public static SeenPicture of(Display display, Optional<Simulator> simulator) {
    Picture told = display.picture();
    List<DisplayChip> chips = DisplayChip.of(display);
    Picture all = Picture.DARK;
    boolean anySimulated = false;
    for (int i = 0; i < chips.size(); i++) {
      Description chip = chips.get(i).description();
      int firstSeg = chips.get(i).firstSeg();
      Picture own;
      if (chip.bus().root().scheme().equals("sim")) {
        anySimulated = true;
        own =
            simulator
                .flatMap(it -> chip.endpoint().flatMap(it::chipAt))
                .map(SimulatedChip::picture)
                .orElse(Picture.DARK);
      } else {
        int end = i + 1 < chips.size() ? chips.get(i + 1).firstSeg() : Pin.MAX + 1;
        own = new Picture(told.lit().part(firstSeg, end - firstSeg), told.blink(), told.contrast());
      }
      all = all.beside(own, firstSeg);
    }
    return new SeenPicture(all, anySimulated);
  }
}

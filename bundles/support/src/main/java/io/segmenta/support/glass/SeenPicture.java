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
 * What the glass shows: the emulator's RAM for a simulated chip, and the state last sent for a real
 * one.
 *
 * @param simulated whether any of the chips is simulated
 */
public record SeenPicture(Picture picture, boolean simulated) {
  public static SeenPicture of(Display display, Optional<Simulator> simulator) {
    Picture sent = display.picture();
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
        own = new Picture(sent.lit().part(firstSeg, end - firstSeg), sent.blink(), sent.contrast());
      }
      all = all.beside(own, firstSeg);
    }
    return new SeenPicture(all, anySimulated);
  }
}

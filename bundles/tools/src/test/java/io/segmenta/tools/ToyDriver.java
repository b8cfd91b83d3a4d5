package io.segmenta.tools;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipModel;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.driver.Options;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.transport.Link;
import java.io.IOException;
import java.util.List;

/**
 * A chip that starts with FF, refreshes with FE, and is sent the SEG and COM of each pin that
 * lights up.
 */
final class ToyDriver implements Driver {
  @Override
  public List<ChipModel> models() {
    return List.of(ChipModel.i2c("toy", 0x3E).options("segs").build());
  }

  @Override
  public Chip configure(ChipModel model, Options options) {
    return new Toy(Abilities.builder(options.integer("segs", 1, 16).orElse(8), 4).build());
  }

  private record Toy(Abilities abilities) implements Chip {
    @Override
    public void initialize(Link link, ChipState wanted) throws IOException {
      link.write(new byte[] {-1});
      refresh(link, wanted);
    }

    @Override
    public void refresh(Link link, ChipState wanted) throws IOException {
      link.write(new byte[] {-2});
      update(link, ChipState.BLANK, wanted);
    }

    @Override
    public void update(Link link, ChipState held, ChipState wanted) throws IOException {
      for (Pin pin : wanted.frame().without(held.frame()).pins()) {
        link.write(new byte[] {(byte) pin.seg(), (byte) pin.com()});
      }
    }
  }
}

package io.segmenta.itests.field;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipModel;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.driver.Options;
import io.segmenta.api.transport.Link;
import java.util.List;
import java.util.concurrent.Semaphore;

/** A driver for BU91796 that fails at its first write, as its bundle's manifest tells it to. */
public final class RogueDriver implements Driver, Chip {
  @Override
  public List<ChipModel> models() {
    return List.of(ChipModel.i2c("bu91796", 0x3e).build());
  }

  @Override
  public Chip configure(ChipModel model, Options options) {
    return this;
  }

  @Override
  public Abilities abilities() {
    return Abilities.builder(20, 4).power().build();
  }

  @Override
  public void initialize(Link link, ChipState wanted) {
    misbehave();
  }

  @Override
  public void refresh(Link link, ChipState wanted) {
    misbehave();
  }

  @Override
  public void update(Link link, ChipState held, ChipState wanted) {
    misbehave();
  }

  private static void misbehave() {
    if (RogueDriver.class.getResource("/hang") != null) {
      new Semaphore(0).acquireUninterruptibly();
    }
    throw new IllegalStateException("a rogue's fault");
  }
}

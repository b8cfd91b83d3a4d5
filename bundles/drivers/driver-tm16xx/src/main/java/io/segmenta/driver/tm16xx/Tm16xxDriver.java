package io.segmenta.driver.tm16xx;

import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipModel;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.driver.Options;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Titan Micro's LED chips and their equals. A SEG is a bit of a grid's data, and a COM a grid. */
@Component
public final class Tm16xxDriver implements Driver {
  private static final List<ChipModel> MODELS =
      List.of(
          ChipModel.threeWire("tm1628")
              .aliases("FD628", "PT6964", "AiP1628")
              .options("grids", ThreeWireChip.DETECT_MISSING)
              .build(),
          ChipModel.twoWire("tm1637").build(),
          ChipModel.threeWire("tm1638").options(ThreeWireChip.DETECT_MISSING).build(),
          ChipModel.writeOnlyTwoWire("tm1640").build(),
          ChipModel.addresslessI2c("tm1650", 0x24, 0x25, 0x26, 0x27, 0x34, 0x35, 0x36, 0x37)
              .aliases("FD650", "AiP650")
              .build());

  @Override
  public List<ChipModel> models() {
    return MODELS;
  }

  @Override
  public Chip configure(ChipModel model, Options options) {
    return switch (model.id()) {
      case "tm1628" -> new Tm1628(options);
      case "tm1637" -> new Tm1637();
      case "tm1638" -> new Tm1638(options);
      case "tm1640" -> new Tm1640();
      default -> new Tm1650();
    };
  }
}

package io.segmenta.driver.pcf8576;

import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipModel;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.driver.Options;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** PCF8576 and PCF85176, with 40 SEG lines and alone or in a cascade, and PCF8562, with 32. */
@Component
public final class Pcf8576Driver implements Driver {
  private static final ChipModel PCF8576 =
      model("pcf8576")
          .aliases("PCF8576T", "PCF8576C", "PCF8576CT", "PCF8576D", "PCF8576DT")
          .options("modules", "power-mode")
          .build();
  private static final ChipModel PCF85176 =
      model("pcf85176")
          .aliases("PCF85176H", "PCF85176T", "PCA85176", "PCA85176H", "PCA85176T")
          .options("modules")
          .build();
  private static final ChipModel PCF8562 = model("pcf8562").aliases("PCF8562TT").build();

  private static ChipModel.Builder model(String id) {
    return ChipModel.i2c(id, 0x38, 0x39).options("duty", "bias", "subaddress");
  }

  @Override
  public List<ChipModel> models() {
    return List.of(PCF8576, PCF8562, PCF85176);
  }

  @Override
  public Chip configure(ChipModel model, Options options) {
    return new Pcf8576(model.equals(PCF8562) ? 32 : 40, options);
  }
}

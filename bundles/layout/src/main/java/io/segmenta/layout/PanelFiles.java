package io.segmenta.layout;

import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Panels;
import io.segmenta.layout.table.PinTables;
import io.segmenta.support.text.TextFiles;
import io.segmenta.support.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Reads, writes and imports panels, and holds those that ship with the product. */
@Component
public final class PanelFiles implements Panels {
  private static final List<String> SHIPPED =
      List.of(
          "adafruit-14seg",
          "adafruit-7seg",
          "adafruit-7seg-1-2in",
          "generic-14seg",
          "generic-16seg",
          "generic-4",
          "generic-6",
          "generic-8",
          "ht1621-6digit",
          "max7219-16digit",
          "max7219-8digit",
          "oso-featherwing",
          "pressure-gauge",
          "sparkfun-qwiic-alphanumeric",
          "tm1637-4digit",
          "tm1637-4digit-clock",
          "tm1637-6digit",
          "tm1638-led-key",
          "tm1638-qyf",
          "tm1640-16digit",
          "tm1650-4digit",
          "x96-max",
          "xiaomi-lywsd03mmc",
          "xiaomi-mijia-lywsdcgq");

  @Override
  public Panel parse(String text) {
    return PanelReader.read(text);
  }

  @Override
  public Map<String, Integer> keys(String text) {
    return PanelReader.readKeys(text);
  }

  @Override
  public String write(Panel panel) {
    return PanelWriter.write(panel);
  }

  @Override
  public List<String> shippedNames() {
    return SHIPPED;
  }

  @Override
  public Optional<String> shipped(String name) {
    return Words.match(name, SHIPPED).map(known -> Resources.text("panels/" + known + ".yaml"));
  }

  @Override
  public Panel importTable(byte[] table, Map<String, String> options) {
    return PinTables.toPanel(TextFiles.decode(table), options);
  }
}

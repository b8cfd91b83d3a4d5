package io.segmenta.itests.bench;

import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.layout.Field;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.layout.Panels;
import io.segmenta.api.layout.Value;
import io.segmenta.itests.chips.ShippedDrivers;
import io.segmenta.layout.PanelFiles;
import io.segmenta.layout.SegmentLayout;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A chip with a shipped panel on it. A generic panel is spread over as many COM lines as the chip
 * has, from the first SEG on.
 */
record Wiring(String chip, Map<String, String> options, String panel, int firstSeg) {
  private static final Map<String, String> FIVE_VOLTS = Map.of("vlcd", "5.0");

  /** Every chip, with digits at odd addresses and on both sides of address bit 5 among them. */
  static final List<Wiring> ALL =
      List.of(
          new Wiring("bu91795", Map.of(), "oso-featherwing", 0),
          new Wiring("bu91796", Map.of(), "oso-featherwing", 0),
          new Wiring("bu91799", FIVE_VOLTS, "generic-8", 21),
          new Wiring("bu9792", Map.of(), "generic-8", 19),
          new Wiring("bu9796", Map.of(), "oso-featherwing", 0),
          new Wiring("bu9795", Map.of(), "generic-8", 19),
          new Wiring("bu9795-guw", Map.of(), "generic-14seg", 2),
          new Wiring("bu9795a", Map.of(), "generic-6", 21),
          new Wiring("bu9795a-guw", Map.of(), "generic-6", 2),
          new Wiring("bu9795a-fv", Map.of(), "generic-8", 4),
          new Wiring("bu97950", FIVE_VOLTS, "generic-8", 0),
          new Wiring("bu97950", Map.of("duty", "1/4"), "generic-8", 0),
          new Wiring("pcf8576", Map.of(), "generic-8", 24),
          new Wiring("pcf8576", Map.of("duty", "1/3"), "generic-8", 18),
          new Wiring("pcf8576", Map.of("duty", "1/2"), "generic-8", 0),
          new Wiring("pcf8576", Map.of("duty", "static"), "generic-4", 0),
          new Wiring("pcf85176", Map.of(), "pressure-gauge", 0),
          new Wiring("pcf8562", Map.of(), "generic-6", 0),
          new Wiring("ht1621", Map.of(), "ht1621-6digit", 0),
          new Wiring("ht16k33", Map.of(), "adafruit-7seg", 0),
          new Wiring("max7219", Map.of(), "max7219-8digit", 0),
          new Wiring("max7219", Map.of("modules", "2"), "max7219-16digit", 0),
          new Wiring("tm1628", Map.of(), "x96-max", 0),
          new Wiring("tm1637", Map.of(), "tm1637-4digit-clock", 0),
          new Wiring("tm1638", Map.of(), "tm1638-led-key", 0),
          new Wiring("tm1640", Map.of(), "tm1640-16digit", 0),
          new Wiring("tm1650", Map.of(), "tm1650-4digit", 0));

  Chip newChip() {
    return ShippedDrivers.configure(chip, options);
  }

  /** Returns the states that show each text in turn, with every step of one that scrolls. */
  List<ChipState> show(Stream<String> texts) {
    Panels panels = new PanelFiles();
    Field field = panels.parse(panels.shipped(panel).orElseThrow()).fields().get("main");
    Layout layout = new SegmentLayout();
    int coms = newChip().abilities().coms();
    return texts
        .flatMap(text -> layout.render(field, FieldFormat.PLAIN, Value.text(text)).steps().stream())
        .map(
            frame ->
                ChipState.BLANK.withFrame(
                    panel.startsWith("generic") ? spread(frame, coms) : frame))
        .toList();
  }

  private Frame spread(Frame frame, int coms) {
    return Frame.of(
        frame.pins().stream()
            .map(pin -> 4 * pin.seg() + pin.com())
            .map(number -> new Pin(firstSeg + number / coms, number % coms))
            .toList());
  }

  @Override
  public String toString() {
    return options.isEmpty() ? chip : chip + " " + options;
  }
}

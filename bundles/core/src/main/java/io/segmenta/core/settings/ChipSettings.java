package io.segmenta.core.settings;

import static io.segmenta.support.keys.DisplayKeys.ADDRESS;
import static io.segmenta.support.keys.DisplayKeys.BUS;
import static io.segmenta.support.keys.DisplayKeys.CHIP;
import static io.segmenta.support.keys.DisplayKeys.CHIPS;
import static io.segmenta.support.keys.DisplayKeys.EACH_LINE;
import static io.segmenta.support.keys.DisplayKeys.GPIO_CHIP;
import static io.segmenta.support.keys.DisplayKeys.GPIO_STEP_US;
import static io.segmenta.support.keys.DisplayKeys.LINES;
import static io.segmenta.support.keys.DisplayKeys.OPTIONS;
import static io.segmenta.support.keys.DisplayKeys.PANEL;
import static io.segmenta.support.keys.DisplayKeys.PANEL_FILE;
import static io.segmenta.support.keys.DisplayKeys.PANEL_TEXT;
import static io.segmenta.support.keys.DisplayKeys.SPI_HZ;
import static io.segmenta.support.keys.DisplayKeys.SPI_MODE;

import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.GpioWiring;
import io.segmenta.support.keys.ChipProperties;
import io.segmenta.support.keys.DisplayKeys;
import io.segmenta.support.keys.Key;
import io.segmenta.support.keys.Settings;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * One chip of a display, with its panel.
 *
 * @param id the display's id, with the chip's number if it is an entry of {@code chips}
 * @param path the keys that lead from the display to these settings
 */
public record ChipSettings(String id, List<String> path, Hardware hardware, PanelChoice panel) {
  private static final int MOST_CHIPS = 16;

  /** The chip, its place, and its options as they were written. */
  public record Hardware(
      String chip,
      BusName bus,
      Optional<Integer> address,
      Optional<Integer> spiMode,
      Optional<Integer> spiHz,
      GpioWiring gpio,
      Map<String, String> options) {

    public boolean isOnGpio() {
      return bus.scheme().equals(BusName.GPIO.scheme());
    }

    /** Tells whether the chip is emulated, so that no real GPIO line is touched for it. */
    public boolean isSimulated() {
      return bus.root().scheme().equals("sim");
    }
  }

  /** Where the panel comes from: its text, else its file, else the shipped one of that name. */
  public record PanelChoice(Optional<String> name, Optional<String> file, Optional<String> text) {}

  /** Returns a display's chips from the left; none if too much of any is missing. */
  static List<ChipSettings> read(String id, Settings display, String gpioChip) {
    if (!display.has(CHIPS)) {
      return read(id, List.of(), display, gpioChip).stream().toList();
    }
    for (Key<?> key : DisplayKeys.CHIP_PROPERTIES.keys()) {
      // The display's own GPIO chip has its buttons.
      if (display.has(key) && !key.equals(GPIO_CHIP)) {
        display.fault(key, "beside " + CHIPS + ", " + key + " belongs in each of its entries");
      }
    }
    List<Cursor> entries = display.at(CHIPS).items();
    if (entries.isEmpty() || entries.size() > MOST_CHIPS) {
      if (display.at(CHIPS).isSequence()) {
        display.fault(CHIPS, "a display has 1 to " + MOST_CHIPS + " chips, not " + entries.size());
      }
      return List.of();
    }
    List<ChipSettings> chips = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      Settings entry = Settings.of(entries.get(i), DisplayKeys.CHIP_PROPERTIES);
      List<String> path = List.of(CHIPS.name(), String.valueOf(i));
      read(ChipProperties.id(id, i), path, entry, gpioChip).ifPresent(chips::add);
    }
    return chips.size() == entries.size() ? List.copyOf(chips) : List.of();
  }

  private static Optional<ChipSettings> read(
      String id, List<String> path, Settings chip, String gpioChip) {
    PanelChoice panel =
        new PanelChoice(chip.find(PANEL), chip.find(PANEL_FILE), chip.find(PANEL_TEXT));
    return hardware(chip, gpioChip).map(it -> new ChipSettings(id, path, it, panel));
  }

  private static Optional<Hardware> hardware(Settings settings, String gpioChip) {
    settings.at(CHIP).required();
    Optional<String> chip = settings.find(CHIP);
    settings.at(BUS).required();
    Optional<BusName> bus = settings.find(BUS);
    Optional<Integer> address = settings.find(ADDRESS);
    Optional<Integer> spiMode = settings.find(SPI_MODE);
    Optional<Integer> spiHz = settings.find(SPI_HZ);
    Map<String, String> options = new LinkedHashMap<>();
    for (Cursor option : settings.at(OPTIONS).entries()) {
      String name = option.key().toLowerCase(Locale.ROOT);
      if (options.containsKey(name)) {
        option.fault(Words.quote(name) + " is given twice");
      }
      option.required().text().ifPresent(value -> options.put(name, value));
    }
    GpioWiring gpio = gpio(settings, gpioChip);
    return chip.flatMap(
        it -> bus.map(on -> new Hardware(it, on, address, spiMode, spiHz, gpio, options)));
  }

  private static GpioWiring gpio(Settings settings, String gpioChip) {
    Map<String, Integer> lines = new LinkedHashMap<>();
    Optional<Settings> section = settings.find(LINES);
    for (Key<Integer> key : EACH_LINE) {
      section.flatMap(it -> it.find(key)).ifPresent(line -> lines.put(key.name(), line));
    }
    return new GpioWiring(
        settings.find(GPIO_CHIP).orElse(gpioChip),
        lines,
        settings.find(GPIO_STEP_US).map(step -> Duration.of(step, ChronoUnit.MICROS)));
  }
}

package io.segmenta.core.settings;

import static io.segmenta.support.keys.DisplayKeys.ADDRESS;
import static io.segmenta.support.keys.DisplayKeys.BUS;
import static io.segmenta.support.keys.DisplayKeys.CHIP;
import static io.segmenta.support.keys.DisplayKeys.EACH_LINE;
import static io.segmenta.support.keys.DisplayKeys.GPIO_CHIP;
import static io.segmenta.support.keys.DisplayKeys.GPIO_STEP_US;
import static io.segmenta.support.keys.DisplayKeys.ID;
import static io.segmenta.support.keys.DisplayKeys.KEYS;
import static io.segmenta.support.keys.DisplayKeys.LINES;
import static io.segmenta.support.keys.DisplayKeys.OPTIONS;
import static io.segmenta.support.keys.DisplayKeys.PANEL;
import static io.segmenta.support.keys.DisplayKeys.PANEL_FILE;
import static io.segmenta.support.keys.DisplayKeys.PANEL_TEXT;
import static io.segmenta.support.keys.DisplayKeys.REFRESH;
import static io.segmenta.support.keys.DisplayKeys.SPI_HZ;
import static io.segmenta.support.keys.DisplayKeys.SPI_MODE;

import io.segmenta.api.gateway.Finding;
import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.GpioWiring;
import io.segmenta.core.settings.ChipSettings.Hardware;
import io.segmenta.core.settings.ChipSettings.PanelChoice;
import io.segmenta.support.keys.AdminProperties;
import io.segmenta.support.keys.DisplayKeys;
import io.segmenta.support.keys.Key;
import io.segmenta.support.keys.Settings;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads the properties of one display's configuration. */
public final class SettingsReader {

  /** The settings, unless too much is missing to make any, and what is wrong with them. */
  public record Result(String id, Optional<DisplaySettings> settings, List<Finding> findings) {}

  private SettingsReader() {}

  public static Result read(Map<String, ?> properties) {
    Cursor root = AdminProperties.read(properties, DisplayKeys.PROPERTIES);
    Settings display = Settings.of(root);
    display.at(ID).required();
    String id = display.find(ID).orElse("?");
    String gpioChip = display.find(GPIO_CHIP).orElse("");
    List<ChipSettings> chips = ChipSettings.read(id, display, gpioChip);
    Optional<Duration> refresh = display.get(REFRESH);
    ContentSettings content = ContentSettings.read(root);
    List<KeySettings> keys = KeySettings.read(display.at(KEYS));
    return new Result(
        id,
        chips.isEmpty() ? Optional.empty() : Optional.of(new DisplaySettings(id, chips, gpioChip, refresh, content, keys)),
        root.faults().stream()
            .map(fault -> new Finding(id, Finding.Kind.SETTING, fault.path(), 0, fault.cause()))
            .toList());
  }
}

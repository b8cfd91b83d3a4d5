package io.segmenta.core.settings;

import static io.segmenta.support.keys.DisplayKeys.GPIO_CHIP;
import static io.segmenta.support.keys.DisplayKeys.ID;
import static io.segmenta.support.keys.DisplayKeys.KEYS;
import static io.segmenta.support.keys.DisplayKeys.REFRESH;

import io.segmenta.api.gateway.Finding;
import io.segmenta.support.keys.AdminProperties;
import io.segmenta.support.keys.DisplayKeys;
import io.segmenta.support.keys.Settings;
import io.segmenta.support.tree.Cursor;
import java.time.Duration;
import java.util.List;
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
        chips.isEmpty()
            ? Optional.empty()
            : Optional.of(new DisplaySettings(id, chips, gpioChip, refresh, content, keys)),
        root.faults().stream()
            .map(fault -> new Finding(id, Finding.Kind.SETTING, fault.path(), 0, fault.cause()))
            .toList());
  }
}

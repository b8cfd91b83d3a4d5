package io.segmenta.core.settings;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Everything that a user says about one display.
 *
 * @param chips from the left; at least one
 * @param gpioChip the GPIO chip of its buttons; empty for that of the board's header
 */
public record DisplaySettings(
    String id,
    List<ChipSettings> chips,
    String gpioChip,
    Optional<Duration> refresh,
    ContentSettings content,
    List<KeySettings> keys) {

  /** Returns the lines of the keys that are buttons, by name and in order. */
  public Map<String, Integer> buttons() {
    Map<String, Integer> lines = new LinkedHashMap<>();
    keys.forEach(key -> key.gpio().ifPresent(line -> lines.put(key.name(), line)));
    return lines;
  }

  /** Returns the same, or none if all its chips are simulated. */
  public Map<String, Integer> wiredButtons() {
    return chips.stream().allMatch(chip -> chip.hardware().isSimulated()) ? Map.of() : buttons();
  }

  /** Returns the names of the keys that a chip scans. */
  public List<String> chipKeys() {
    return keys.stream().filter(key -> key.gpio().isEmpty()).map(KeySettings::name).toList();
  }

  public List<String> pageNames() {
    return content.pages().stream().map(Page::name).toList();
  }
}

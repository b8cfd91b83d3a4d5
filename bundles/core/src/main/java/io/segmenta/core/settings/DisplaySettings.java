package io.segmenta.core.settings;

import io.segmenta.api.transport.BusName;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Everything that a user says about one display. */
public record DisplaySettings(
    String id,
    Hardware hardware,
    PanelChoice panel,
    Optional<Duration> refresh,
    Entries entries,
    List<Page> pages) {

  /** The chip, its place, and its options as they were written. */
  public record Hardware(
      String chip,
      BusName bus,
      Optional<Integer> address,
      Optional<Integer> spiMode,
      Optional<Integer> spiHz,
      Map<String, String> options) {}

  /** Where the panel comes from: its text, else its file, else the shipped one of that name. */
  public record PanelChoice(Optional<String> name, Optional<String> file, Optional<String> text) {}

  /** The settings of fields, icons and bars, by their names in any letter case. */
  public record Entries(
      Map<String, FieldEntry> fields, Map<String, IconEntry> icons, Map<String, BarEntry> bars) {}

  /** Entries that stand in for the display's own while it is their turn. */
  public record Page(String name, Duration duration, Entries entries) {}

  public List<String> pageNames() {
    return pages.stream().map(Page::name).toList();
  }
}
